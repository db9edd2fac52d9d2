package dev.hedgerow.evidence;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Columns;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Warns of a decision that is unlike any in the rows, since no confidence region allows for a line that bends out there. */
public final class Extrapolation {
    /** How far past the rows, as a share of their reach, still counts as tried. */
    private static final double LEEWAY = 0.1;
    /** Added to each correlation with itself, so that a step off a sum that never varied is far but finite. */
    private static final double RIDGE = 1e-10;

    private static final int SHAPING_ROWS = 16_384;
    private static final int NAMED = 5;
    private static final int BLOCK_ROWS = 512;

    private final List<String> names;
    private final double[][] columns;
    private final int[] places;
    private final Job job;

    private Extrapolation(PastDecisions past, Job job) {
        Map<String, double[]> estimated = past.estimated();
        this.names = List.copyOf(estimated.keySet());
        this.columns = estimated.values().toArray(double[][]::new);
        this.places = past.places();
        this.job = job;
    }

    /**
     * @param x an amount for each variable of the model
     * @param combined whether a combination of amounts that are each in their range can count as untried
     */
    public static Optional<String> of(PastDecisions past, double[] x, boolean combined, Job job) {
        Extrapolation test = new Extrapolation(past, job);
        double[] amounts = Vectors.pick(x, test.places);
        List<String> outside = test.outsideRanges(amounts);
        if (!outside.isEmpty()) {
            return Optional.of("goes beyond what was tried: "
                    + String.join("; ", outside.subList(0, Math.min(NAMED, outside.size())))
                    + (outside.size() > NAMED ? "; and " + (outside.size() - NAMED) + " more" : ""));
        }
        return combined && test.isFartherThanAnyRow(amounts)
                ? Optional.of("combines the amounts as no row did, though each is near its past range")
                : Optional.empty();
    }

    private List<String> outsideRanges(double[] amounts) {
        List<String> outside = new ArrayList<>();
        for (int k = 0; k < columns.length; k++) {
            double least = columns[k][0];
            double most = least;
            boolean beyond = true;
            for (double amount : columns[k]) {
                if (amount <= least || amount >= most) {
                    least = Math.min(least, amount);
                    most = Math.max(most, amount);
                    beyond = Math.max(least - amounts[k], amounts[k] - most)
                            > LEEWAY * (most - least) + 1e-9 * Math.abs(most);
                    if (!beyond) {
                        break;
                    }
                }
            }
            if (beyond) {
                outside.add(
                        outside.size() >= NAMED
                                ? ""
                                : Words.quote(names.get(k)) + " is " + Text.written(amounts[k]) + ", and was "
                                        + Text.written(least) + " to " + Text.written(most));
            }
        }
        return outside;
    }

    /** By Mahalanobis distance. It stops at the first row that is far enough out. */
    private boolean isFartherThanAnyRow(double[] amounts) {
        double[] means = Arrays.stream(columns).mapToDouble(Vectors::mean).toArray();
        double[][] root = scatterRoot(means);
        double[] step = amounts.clone();
        Vectors.add(step, -1, means);
        double[] standard = Triangular.solveTransposed(root, step);
        double enough = Vectors.dot(standard, standard) / ((1 + LEEWAY) * (1 + LEEWAY));
        double[][] eliminations = new double[root.length][];
        Arrays.setAll(
                eliminations,
                j -> IntStream.range(0, j)
                        .mapToDouble(k -> -root[k][j] / root[k][k])
                        .toArray());
        for (int from = 0; from < columns[0].length; from += BLOCK_ROWS) {
            job.checkpoint();
            double[][] block = centred(means, from);
            double[] distances = new double[block[0].length];
            for (int j = 0; j < block.length; j++) {
                double[] column = block[j];
                Vectors.addAll(column, eliminations[j], block, j, 0, column.length);
                double scale = 1 / (root[j][j] * root[j][j]);
                for (int i = 0; i < column.length; i++) {
                    distances[i] += scale * column[i] * column[i];
                }
            }
            for (double distance : distances) {
                if (distance >= enough) {
                    return false;
                }
            }
        }
        return true;
    }

    private double[][] scatterRoot(double[] means) {
        double[][] scatter = new double[columns.length][columns.length];
        // A long table's shape shows in blocks from all along it, and plan and rows are measured alike.
        int stride = BLOCK_ROWS * Math.max(1, columns[0].length / SHAPING_ROWS);
        for (int from = 0; from < columns[0].length; from += stride) {
            double[][] block = centred(means, from);
            double[][] part = Columns.gram(
                    block, DoubleStream.generate(() -> 1).limit(block[0].length).toArray(), job);
            for (int j = 0; j < part.length; j++) {
                Vectors.add(scatter[j], 1, part[j]);
            }
        }
        for (int j = 0; j < scatter.length; j++) {
            // A column that never varied has passed the test of its range.
            scatter[j][j] = scatter[j][j] == 0 ? Double.MAX_VALUE : scatter[j][j] * (1 + RIDGE);
        }
        Triangular.factor(scatter, 0, job);
        return scatter;
    }

    private double[][] centred(double[] means, int from) {
        double[][] block = new double[columns.length][];
        for (int j = 0; j < block.length; j++) {
            double[] part = Arrays.copyOfRange(columns[j], from, Math.min(columns[j].length, from + BLOCK_ROWS));
            for (int i = 0; i < part.length; i++) {
                part[i] -= means[j];
            }
            block[j] = part;
        }
        return block;
    }
}
