package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Crew;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.MeasuredRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** Integers under estimated constraints. Set -Dhedgerow.trees to try more seeds. */
class BranchAndCutTest {
    private static final int SEEDS = Integer.getInteger("hedgerow.trees", 120);

    @Test
    void itFindsWhatEnumerationFinds() {
        int optimal = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Request request = small(new SplittableRandom(seed));
            Result result = new Solver().solve(request);

            assertThat(result.status()).as("seed %d", seed).isIn(Status.OPTIMAL, Status.INFEASIBLE);
            assertThat(VerdictPropertiesTest.fault(request, result, TinyJob.Twist.NONE))
                    .as("seed %d", seed)
                    .isNull();
            optimal += result.status() == Status.OPTIMAL ? 1 : 0;
        }
        assertThat(optimal).isGreaterThan(SEEDS / 2);
    }

    /** The optima are SCIP's, for the whole cone program. */
    @Test
    void itProvesLargerModels() {
        assertThat(proved(MeasuredRows.knapsack(30, 1, 1))).isCloseTo(32.799316, within(4e-5));
        assertThat(proved(MeasuredRows.knapsack(30, 3, 1))).isCloseTo(28.224213, within(3e-5));
        assertThat(proved(MeasuredRows.setups(15, 2, 1))).isCloseTo(116.045742, within(2e-4));
    }

    @Test
    void thePlugInIsTheOptimumAtTheEstimates() {
        Request request = MeasuredRows.knapsack(25, 2, 4);
        Result result = new Solver().solve(request);
        LinearProgram.Builder atEstimates = LinearProgram.builder(Sense.MAXIMIZE);
        request.model().variables().forEach(atEstimates::variable);
        for (Constraint row : request.model().constraints()) {
            Result.RegionSummary region =
                    result.estimatedConstraints().get(row.name()).region();
            Map<String, Double> terms = new LinkedHashMap<>();
            region.variables().forEach(name -> terms.put(name, region.center().get(terms.size())));
            atEstimates.atMost(row.name(), terms, row.upper());
        }

        assertThat(result.plugIn().expected()).isCloseTo(proved(Request.of(atEstimates.build(), null)), within(1e-4));
    }

    @Test
    void theThreadsChangeNothingAndEveryEventBracketsTheOptimum() {
        Request request = MeasuredRows.knapsack(40, 3, 2);
        List<Progress> events = new ArrayList<>();

        Result alone = new Solver().solve(request, new Job(events::add).using(new Crew(1)));
        Result together = new Solver().solve(request, new Job().using(new Crew(4)));

        assertThat(together.solution()).isEqualTo(alone.solution());
        assertThat(together.work().lpSolves()).isEqualTo(alone.work().lpSolves());
        assertThat(events)
                .filteredOn(event -> event.objective() != null && event.bound() != null)
                .hasSizeGreaterThan(2)
                .allSatisfy(event -> assertThat(alone.objective()).isBetween(event.objective(), event.bound() + 1e-9));
    }

    @Test
    void aStoppedSearchKeepsItsDecisionAndATrueBound() {
        Request request = MeasuredRows.knapsack(40, 3, 2);
        AtomicReference<Job> job = new AtomicReference<>();
        job.set(new Job(event -> {
            if (event.objective() != null) {
                job.get().cancel();
            }
        }));

        Result stopped = new Solver().solve(request, job.get());

        assertThat(stopped.status()).isEqualTo(Status.CANCELLED);
        assertThat(proved(request)).isBetween(stopped.objective(), stopped.bound());
    }

    /**
     * Items weigh about 2 each. At the estimates 20 just fit, which is easy to prove. In the worst case an LP takes
     * most of the twentieth, so plain branching needs exponentially many nodes, and millions of LPs.
     */
    @Test
    void integersThatAreHardOnlyInTheWorstCaseGoToScip() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> names = Problems.names(40);
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        Map<String, Integer> weights = new LinkedHashMap<>();
        for (String name : names) {
            model.variable(new Variable(name, 0, 1, 1 + 0.001 * weights.size(), true));
            weights.put(name, 2);
        }
        double[][] samples = new double[85][];
        Arrays.setAll(samples, i -> random.doubles(names.size(), 1.999, 2.001).toArray());
        Request request = Request.of(model.atMost("load", weights, 40.001).build(), null)
                .withEstimatedConstraint("load", EstimatedConstraint.of(Samples.ofRows(names, samples)));

        Result result = new Solver().solve(request);

        assertThat(result.objective()).isCloseTo(19.57, within(1e-9));
        assertThat(result.work().lpSolves()).isBetween(10_000, 200_000);
    }

    private static double proved(Request request) {
        Result result = new Solver().solve(request);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        return result.objective();
    }

    /** Up to eight amounts of either sign, of which one may be continuous, under rows with one limit or two. */
    private static Request small(SplittableRandom random) {
        List<String> names = Problems.names(random.nextInt(4, 9));
        boolean wholeCosts = random.nextBoolean();
        boolean mixed = names.size() < 7 && random.nextBoolean();
        LinearProgram.Builder model = LinearProgram.builder(random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE);
        for (int j = 0; j < names.size(); j++) {
            double cost = wholeCosts ? random.nextInt(-4, 5) : random.nextDouble(-4, 4);
            model.variable(new Variable(names.get(j), -random.nextInt(2), random.nextInt(1, 3), cost, j > 0 || !mixed));
        }
        Map<String, EstimatedConstraint> estimated = new LinkedHashMap<>();
        for (int row = random.nextInt(1, 5); row > 0; row--) {
            Map<String, Integer> terms = new LinkedHashMap<>();
            names.forEach(name -> terms.put(name, random.nextInt(-3, 8)));
            double lower = random.nextBoolean() ? Double.NEGATIVE_INFINITY : random.nextInt(-15, 2);
            model.between("r" + row, terms, lower, random.nextInt(2, 16));
            if (row == 1 || random.nextBoolean()) {
                estimated.put("r" + row, EstimatedConstraint.of(samples(names, random)));
            }
        }

        Samples costs = random.nextInt(3) == 0 ? samples(names, random) : null;
        return new Request(
                null,
                model.build(),
                costs,
                Method.DEFAULT,
                new Limits(20, random.nextInt(4) == 0 ? 0 : 1e-6),
                List.of(),
                null,
                estimated);
    }

    private static Samples samples(List<String> names, SplittableRandom random) {
        List<String> measured = names.subList(0, random.nextInt(2, names.size() + 1));
        double[] means = random.doubles(measured.size(), -3, 7).toArray();
        double noise = random.nextDouble(0.1, 2);
        // Too few rows for an ellipsoid give a box.
        double[][] rows = new double[random.nextInt(4) == 0 ? Math.max(2, measured.size()) : 20][];
        Arrays.setAll(
                rows,
                i -> Arrays.stream(means)
                        .map(mean -> mean + noise * random.nextGaussian())
                        .toArray());
        return Samples.ofRows(measured, rows);
    }
}
