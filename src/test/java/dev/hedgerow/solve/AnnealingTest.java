package dev.hedgerow.solve;

import static dev.hedgerow.solve.Problems.PAPER;
import static dev.hedgerow.solve.Problems.PAPER_ESTIMATE;
import static dev.hedgerow.solve.Problems.independent;
import static dev.hedgerow.solve.Problems.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.SearchKind;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AnnealingTest {
    private static Method.Builder annealing() {
        return Method.builder().search(SearchKind.ANNEALING);
    }

    @Test
    void escapesAtLeast49Of50Traps() {
        SplittableRandom random = new SplittableRandom(1);

        assertThat(Stream.generate(() -> Trap.next(random))
                        .limit(50)
                        .filter(trap -> trap.isEscapedBy(Annealing.AUTOMATIC))
                        .count())
                .isGreaterThanOrEqualTo(49);
    }

    @Test
    void eachTemperatureStepIsReported() {
        List<Progress> events = new ArrayList<>();

        Result result = new Solver()
                .solve(Request.of(PAPER, PAPER_ESTIMATE).withMethod(annealing().build()), new Job(events::add));

        Annealing used = result.method().annealing();
        events.removeIf(event -> event.phase() != Phase.ANNEALING);
        assertThat(events).hasSize(used.levels()).allSatisfy(event -> {
            assertThat(event.temperature())
                    .isCloseTo(used.temperature() * Math.pow(used.cooling(), event.iteration() - 1), within(1e-12));
            assertThat(event.current()).isGreaterThanOrEqualTo(event.bound());
        });
        assertThat(result.work().annealingTrials()).isEqualTo(used.levels() * used.trials());
        new Referee(PAPER, result).assertProved();
    }

    @Test
    void theReportedSettingsRepeatTheWalkAndAnotherSeedDoesNot() {
        Method asked = annealing().outlook(Outlook.OPTIMISTIC).build();
        Method used = solve(PAPER, PAPER_ESTIMATE, asked.toBuilder()).method();

        assertThat(path(used))
                .isEqualTo(path(asked))
                .isNotEqualTo(path(used.toBuilder().seed(1).build()));
    }

    @Test
    void aCancelledWalkKeepsItsBestDecision() {
        Job[] job = new Job[1];
        job[0] = new Job(event -> {
            if (event.phase() == Phase.ANNEALING) {
                job[0].cancel();
            }
        });

        Result result = new Solver()
                .solve(
                        Request.of(PAPER, PAPER_ESTIMATE)
                                .withMethod(
                                        annealing().outlook(Outlook.OPTIMISTIC).build()),
                        job[0]);

        assertThat(result.status()).isEqualTo(Status.CANCELLED);
        assertThat(result.objective()).isGreaterThan(result.plugIn().expected());
    }

    @Test
    void aRegionOfOnePointIsNotWalked() {
        Result result = solve(PAPER, independent(0, 2.0, 3.0), annealing().outlook(Outlook.OPTIMISTIC));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(58.0 / 3, within(1e-12));
        assertThat(result.work().annealingTrials()).isZero();
        assertThat(result.method().annealing()).isNull();
    }

    private static List<Double> path(Method method) {
        List<Double> path = new ArrayList<>();
        new Solver()
                .solve(
                        Request.of(PAPER, PAPER_ESTIMATE).withMethod(method),
                        new Job(event -> path.add(event.current())));
        return path;
    }
}
