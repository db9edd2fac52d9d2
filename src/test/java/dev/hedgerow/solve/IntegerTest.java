package dev.hedgerow.solve;

import static dev.hedgerow.solve.Problems.NONE;
import static dev.hedgerow.solve.Problems.independent;
import static dev.hedgerow.solve.Problems.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntegerTest {

    /** Synthetic projects to choose from, under budgets that each pay for about a third. */
    static Request selection(int size, int budgets, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        Problems.names(size)
                .forEach(name ->
                        model.variable(Variable.named(name).between(0, 1).asInteger()));
        for (int i = 0; i < budgets; i++) {
            Map<String, Double> terms = new HashMap<>();
            Problems.names(size).forEach(name -> terms.put(name, random.nextDouble(1, 10)));
            model.atMost("budget" + i, terms, 1.8 * size);
        }
        return Request.of(
                model.build(),
                Problems.history(
                        random, 3 * size, random.doubles(size, 1, 3).toArray(), x -> 3 * random.nextGaussian()));
    }

    @Test
    void thePapersExampleInWholeNumbers() {
        LinearProgram model = new LinearProgram(
                Sense.MAXIMIZE,
                Problems.PAPER.variables().stream().map(Variable::asInteger).toList(),
                Problems.PAPER.constraints(),
                0);

        Result result = solve(model, Problems.PAPER_ESTIMATE);

        // (5, 3) is on the edge that holds the continuous optimum, and (6, 2) promises only 11.06.
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.solution().values()).containsExactly(5.0, 3.0);
        assertThat(result.plugIn().expected()).isCloseTo(5 * 1.282 + 3 * 1.684, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6, 1e9, 1e12})
    void aClosedGateDoesNotLeakWhateverItsBigM(double bigM) {
        LinearProgram.Builder model = LinearProgram.builder(Sense.MINIMIZE);
        for (int site = 1; site <= 3; site++) {
            model.variable(Variable.named("make" + site).costing(site))
                    .variable(Variable.named("open" + site)
                            .between(0, 1)
                            .asInteger()
                            .costing(90.0 / site))
                    .atMost("gate" + site, Map.of("make" + site, 1, "open" + site, -bigM), 0);
        }
        model.atLeast("demand", Map.of("make1", 1, "make2", 1, "make3", 1), 20);

        Result result = solve(model.build(), null);

        // The sites cost 110, 85 and 90.
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(85, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(Outlook.class)
    void anUnboundedRelaxationIsUnboundedOnlyIfWholeNumbersFit(Outlook outlook) {
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("x1"))
                .variable(Variable.named("n").between(-NONE, NONE).asInteger().costing(0));

        assertThat(solve(model.build(), independent(0.1, 2.0), Method.builder().outlook(outlook))
                        .status())
                .isEqualTo(Status.UNBOUNDED);
        model.between("odd", Map.of("n", 2), 1, 1);
        assertThat(solve(model.build(), independent(0.1, 2.0), Method.builder().outlook(outlook))
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aJobOutOfTimeGivesItsIncumbentAndBound() {
        AtomicLong nanos = new AtomicLong();
        Job job = new Job(event -> nanos.set(event.objective() == null ? 0 : TimeUnit.HOURS.toNanos(1)), nanos::get);

        Result result = new Solver().solve(selection(12, 2, 1), job);

        assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(result.solution().values()).isSubsetOf(0.0, 1.0);
        assertThat(result.bound()).isGreaterThan(result.objective());
    }

    /**  Time runs out at the watchdog's fifth look after the relaxation is solved. */
    @Test
    void anIntegerSolveIsInterrupted() {
        Thread solving = Thread.currentThread();
        AtomicLong looks = new AtomicLong(Long.MIN_VALUE);
        Job job = new Job(event -> looks.set(event.bound() == null ? Long.MIN_VALUE : 0), () -> {
            long seen = looks.addAndGet(Thread.currentThread().equals(solving) ? 0 : 1);
            return seen >= 5 ? TimeUnit.HOURS.toNanos(1) : 0;
        });

        Result result = new Solver().solve(selection(120, 30, 1), job);

        assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(result.bound()).isNotNull();
    }

    @Test
    void jobsAtOnceGiveWhatTheyGiveAlone() {
        List<Request> requests =
                IntStream.range(0, 8).mapToObj(seed -> selection(8, 2, seed)).toList();
        Solver solver = new Solver();

        assertThat(requests.parallelStream()
                        .map(request -> solver.solve(request).solution())
                        .toList())
                .doesNotContainNull()
                .isEqualTo(requests.stream()
                        .map(request -> solver.solve(request).solution())
                        .toList());
    }
}
