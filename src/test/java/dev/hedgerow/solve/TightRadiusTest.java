package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Radius;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TightRadiusTest {
    private static Method.Builder tight() {
        return Method.builder().radius(Radius.TIGHT);
    }

    private static LinearProgram cube(int size, double unit) {
        return new LinearProgram(
                Sense.MAXIMIZE,
                Problems.names(size).stream()
                        .map(name -> Variable.named(name).between(0, unit))
                        .toList(),
                List.of(),
                0);
    }

    static LongStream seeds() {
        return LongStream.range(0, 200);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itKeepsItsProofAndTheRadiusOfItsDirectionsWhateverTheSearch(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        LinearProgram model = Problems.awkward(random, 5, 2);
        Observations table =
                Problems.history(random, 25, random.doubles(5, -1, 1).toArray(), x -> 2 * random.nextGaussian());
        Result full = Problems.solve(model, table);
        List<Progress> steps = new ArrayList<>();
        Result result = new Solver().solve(Request.of(model, table).withMethod(tight().build()), new Job(steps::add));
        assertThat(result.status()).isEqualTo(full.status());
        if (full.status() == Status.OPTIMAL) {
            new Referee(model, result).assertProved();
            int m = result.region().directions();
            double sign = model.sense().sign();
            assertThat(result.region().radius())
                    .isCloseTo(
                            Math.sqrt(m * new FDistribution(m, 20).inverseCumulativeProbability(0.95)), within(1e-6));
            assertThat(sign * (result.objective() - full.objective())).isGreaterThan(-1e-7);
            assertThat(steps)
                    .noneMatch(
                            step -> (step.objective() != null && sign * (step.objective() - result.objective()) > 1e-7)
                                    || (step.bound() != null && sign * (result.objective() - step.bound()) > 1e-7));
            assertThat(Problems.solve(model, table, tight().search(SearchKind.ANNEALING))
                            .region()
                            .directions())
                    .isEqualTo(m);
        }
    }

    /** By symmetry the optimum is the middle of a face of the cube, which two opposite corners would mix. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void aTieCountsTheWholeFaceInAnyUnit(double unit) {
        assertThat(Problems.solve(cube(6, unit), Problems.independent(1, 9.0, 1.0, 1.0, 1.0, -5.0, -5.0), tight())
                        .region()
                        .directions())
                .isEqualTo(4);
    }

    @Test
    void doingNothingCountsTheOptionsThatTempt() {
        Result result = Problems.solve(cube(6, 1), Problems.independent(1, 0.4, 0.9, 0.2, -0.1, -2.0, -0.7), tight());
        assertThat(result.objective()).isZero();
        assertThat(result.region().directions()).isEqualTo(3);
    }

    @Test
    void aStoppedJobReportsARadiusThatItHadEarned() {
        Request request = Request.of(cube(6, 1), Problems.independent(1, 9.0, 8.0, 2.0, 2.5, -5.0, -5.0))
                .withMethod(tight().build());
        Result whole = new Solver().solve(request);
        for (int round = 1; round < whole.iterations(); round++) {
            int last = round;
            Job[] job = new Job[1];
            job[0] = new Job(step -> {
                if (step.phase() == Phase.SEARCHING && step.iteration() == last) {
                    job[0].cancel();
                }
            });
            Result result = new Solver().solve(request, job[0]);
            Referee referee = new Referee(request.model(), result);
            assertThat(result.region().directions())
                    .isGreaterThanOrEqualTo(whole.region().directions());
            assertThat(result.objective()).isCloseTo(referee.guaranteed(referee.solution()), within(1e-9));
        }
    }

    @Test
    void elsewhereTheFullRadiusStaysWithAWarning() {
        Result result = Problems.solve(Problems.PAPER, Problems.PAPER_ESTIMATE, tight().outlook(Outlook.OPTIMISTIC));
        assertThat(Problems.warningCodes(result)).contains("unused_setting");
        assertThat(result.method().radius()).isEqualTo(Radius.FULL);
    }
}
