package dev.hedgerow.fit.smooth;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Fits all rows at one kernel, in two passes over {@link Block}s. The first gives the coefficients of the ridge regression on
 * the features, which is universal kriging. The second gives each row's residual when it is left out, for the jackknife.
 * A group's fixed part has no column: its level is taken off the others.
 */
final class Posterior {
    static final int BLOCK_ROWS = 512;

    /** Blocks that are worked on at once. Their sums are added in order, so the threads cannot change them. */
    static final int WAVE = 8;

    /** A row that keeps less than this share of its precision is the only evidence for some effect. */
    private static final double ALONE = 1e-9;

    /** A linear column of which less than this share is new cannot be told from the others. */
    private static final double COLLINEAR = 1e-14;

    /** For each column and then the outcome, its level in the planned mix of groups; and the variance of such a level. */
    final double[] plannedLevels;

    final double levelVariance;

    /** R with R'R the coefficients' precision, and the coefficients. */
    final double[][] factor;

    final double[] coefficients;

    /** The upper triangle of S, with v'Sv the jackknife's variance of the estimate whose weights are v; its last entry is the level's. */
    final double[][] jackknife;

    /** By row: the outcome less the fit, and the standardised residual with that row left out, times s. */
    final double[] residuals;

    final double[] leftOut;

    /** y'Py. */
    double squares;

    private final SmoothData data;
    private final IntFunction<Block> blocks;
    private final Job job;
    private final int width;

    /** By column and group, the level; and by group, the precision of a level. */
    private final double[][] levels;

    private final double[] information;

    private record Sums(double[][] products, int firstGroup, double[][] byGroup, double squares) {}

    Posterior(SmoothData data, Kernel kernel, Basis basis, Job job) {
        int[] order = data.groups().inOrder();
        this.data = data;
        this.blocks = k ->
                new Block(data, kernel, basis, order, k * BLOCK_ROWS, Math.min(order.length, (k + 1) * BLOCK_ROWS));
        this.job = job;
        this.width = basis.size() + data.linear().length;
        this.levels = new double[width + 1][data.groups().count()];
        this.information = new double[data.groups().count()];
        double[][] products = productsWithinGroups();
        this.factor = Arrays.stream(products, 0, width)
                .map(row -> Arrays.copyOf(row, width))
                .toArray(double[][]::new);
        IntStream.range(0, basis.size()).forEach(k -> factor[k][k]++);
        if (Triangular.factor(factor, COLLINEAR, job) >= 0) {
            throw new Rejection(
                    ErrorCode.COLLINEAR_OBSERVATIONS,
                    "/observations",
                    "The amounts and controls follow one another too closely for a smooth fit. Leave one out, or try `shape: linear`.");
        }
        this.coefficients =
                Triangular.solve(factor, Triangular.solveTransposed(factor, Triangular.above(products, width)));
        this.plannedLevels = Arrays.stream(levels)
                .mapToDouble(level -> Vectors.dot(data.mix(), level, 0, data.mix().length))
                .toArray();
        this.levelVariance = IntStream.range(0, data.mix().length)
                .mapToDouble(group -> data.mix()[group] * data.mix()[group] / information[group])
                .sum();
        this.residuals = new double[data.rows()];
        this.leftOut = new double[data.rows()];
        this.jackknife = new double[width + 1][width + 1];
        this.squares = Vectors.dot(coefficients, coefficients, 0, basis.size());
        inWaves(this::leaveOut, sums -> {
            add(jackknife, sums.products());
            squares += sums.squares();
        });
    }

