package dev.hedgerow.solve;

import static dev.hedgerow.solve.Problems.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Status;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;

@PropertyDefaults(tries = 600, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class MinimaxPropertiesTest {

    record Case(LinearProgram model, Observations table, SplittableRandom random) {
        static Case of(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            int estimated = random.nextInt(1, 8);
            double noise = List.of(0.1, 1.0, 5.0, 20.0).get(random.nextInt(4));
            double[] costs = random.doubles(estimated, -2, 2).toArray();
            return new Case(
                    Problems.awkward(random, estimated, random.nextInt(3)),
                    Problems.history(random, estimated + 12, costs, x -> noise * random.nextGaussian()),
                    random);
        }
    }

    @Property(seed = "1")
    void everyVerdictIsConfirmedByAnotherSolver(@ForAll long seed) {
        Case problem = Case.of(seed);
        Result result = solve(problem.model(), problem.table());
        Referee referee = new Referee(problem.model(), result);
        switch (result.status()) {
            case INFEASIBLE ->
                assertThatThrownBy(() -> referee.optimum(Map.of())).isInstanceOf(NoFeasibleSolutionException.class);
            case UNBOUNDED ->
                assertThat(guaranteeWithin(1e4, problem)).isGreaterThan(guaranteeWithin(1e3, problem) + 1e-3);
            default -> referee.assertProved();
        }
    }

    @Property(seed = "2", tries = 150)
    void noSampledFeasiblePointBeatsTheDecision(@ForAll long seed) {
        Case problem = Case.of(seed);
        LinearProgram model = boxed(problem.model(), 20);
        Result result = solve(model, problem.table());
        Assume.that(result.status() != Status.INFEASIBLE);
        Referee referee = new Referee(model, result);
        for (int sample = 0; sample < 10; sample++) {
            Map<String, Double> costs = new HashMap<>();
            model.names().forEach(name -> costs.put(name, problem.random().nextGaussian()));
            double[] point = referee.optimum(costs);
            double share = Math.pow(problem.random().nextDouble(), 3);
            double[] decision = referee.solution();
            Arrays.setAll(point, j -> share * point[j] + (1 - share) * decision[j]);
            assertThat(model.sense().sign() * (referee.guaranteed(point) - result.objective()))
                    .isLessThan(2e-6 * (1 + Math.abs(result.objective())));
        }
    }

    @Property(seed = "3")
    void unitsDoNotChangeTheAnswer(@ForAll long seed) {
        Case problem = Case.of(seed);
        LinearProgram model = problem.model();
        double money = Math.pow(10, problem.random().nextInt(-9, 10));
        double[] units = problem.random()
                .ints(model.variables().size(), -8, 9)
                .mapToDouble(power -> Math.pow(10, power))
                .toArray();

        Result plain = solve(model, problem.table());
        Result converted =
                solve(converted(model, units, money, problem.random()), converted(problem.table(), units, money));

        assertThat(converted.status())
                .as("%s, gap %s, error %s", converted.objective(), converted.gap(), converted.error())
                .isEqualTo(plain.status());
        if (plain.objective() != null) {
            assertThat(converted.objective() / money)
                    .isCloseTo(plain.objective(), within(3e-6 * (1 + Math.abs(plain.objective() - model.offset()))));
        }
    }

    /** The first vertex has no estimated variable in it, and two rays hold the costs at zero. */
    @Example
    void raysBesideRisklessVerticesAreNotTakenForUnbounded() {
        unitsDoNotChangeTheAnswer(9108);
        everyVerdictIsConfirmedByAnotherSolver(9108);
    }

    /** The proof needs costs of exactly zero, one of them with a centre far below its error. */
    @Example
    void aCostThatCancelsOpensNoRay() {
        unitsDoNotChangeTheAnswer(1450);
    }

    private static double guaranteeWithin(double size, Case problem) {
        LinearProgram model = boxed(problem.model(), size);
        Result result = solve(model, problem.table());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        Referee referee = new Referee(model, result);
        return model.sense().sign() * referee.guaranteed(referee.solution());
    }

    static LinearProgram boxed(LinearProgram model, double size) {
        List<Variable> variables = model.variables().stream()
                .map(variable -> variable.between(Math.max(variable.lower(), -size), Math.min(variable.upper(), size)))
                .toList();
        return new LinearProgram(model.sense(), variables, model.constraints(), model.offset());
    }

    static LinearProgram converted(LinearProgram model, double[] units, double money, SplittableRandom random) {
        LinearProgram.Builder builder = LinearProgram.builder(model.sense()).offset(model.offset() * money);
        for (int j = 0; j < units.length; j++) {
            Variable old = model.variables().get(j);
            Variable variable = old.between(old.lower() * units[j], old.upper() * units[j]);
            builder.variable(old.cost() == null ? variable : variable.costing(old.cost() * money / units[j]));
        }
        for (Constraint row : model.constraints()) {
            double unit = Math.pow(10, random.nextInt(-6, 7));
            Map<String, Double> terms = new HashMap<>();
            for (int term = 0; term < row.size(); term++) {
                terms.put(model.names().get(row.column(term)), row.coefficient(term) * unit / units[row.column(term)]);
            }
            builder.between(row.name(), terms, row.lower() * unit, row.upper() * unit);
        }
        return builder.build();
    }

    static Observations converted(Observations table, double[] units, double money) {
        double[][] columns = new double[table.columns().size()][];
        for (int j = 0; j < columns.length; j++) {
            double unit = j == columns.length - 1 ? money : units[j];
            columns[j] =
                    Arrays.stream(table.column(j)).map(value -> value * unit).toArray();
        }
        return Observations.ofColumns(table.columns(), columns);
    }
}
