package dev.hedgerow.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.cone.InteriorPoint.Verdict;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded programs that are built around a known optimum, or around a known proof that there is none. */
class InteriorPointTest {
    private static final int SEEDS = 150;

    private int undecided;

    /** The rows of a program, with a slack and a multiplier that are in their cones and complementary. */
    private static final class Planted {
        final SplittableRandom random;
        final int equalities;
        final int inequalities;
        final int[] cones;
        final double[][] a;
        final double[] s;
        final double[] z;
        final double[] x;

        /** @param degenerate whether rows repeat, and some limits bind with no price */
        Planted(long seed, boolean degenerate) {
            random = new SplittableRandom(seed);
            int width = random.nextInt(1, seed % 10 == 0 ? 150 : 25);
            equalities = random.nextInt(width / 2 + 1);
            inequalities = random.nextInt(1, 2 * width + 1);
            cones = random.ints(random.nextInt(width / 3 + 2), 1, 7).toArray();
            a = new double[equalities + inequalities + Arrays.stream(cones).sum()][width];
            s = new double[a.length];
            z = new double[a.length];
            x = random.doubles(width, -2, 2).toArray();
            for (int row = 0; row < a.length; row++) {
                for (int entries = random.nextInt(1, 5); entries > 0; entries--) {
                    a[row][random.nextInt(width)] = random.nextGaussian();
                }
                a[row] = degenerate && row > 0 && random.nextInt(5) == 0 ? a[row - 1].clone() : a[row];
            }
            Arrays.setAll(z, row -> row < equalities ? random.nextGaussian() : 0);
            int head = equalities;
            for (int size : sizes()) {
                plant(head, size, random.nextInt(degenerate ? 5 : 3));
                head += size;
            }
        }

        /** An inequality is a cone of one row. */
        int[] sizes() {
            return IntStream.concat(IntStream.generate(() -> 1).limit(inequalities), Arrays.stream(cones))
                    .toArray();
        }

        /** The kinds: slack inside, price inside, both on the boundary, both zero, and slack on the boundary with no price. */
        private void plant(int head, int size, int kind) {
            double[] tail = random.doubles(size - 1, -1, 1).toArray();
            double length = Math.sqrt(dot(tail, tail));
            double[] inside = kind == 0 ? s : kind == 1 ? z : null;
            for (int k = 0; k < size; k++) {
                double entry = k == 0 ? length : tail[k - 1];
                if (inside != null) {
                    inside[head + k] = entry + (k == 0 ? random.nextDouble(0.1, 2) : 0);
                } else if (kind != 3) {
                    s[head + k] = entry;
                    z[head + k] = kind == 2 ? (k == 0 ? 0.7 : -0.7) * entry : 0;
                }
            }
        }

        double[] limits() {
            return IntStream.range(0, a.length)
                    .mapToDouble(row -> dot(a[row], x) + s[row])
                    .toArray();
        }

        double[] costs() {
            return Arrays.stream(transposed(z)).map(entry -> -entry).toArray();
        }

        double[] transposed(double[] dual) {
            return IntStream.range(0, x.length)
                    .mapToDouble(j -> IntStream.range(0, a.length)
                            .mapToDouble(row -> a[row][j] * dual[row])
                            .sum())
                    .toArray();
        }

        /** Each column is in a unit of its own. */
        InteriorPoint solver(double[] limits, double[] costs, double[] units, Runnable checkpoint) {
            ConeProgram.Builder builder = new ConeProgram.Builder();
            int nextHead = equalities + inequalities;
            int cone = 0;
            for (int row = 0; row < a.length; row++) {
                for (int j = 0; j < x.length; j++) {
                    builder.term(j, a[row][j] * units[j]);
                }
                if (row < equalities) {
                    builder.equalTo(limits[row]);
                } else if (row < equalities + inequalities) {
                    builder.atMost(limits[row]);
                } else if (row == nextHead) {
                    builder.coneHead(limits[row]);
                    nextHead += cones[cone++];
                } else {
                    builder.coneTail(limits[row]);
                }
            }
            double[] scaled = IntStream.range(0, x.length)
                    .mapToDouble(j -> costs[j] * units[j])
                    .toArray();
            return new InteriorPoint(builder.minimizing(scaled), checkpoint);
        }

