package dev.hedgerow.solve;

import static dev.hedgerow.solve.Problems.NONE;
import static dev.hedgerow.solve.Problems.PAPER;
import static dev.hedgerow.solve.Problems.PAPER_ESTIMATE;
import static dev.hedgerow.solve.Problems.independent;
import static dev.hedgerow.solve.Problems.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Status;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {

    /** ECOS (ECOSolveR 0.5.4) solves the same cone program to 10.73424052 at (5.01469, 2.99265). */
    @Test
    void thePapersOptimumLiesInsideAnEdge() {
        Result result = solve(PAPER, PAPER_ESTIMATE);

        new Referee(PAPER, result).assertProved();
        assertThat(result.objective()).isCloseTo(10.73424052, within(1e-8));
        assertThat(result.solution().get("x1")).isCloseTo(5.0147, within(1e-4));
        assertThat(result.solution().get("x2")).isCloseTo(2.9927, within(1e-4));
        assertThat(result.plugIn().expected()).isCloseTo(1.282 * 17 / 3 + 1.684 * 8 / 3, within(1e-12));
        assertThat(result.plugIn().objective()).isLessThan(result.objective());
        assertThat(result.gap()).isZero();
    }

    @Test
    void equalRisksAreSpreadEvenly() {
        int size = 60;
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        Problems.names(size).forEach(name -> model.variable(Variable.named(name)));
        model.atMost("budget", Problems.names(size).stream().collect(Collectors.toMap(name -> name, name -> 1)), 1);

        Result result = solve(
                model.build(), independent(0.1, Collections.nCopies(size, 2.0).toArray(Double[]::new)));

        assertThat(result.solution().values())
                .allSatisfy(share -> assertThat(share).isCloseTo(1.0 / size, within(1e-12)));
        assertThat(result.objective()).isCloseTo(2 - result.region().radius() * 0.1 / Math.sqrt(size), within(1e-12));
    }

    @Test
    void doesExactlyNothingWhenEveryDecisionCouldLose() {
        Result result = solve(PAPER, independent(1, 0.5, 0.7));

        new Referee(PAPER, result).assertProved();
        assertThat(result.solution().values()).containsOnly(0.0);
        assertThat(result.objective()).isZero();
        assertThat(result.gap()).isZero();
    }

    @Test
    void doesExactlyNothingWhenThatIsNoVertex() {
        LinearProgram model = LinearProgram.builder(Sense.MINIMIZE)
                .variable(Variable.named("x1").between(-1, 3))
                .variable(Variable.named("x2").between(-7, 2))
                .build();

        assertThat(solve(model, independent(1, 0.5, -0.7)).solution().values()).containsOnly(0.0);
    }

    @Test
    void aRayThatPaysOnlyAtTheEstimateIsFollowedPartWay() {
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("x1"))
                .variable(Variable.named("x2").between(0, 4))
                .build();

        Result result = solve(model, independent(0.5, 0.3, 3.0));

        // Setting the slope of 0.3 x1 + 12 - risk * hypot(x1, 4) to zero.
        double risk = 0.5 * result.region().radius();
        assertThat(result.solution().get("x1")).isCloseTo(4 * 0.3 / Math.sqrt(risk * risk - 0.09), within(1e-9));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.plugIn()).isNull();
    }

    @Test
    void raysThatPayOnlyTogetherMakeTheJobUnbounded() {
        LinearProgram open = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("x1"))
                .variable(Variable.named("x2"))
                .build();

        // The radius is 2.575: each alone risks more than 2, and both risk 2.575 * sqrt(2) for 4.
        assertThat(solve(open, independent(1, 2.0, 2.0)).status()).isEqualTo(Status.UNBOUNDED);
        assertThat(solve(open, independent(1, 1.8, 1.8)).objective()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6, 1e9, 1e12})
    void aFarBoundThatIsNotReachedChangesNothing(double far) {
        Function<Double, Result> upTo = upper -> solve(
                LinearProgram.builder(Sense.MAXIMIZE)
                        .variable(Variable.named("x1").between(0, upper))
                        .variable(Variable.named("x2").between(0, 4))
                        .build(),
                independent(0.5, 0.3, 3.0));

        assertThat(upTo.apply(far).status()).isEqualTo(Status.OPTIMAL);
        assertThat(upTo.apply(far).objective()).isCloseTo(upTo.apply(NONE).objective(), withinPercentage(1e-4));
    }

    @Test
    void aPerfectFitGivesThePlainOptimum() {
        Result result = solve(PAPER, Problems.history(new SplittableRandom(1), 10, new double[] {2, 3}, x -> 0));

        assertThat(result.objective()).isCloseTo(58.0 / 3, within(1e-12));
        assertThat(result.fit().standardErrors().values()).containsOnly(0.0);
        assertThat(Problems.warningCodes(result)).containsExactly("extrapolation");
    }

    @Test
    void withNothingEstimatedItIsAPlainLp() {
        LinearProgram model = LinearProgram.builder(Sense.MINIMIZE)
                .variable(Variable.named("x").between(-NONE, NONE).costing(2))
                .atLeast("floor", Map.of("x", 4), -6)
                .offset(10)
                .build();

        Result result = solve(model, null);

        assertThat(result.objective()).isEqualTo(7);
        assertThat(result.region()).isNull();
        assertThat(Problems.warningCodes(result)).containsExactly("nothing_estimated");
    }

    @Test
    void everyIterationIsReportedAndTheEndsOnlyCloseIn() {
        List<Progress> events = new ArrayList<>();

        Result result = new Solver().solve(Request.of(PAPER, PAPER_ESTIMATE), new Job(events::add));

        List<Progress> search = events.stream()
                .filter(event -> event.phase() == Phase.SEARCHING)
                .toList();
        assertThat(search).hasSize(result.iterations());
        assertThat(search).extracting(Progress::objective).isSorted();
        assertThat(search).extracting(event -> -event.bound()).isSorted();
        assertThat(events)
                .extracting(Progress::phase)
                .startsWith(Phase.STARTED, Phase.ESTIMATING)
                .endsWith(Phase.FINISHED);
    }

    @Test
    void aJobOutOfTimeKeepsItsBestDecision() {
        AtomicLong nanos = new AtomicLong();
        Job job = new Job(
                event -> nanos.set(event.phase() == Phase.SEARCHING ? TimeUnit.HOURS.toNanos(1) : 0), nanos::get);

        Result result = new Solver().solve(Request.of(PAPER, PAPER_ESTIMATE), job);

        assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(result.solution()).isEqualTo(result.plugIn().solution());
        assertThat(result.bound()).isGreaterThan(result.objective());
    }

    @Test
    void aJobUsedTwiceCarriesNothingOver() {
        Job job = new Job();
        Request paper = Request.of(Problems.PAPER, Problems.PAPER_ESTIMATE);
        new Solver().solve(Request.of(Problems.PAPER, null), job);

        Result second = new Solver().solve(paper, job);

        Result fresh = new Solver().solve(paper);
        assertThat(second.warnings()).isEmpty();
        assertThat(second.iterations()).isEqualTo(fresh.iterations());
        assertThat(second.work().lpSolves()).isEqualTo(fresh.work().lpSolves());
    }

    @Test
    void aListenerThatFailsOnTheLastEventDoesNotCostTheResult() {
        Job job = new Job(progress -> {
            if (progress.phase() == Phase.FINISHED) {
                throw new IllegalStateException("The listener's own fault.");
            }
        });

        assertThat(new Solver()
                        .solve(Request.of(Problems.PAPER, Problems.PAPER_ESTIMATE), job)
                        .objective())
                .isCloseTo(10.734241, within(1e-6));
    }
}
