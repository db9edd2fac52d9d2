package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Status;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Changes to a model that must leave its answer alone. The referee proves each answer of the unchanged model. */
class InvariancePropertiesTest {
    private static final double[] WIDTHS = {1e5, 1e7, 1e9, 1e12, 1e15, 1e20, 9e29};

    /** Noisy estimates of nearly equal costs, so that the best shares are small and of either sign. */
    private static Observations history(Random random, int size) {
        return Problems.history(
                random, 12 + 4 * size, random.doubles(size, 1, 1.1).toArray(), x -> 3 * random.nextGaussian());
    }

    private static LinearProgram shares(int size, double total, double width, boolean asRows, boolean integer) {
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        Map<String, Integer> sum = new HashMap<>();
        for (String name : Problems.names(size)) {
            double bound = asRows ? Problems.NONE : width;
            model.variable(new Variable(name, -bound, bound, null, integer));
            sum.put(name, 1);
        }
        if (asRows) {
            sum.keySet().forEach(name -> model.between(name, Map.of(name, 2), -width, width));
        }
        return model.between("budget", sum, total, total).build();
    }

    private static void assertSame(Result changed, Result original, double shift) {
        assertThat(changed.status()).as(String.valueOf(changed.error())).isEqualTo(original.status());
        if (original.objective() != null) {
            assertThat(changed.objective() - shift)
                    .isCloseTo(
                            original.objective(),
                            within(3e-6 * (Math.abs(original.objective()) + Math.abs(shift)) + 1e-9));
        }
    }

    @Property(tries = 60, seed = "1")
    void aWideBoundOrLimitThatDoesNotBindChangesNothing(
            @ForAll long seed, @ForAll boolean asRows, @ForAll boolean closed) {
        Random random = new Random(seed);
        int size = random.nextInt(2, 9);
        Observations history = history(random, size);
        double total = closed ? 0 : 1;
        LinearProgram narrow = shares(size, total, 100, asRows, false);
        Result original = Problems.solve(narrow, history);
        Assume.that(original.solution().values().stream().allMatch(amount -> Math.abs(amount) < 40));
        new Referee(narrow, original).assertProved();

        for (double width : WIDTHS) {
            assertSame(Problems.solve(shares(size, total, width, asRows, false), history), original, 0);
        }
    }

    @Property(tries = 12, seed = "2")
    void norDoesItWithIntegers(@ForAll long seed, @ForAll boolean asRows) {
        Random random = new Random(seed);
        Observations history = history(random, 3);
        Result original = Problems.solve(shares(3, 7, 100, asRows, true), history);
        Assume.that(original.solution().values().stream().allMatch(amount -> Math.abs(amount) < 20));
        Referee referee = new Referee(shares(3, 7, 100, asRows, true), original);
        double best = Double.NEGATIVE_INFINITY;
        for (int first = -20; first <= 20; first++) {
            for (int second = -20; second <= 20; second++) {
                best = Math.max(best, referee.guaranteed(new double[] {first, second, 7 - first - second}));
            }
        }
        assertThat(original.objective()).isCloseTo(best, within(1e-5));

        for (double width : WIDTHS) {
            assertSame(Problems.solve(shares(3, 7, width, asRows, true), history), original, 0);
        }
    }

    @Property(tries = 40, seed = "3")
    void aFarBoundThatBindsIsKeptBesideOthersThatDoNot(@ForAll long seed) {
        Random random = new Random(seed);
        Observations history = history(random, 4);
        Result original = Problems.solve(shares(4, 1, 100, false, false), history);
        Assume.that(original.solution().values().stream().allMatch(amount -> Math.abs(amount) < 40));

        for (double width : WIDTHS) {
            LinearProgram wide = shares(4, 1, width, false, false);
            List<Variable> variables = new ArrayList<>(wide.variables());
            variables.add(Variable.named("grains").between(0, width).costing(1 / width));
            assertSame(
                    Problems.solve(new LinearProgram(Sense.MAXIMIZE, variables, wide.constraints(), 0), history),
                    original,
                    1);
        }
    }

