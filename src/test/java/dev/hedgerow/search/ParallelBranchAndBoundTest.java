package dev.hedgerow.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Crew;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Status;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ParallelBranchAndBoundTest {
    @Test
    void itFindsWhatEnumerationFinds() {
        for (int seed = 0; seed < 150; seed++) {
            Request request = mixedSigns(new SplittableRandom(seed));
            Result result = new Solver().solve(request);

            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            double best = enumerate(
                    request.model(),
                    result.region(),
                    new double[request.model().variables().size()],
                    0);
            assertThat(result.objective()).as("seed %d", seed).isCloseTo(best, within(1e-6 * Math.abs(best) + 1e-9));
            assertThat(result.bound()).as("seed %d", seed).isGreaterThanOrEqualTo(best - 1e-9);
        }
    }

    @Test
    void theThreadsChangeNothingAndEveryEventBracketsTheOptimum() {
        Request request = Projects.request(26, 2, 3);
        List<Progress> events = new ArrayList<>();
        Result alone = new Solver().solve(request, new Job(events::add).using(new Crew(1)));
        Result together = new Solver().solve(request, new Job().using(new Crew(4)));

        assertThat(together.solution()).isEqualTo(alone.solution());
        assertThat(together.work().lpSolves())
                .isEqualTo(alone.work().lpSolves())
                .isGreaterThan(500);
        assertThat(events)
                .filteredOn(event -> event.objective() != null && event.bound() != null)
                .hasSizeGreaterThan(3)
                .allSatisfy(event -> assertThat(alone.objective()).isBetween(event.objective(), event.bound() + 1e-9));
    }

    @Test
    void aStoppedSearchKeepsItsDecisionAndATrueBound() {
        Request request = Projects.request(26, 2, 3);
        AtomicReference<Job> job = new AtomicReference<>();
        job.set(new Job(event -> {
            if (event.phase() == Phase.SEARCHING && job.get().count(Job.Count.ITERATIONS) == 3) {
                job.get().cancel();
            }
        }));

        Result stopped = new Solver().solve(request, job.get());

        assertThat(stopped.status()).isEqualTo(Status.CANCELLED);
        assertThat(new Solver().solve(request).objective()).isBetween(stopped.objective(), stopped.bound());
    }

    /**
     * Each LP of our own branching is counted, and SCIP's are not. So the count stays near what the trial may use only
     * if the trial fails and SCIP takes over.
     */
    @Test
    void hardIntegersGoToScip() {
        int mostSolves = 100_000;
        Request request = oddBudget(24);
        AtomicReference<Job> job = new AtomicReference<>();
        job.set(new Job(event -> {
            if (job.get().count(Job.Count.LP_SOLVES) > mostSolves) {
                job.get().cancel();
            }
        }));

        Result result = new Solver().solve(request, job.get());
        assertThat(result.work().lpSolves())
                .as("the trial ran, and our branching did not")
                .isBetween(1_000, mostSolves);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.solution().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum())
                .isEqualTo(12);
    }

    /**
     * Synthetic projects of nearly equal worth, at a price of 2 each, under an odd budget. An LP spends
     * the last unit on half a project, so plain branching needs exponentially many nodes. SCIP rounds the budget down.
     */
    private static Request oddBudget(int projects) {
        SplittableRandom random = new SplittableRandom(1);
        List<String> names = IntStream.range(0, projects).mapToObj(j -> "p" + j).toList();
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        Map<String, Integer> prices = new LinkedHashMap<>();
        for (String name : names) {
            model.variable(Variable.named(name).between(0, 1).asInteger());
            prices.put(name, 2);
        }
        double[][] columns = new double[projects + 1][];
        columns[projects] = random.doubles(4L * projects, -0.01, 0.01).toArray();
        for (int j = 0; j < projects; j++) {
            columns[j] = random.ints(4L * projects, 0, 2).asDoubleStream().toArray();
            Vectors.add(columns[projects], 1 + 0.001 * j, columns[j]);
        }
        return Request.of(
                model.atMost("budget", prices, projects + 1).build(),
                Observations.ofColumns(
                        Stream.concat(names.stream(), Stream.of("y")).toList(), columns));
    }

    /** Whole amounts from -1 to 2 under rows of both signs, some of them equalities, which all hold at zero. */
    private static Request mixedSigns(SplittableRandom random) {
        Request projects = Projects.request(random.nextInt(2, 7), 0, random.nextLong());
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        projects.model()
                .variables()
                .forEach(each -> model.variable(each.between(-random.nextInt(2), random.nextInt(1, 3))));
        for (int row = random.nextInt(4); row > 0; row--) {
            Map<String, Integer> terms = new LinkedHashMap<>();
            projects.model().names().forEach(name -> terms.put(name, random.nextInt(-3, 8)));
            boolean equal = random.nextInt(5) == 0;
            model.between("row" + row, terms, equal ? 0 : -random.nextInt(9), equal ? 0 : random.nextInt(12));
        }
        return projects.withModel(model.build());
    }

    private static double enumerate(LinearProgram model, Result.RegionSummary region, double[] x, int from) {
        if (from < x.length) {
            double best = Double.NEGATIVE_INFINITY;
            Variable variable = model.variables().get(from);
            for (int amount = (int) variable.lower(); amount <= variable.upper(); amount++) {
                x[from] = amount;
                best = Math.max(best, enumerate(model, region, x, from + 1));
            }
            return best;
        }
        double value = 0;
        double variance = 0;
        for (int j = 0; j < x.length; j++) {
            value += region.center().get(j) * x[j];
            for (int k = 0; k < x.length; k++) {
                variance += x[j] * region.covariance().get(j).get(k) * x[k];
            }
        }
        return model.constraints().stream()
                        .allMatch(row -> row.lower() <= row.activity(x) && row.activity(x) <= row.upper())
                ? value - region.radius() * Math.sqrt(variance)
                : Double.NEGATIVE_INFINITY;
    }
}