        double[] ones() {
            return DoubleStream.generate(() -> 1).limit(x.length).toArray();
        }

        /** How far a vector lies outside the inequalities' and second-order cones. */
        double outside(double[] v) {
            double worst = 0;
            int head = equalities;
            for (int size : sizes()) {
                double[] tail = Arrays.copyOfRange(v, head + 1, head + size);
                worst = Math.max(worst, Math.sqrt(dot(tail, tail)) - v[head]);
                head += size;
            }
            return worst;
        }

        /** How far b - Ax is from its cones. */
        double breach(double[] limits, double[] point) {
            double[] slack = IntStream.range(0, a.length)
                    .mapToDouble(row -> limits[row] - dot(a[row], point))
                    .toArray();
            return Math.max(
                    outside(slack),
                    Arrays.stream(slack, 0, equalities).map(Math::abs).max().orElse(0));
        }
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
    }

    private static Verdict finish(InteriorPoint solver, double tolerance) {
        boolean moved = true;
        while (moved && solver.verdict(tolerance) == Verdict.UNDECIDED) {
            moved = solver.step();
        }
        return solver.verdict(tolerance);
    }

    /** These programs are singular in several ways at once, and the solver may give up on a few. It must never be wrong. */
    private boolean ends(InteriorPoint solver, Verdict expected) {
        Verdict verdict = finish(solver, 1e-7);
        assertThat(verdict).isIn(expected, Verdict.UNDECIDED);
        undecided += verdict == expected ? 0 : 1;
        assertThat(undecided).isLessThanOrEqualTo(SEEDS / 15);
        return verdict == expected;
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "true, 0", "false, 3"})
    void itFindsAPlantedOptimumWithMultipliersThatProveIt(boolean degenerate, int digits) {
        for (long seed = 0; seed < SEEDS; seed++) {
            Planted planted = new Planted(seed, degenerate);
            double[] limits = planted.limits();
            double[] costs = planted.costs();
            double[] units = planted.random
                    .ints(costs.length, -digits, digits + 1)
                    .mapToDouble(power -> Math.pow(10, power))
                    .toArray();
            InteriorPoint solver = planted.solver(limits, costs, units, () -> {});

            assertThat(finish(solver, 1e-8)).as("seed %d", seed).isEqualTo(Verdict.OPTIMAL);

            double[] x = IntStream.range(0, costs.length)
                    .mapToDouble(j -> solver.primal()[j] * units[j])
                    .toArray();
            double optimum = dot(costs, planted.x);
            double tolerance = 1e-5 * (1 + Math.abs(optimum));
            assertThat(dot(costs, x)).as("seed %d", seed).isCloseTo(optimum, within(tolerance));
            assertThat(-dot(limits, solver.dual())).isCloseTo(optimum, within(tolerance));
            assertThat(planted.breach(limits, x)).isLessThan(tolerance);
            assertThat(planted.outside(solver.dual())).isZero();
            assertThat(planted.transposed(solver.dual()))
                    .containsExactly(planted.transposed(planted.z), within(tolerance));
        }
    }

    @Test
    void itProvesAProgramInfeasible() {
        for (long seed = 0; seed < SEEDS; seed++) {
            Planted planted = new Planted(seed, seed % 2 == 0);
            // One inequality is made the opposite of what the others imply, and asks for a little more than they allow.
            int row = planted.equalities;
            planted.z[row] = 0;
            planted.a[row] = planted.costs();
            planted.z[row] = 1;
            planted.s[row] = -0.1;
            double[] limits = planted.limits();
            double[] priced = planted.transposed(planted.z);
            InteriorPoint solver =
                    planted.solver(limits, seed % 3 == 0 ? priced : planted.a[row], planted.ones(), () -> {});

            if (!ends(solver, Verdict.INFEASIBLE)) {
                continue;
            }

            double shortfall = -dot(limits, solver.dual());
            assertThat(shortfall).isPositive();
            assertThat(planted.outside(solver.dual())).isZero();
            assertThat(planted.transposed(solver.dual()))
                    .containsExactly(new double[priced.length], within(1e-5 * shortfall));
        }
    }

    @Test
    void itFindsARayOfAnUnboundedProgram() {
        for (long seed = 0; seed < SEEDS; seed++) {
            Planted planted = new Planted(seed, seed % 2 == 0);
            // More of the first variable only adds slack, and lowers the cost.
            IntStream.range(0, planted.a.length).forEach(row -> planted.a[row][0] = -planted.s[row]);
            double[] costs = planted.random.doubles(planted.x.length, -1, 1).toArray();
            costs[0] = -1;
            InteriorPoint solver = planted.solver(planted.limits(), costs, planted.ones(), () -> {});

            if (!ends(solver, Verdict.UNBOUNDED)) {
                continue;
            }

            double gain = -dot(costs, solver.primal());
            assertThat(gain).isPositive();
            assertThat(planted.breach(new double[planted.a.length], solver.primal()))
                    .isLessThan(1e-5 * gain);
        }
    }

    @Test
    void theNearestPointOfALineIsTheFootOfThePerpendicular() {
        // Minimise t, where 3x + 4y = 10 and t is at least the length of (x, y).
        ConeProgram.Builder builder = new ConeProgram.Builder();
        builder.term(0, 3).term(1, 4).equalTo(10);
        int loose = builder.term(0, 1).atMost(5);
        int cone = builder.term(2, -1).coneHead(0);
        builder.term(0, -1).coneTail(0);
        builder.term(1, -1).coneTail(0);
        InteriorPoint solver = new InteriorPoint(builder.minimizing(new double[] {0, 0, 1}), () -> {});

        assertThat(finish(solver, 1e-8)).isEqualTo(Verdict.OPTIMAL);
        assertThat(solver.primal()).containsExactly(new double[] {1.2, 1.6, 2}, within(1e-4));
        assertThat(solver.tightness(loose)).isLessThan(1e-6);
        assertThat(solver.tightness(cone)).isGreaterThan(1e6);
        assertThatThrownBy(() -> builder.atMost(1)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void movingAmountsOntoTheirBoundsLeavesTheRowsMet() {
        // The cheapest of 50 amounts that add up to one takes it all.
        ConeProgram.Builder builder = new ConeProgram.Builder();
        IntStream.range(0, 50).forEach(j -> builder.term(j, 1));
        builder.equalTo(1);
        IntStream.range(0, 50).forEach(j -> builder.term(j, -1).atMost(0));
        InteriorPoint solver = new InteriorPoint(
                builder.minimizing(IntStream.rangeClosed(1, 50).asDoubleStream().toArray()), () -> {});
        double[] vertex = new double[50];
        vertex[0] = 1;

        assertThat(finish(solver, 1e-4)).isEqualTo(Verdict.OPTIMAL);

        assertThat(1 - solver.primal()[0]).isGreaterThan(1e-7);
        assertThat(solver.primalOnBounds()).containsExactly(vertex, within(1e-9));
    }

    @Test
    void aCheckpointThatThrowsStopsAStep() {
        Planted planted = new Planted(1, false);
        AtomicBoolean stop = new AtomicBoolean();
        InteriorPoint solver = planted.solver(planted.limits(), planted.costs(), planted.ones(), () -> {
            if (stop.get()) {
                throw new CancellationException();
            }
        });
        stop.set(true);

        assertThatThrownBy(solver::step).isInstanceOf(CancellationException.class);
    }
}
