package dev.hedgerow.solve;

import static dev.hedgerow.solve.Problems.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Status;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Integer optima against a listing of all assignments, each finished by the continuous search. */
@PropertyDefaults(tries = 80, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class IntegerPropertiesTest {

    private record Case(LinearProgram model, Observations table, Method.Builder method, SplittableRandom random) {
        static Case of(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            int estimated = random.nextInt(1, 5);
            LinearProgram base = Problems.awkward(random, estimated, random.nextInt(2));
            boolean pure = random.nextInt(3) == 0;
            List<Variable> variables = new ArrayList<>();
            for (Variable variable : base.variables()) {
                boolean integer = pure || variables.isEmpty() || random.nextBoolean();
                variables.add(
                        integer
                                ? variable.between(Math.max(variable.lower(), -1.5), Math.min(variable.upper(), 2.7))
                                        .asInteger()
                                : variable);
            }
            double noise = List.of(0.3, 2.0, 8.0).get(random.nextInt(3));
            Observations table = Problems.history(
                    random,
                    estimated + 12,
                    random.doubles(estimated, -2, 2).toArray(),
                    x -> noise * random.nextGaussian());
            Method.Builder method = random.nextInt(3) == 0
                    ? Method.builder().region(RegionKind.JACKKNIFE).formulas(Formulas.PUBLISHED)
                    : Method.builder();
            return new Case(
                    new LinearProgram(base.sense(), variables, base.constraints(), base.offset()),
                    table,
                    method,
                    random);
        }

        /** The best signed objective over the assignments from this variable on; infinite where there is none. */
        double listed(List<Variable> variables, int from) {
            if (from == variables.size()) {
                return signed(solve(
                        new LinearProgram(model.sense(), variables, model.constraints(), model.offset()),
                        table,
                        method));
            }
            Variable variable = variables.get(from);
            if (!variable.integer()) {
                return listed(variables, from + 1);
            }
            double best = Double.NEGATIVE_INFINITY;
            for (double value = Math.ceil(variable.lower()); value <= variable.upper(); value++) {
                List<Variable> fixed = new ArrayList<>(variables);
                fixed.set(from, new Variable(variable.name(), value, value, variable.cost(), false));
                best = Math.max(best, listed(fixed, from + 1));
            }
            return best;
        }

        double signed(Result result) {
            return switch (result.status()) {
                case INFEASIBLE -> Double.NEGATIVE_INFINITY;
                case UNBOUNDED -> Double.POSITIVE_INFINITY;
                default -> model.sense().sign() * result.objective();
            };
        }

        void assertSame(double actual, double expected) {
            assertThat(actual)
                    .isCloseTo(expected, within(Double.isFinite(expected) ? 3e-6 * (1 + Math.abs(expected)) : 0));
        }
    }

    @Property(seed = "1")
    void theMinimaxIsTheBestOfAllAssignments(@ForAll long seed) {
        Case problem = Case.of(seed);
        double expected = problem.listed(problem.model().variables(), 0);

        Result result = solve(
                problem.model(),
                problem.table(),
                problem.method().search(seed % 4 == 0 ? SearchKind.ANNEALING : SearchKind.MSA));

        assertThat(result.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
        assertThat(result.boundCoefficients()).isNull();
        problem.assertSame(problem.signed(result), expected);
    }

    @Property(seed = "2", tries = 30)
    void optimisticAnnealingFindsTheBestOfAllAssignments(@ForAll long seed) {
        Case problem = Case.of(seed);
        problem.method().outlook(Outlook.OPTIMISTIC);
        double climbed = problem.listed(problem.model().variables(), 0);

        double annealed = problem.signed(
                solve(problem.model(), problem.table(), problem.method().search(SearchKind.ANNEALING)));

        // The listing only climbs over continuous variables, so with those it can fall short.
        boolean exact = problem.model().variables().stream().allMatch(Variable::integer);
        problem.assertSame(exact ? annealed : Math.min(annealed, climbed), climbed);
    }

    @Property(seed = "3")
    void unitsDoNotChangeTheAnswer(@ForAll long seed) {
        Case problem = Case.of(seed);
        double money = Math.pow(10, problem.random().nextInt(-9, 10));
        double[] units = problem.model().variables().stream()
                .mapToDouble(variable ->
                        variable.integer() ? 1 : Math.pow(10, problem.random().nextInt(-6, 7)))
                .toArray();
        Result plain = solve(problem.model(), problem.table(), problem.method());

        Result converted = solve(
                MinimaxPropertiesTest.converted(problem.model(), units, money, problem.random()),
                MinimaxPropertiesTest.converted(problem.table(), units, money),
                problem.method());

        assertThat(converted.status()).isEqualTo(plain.status());
        problem.assertSame(problem.signed(converted) / money, problem.signed(plain));
    }
}