    @Property(tries = 400, seed = "4")
    void standInsForInfinityChangeNothing(@ForAll long seed) {
        Random random = new Random(seed);
        LinearProgram model = Problems.awkward(random, 3, 2);
        Observations history =
                Problems.history(random, 20, random.doubles(3, -1, 2).toArray(), x -> 2 * random.nextGaussian());
        Result original = Problems.solve(model, history);
        Assume.that(original.status() != Status.UNBOUNDED);
        double width = WIDTHS[random.nextInt(WIDTHS.length)];

        LinearProgram wide = new LinearProgram(
                model.sense(),
                model.variables().stream()
                        .map(x -> x.between(Math.max(-width, x.lower()), Math.min(width, x.upper())))
                        .toList(),
                model.constraints().stream()
                        .map(row -> row.between(Math.max(-width, row.lower()), row.upper()))
                        .toList(),
                model.offset());

        assertSame(Problems.solve(wide, history), original, 0);
    }

    @Property(tries = 300, seed = "5")
    void scalingRowsAndColumnsAndShiftingVariablesChangeNothing(@ForAll long seed) {
        Random random = new Random(seed);
        LinearProgram model = Problems.awkward(random, 3, 2);
        Observations history =
                Problems.history(random, 20, random.doubles(3, -1, 2).toArray(), x -> 2 * random.nextGaussian());
        Result original = Problems.solve(model, history);
        // Each new variable is (x + shift) / unit. A shift of an estimated one would change its risk.
        double[] units =
                random.ints(5, -7, 8).mapToDouble(power -> Math.pow(10, power)).toArray();
        double[] shifts = {0, 0, 0, random.nextInt(-1000, 1000), random.nextInt(-1000, 1000)};
        List<Variable> variables = new ArrayList<>();
        for (Variable x : model.variables()) {
            int j = variables.size();
            variables.add(new Variable(
                    x.name(),
                    (x.lower() + shifts[j]) / units[j],
                    (x.upper() + shifts[j]) / units[j],
                    x.cost() == null ? null : x.cost() * units[j],
                    false));
        }
        List<Constraint> rows = new ArrayList<>();
        for (Constraint row : model.constraints()) {
            double factor = Math.pow(10, random.nextInt(-7, 8));
            int[] columns = IntStream.range(0, row.size()).map(row::column).toArray();
            rows.add(new Constraint(
                    row.name(),
                    columns,
                    IntStream.range(0, row.size())
                            .mapToDouble(term -> factor * row.coefficient(term) * units[columns[term]])
                            .toArray(),
                    factor * (row.lower() + row.activity(shifts)),
                    factor * (row.upper() + row.activity(shifts))));
        }
        double[][] columns = new double[4][];
        Arrays.setAll(columns, j -> Vectors.times(j < 3 ? 1 / units[j] : 1, history.column(j)));

        Result changed = Problems.solve(
                new LinearProgram(model.sense(), variables, rows, model.offset()),
                Observations.ofColumns(history.columns(), columns));

        assertSame(changed, original, Vectors.dot(model.costs(), shifts));
    }

    /** Limits behind an equality cannot be set aside, so the answer may be unproved, but never falsely proved. */
    @Property(tries = 40, seed = "6")
    void aProofBeyondPrecisionIsNotClaimed(@ForAll long seed) {
        Random random = new Random(seed);
        Observations history = history(random, 3);
        Result original = Problems.solve(shares(3, 1, 100, false, false), history);
        Assume.that(original.solution().values().stream().allMatch(amount -> Math.abs(amount) < 40));

        for (double width : WIDTHS) {
            LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
            shares(3, 1, Problems.NONE, false, false).variables().forEach(model::variable);
            for (String name : Problems.names(3)) {
                model.variable(Variable.named("room" + name).costing(0))
                        .between(name, Map.of(name, 1, "room" + name, 1), width, width);
            }
            Result result = Problems.solve(
                    model.between("budget", Map.of("x1", 1, "x2", 1, "x3", 1), 1, 1)
                            .build(),
                    history);

            if (result.status() == Status.OPTIMAL) {
                assertSame(result, original, 0);
            } else if (result.bound() != null) {
                assertThat(result.bound()).isGreaterThan(original.objective() - 1e-6);
            }
        }
    }
}