    /** The products of the whitened columns, without their levels. It also works out those. */
    private double[][] productsWithinGroups() {
        double[][] products = new double[width + 1][width + 1];
        inWaves(this::sumUp, sums -> {
            add(products, sums.products());
            for (int j = 0; j <= width + 1; j++) {
                double[] target = j <= width ? levels[j] : information;
                for (int k = 0; k < sums.byGroup()[j].length; k++) {
                    target[sums.firstGroup() + k] += sums.byGroup()[j][k];
                }
            }
        });
        for (double[] level : levels) {
            Arrays.setAll(level, group -> data.hasLevels() ? level[group] / information[group] : 0);
        }
        double[][] ofLevels =
                Columns.gram(levels, Arrays.stream(information).map(Math::sqrt).toArray(), job);
        IntStream.rangeClosed(0, width).forEach(j -> Vectors.add(products[j], -1, ofLevels[j]));
        return products;
    }

    private Sums sumUp(Block block) {
        int first = block.groups[block.from];
        double[][] byGroup = new double[width + 2][block.groups[block.to - 1] - first + 1];
        for (int j = 0; j < byGroup.length; j++) {
            double[] column = j <= width ? block.whitened[j] : block.ones;
            for (int i = block.from; i < block.to; i++) {
                byGroup[j][block.groups[i] - first] += block.ones[i] * column[i];
            }
        }
        return new Sums(Columns.gram(block.whitened, block.own(), job), first, byGroup, 0);
    }

    /** Row i's residual when it is left out is (Py)<sub>i</sub> / P<sub>ii</sub>. */
    private Sums leaveOut(Block block) {
        int count = block.rows.length;
        for (int j = 0; j <= width; j++) {
            for (int i = 0; i < count; i++) {
                double level = levels[j][block.groups[i]];
                block.raw[j][i] -= level;
                block.whitened[j][i] -= level * block.ones[i];
            }
        }
        double[] errors = unexplained(block.raw);
        double[] whitened = unexplained(block.whitened);
        double[] pulls = block.transposed(whitened);
        double[] ones = block.transposed(block.ones);
        double[][] weights =
                Arrays.stream(block.whitened, 0, width).map(block::transposed).toArray(double[][]::new);
        Triangular.solveTransposedRows(factor, weights);
        double[] leverages = Block.squares(weights);
        weights = Arrays.copyOf(weights, width + 1);
        weights[width] = new double[count];
        double[] scales = new double[count];
        for (int i = block.from; i < block.to; i++) {
            double share = data.hasLevels() ? ones[i] / information[block.groups[i]] : 0;
            double precision = block.precision(i) - share * ones[i] - leverages[i];
            boolean alone = precision <= ALONE * block.precision(i);
            weights[width][i] = data.hasLevels() ? share * data.mix()[block.groups[i]] : 0;
            scales[i] = alone ? 0 : pulls[i] / precision;
            residuals[block.rows[i]] = errors[i];
            leftOut[block.rows[i]] = alone ? 0 : pulls[i] / Math.sqrt(precision);
        }
        return new Sums(
                Columns.gram(weights, scales, job),
                0,
                new double[0][],
                Vectors.dot(whitened, whitened, block.from, block.to));
    }

    private double[] unexplained(double[][] columns) {
        double[] left = columns[width].clone();
        Vectors.addAll(left, Vectors.times(-1, coefficients), columns, width, 0, left.length);
        return left;
    }

    private void inWaves(Function<Block, Sums> work, Consumer<Sums> total) {
        int count = (data.rows() + BLOCK_ROWS - 1) / BLOCK_ROWS;
        for (int first = 0; first < count; first += WAVE) {
            job.checkpoint();
            int start = first;
            Sums[] wave = new Sums[Math.min(WAVE, count - first)];
            job.crew()
                    .forEach(
                            wave.length,
                            (long) wave.length * BLOCK_ROWS * width * width,
                            (lane, k) -> wave[k] = work.apply(blocks.apply(start + k)));
            Arrays.stream(wave).forEachOrdered(total);
            job.report(new Progress(Phase.ESTIMATING, first + wave.length, count, null, null, null, null, null, null));
        }
    }

    private static void add(double[][] target, double[][] upper) {
        IntStream.range(0, target.length).forEach(j -> Vectors.add(target[j], 1, upper[j], j, target.length));
    }
}
