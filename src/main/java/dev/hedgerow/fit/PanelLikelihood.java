package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.TallQr;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The restricted likelihood of one &rho; for errors that follow each other within groups. A group's level depends on
 * &rho; only through the group's size and its first and last row, so the table is summed up once, by size of group.
 * Everything is in the coordinates that make [X y] orthonormal.
 */
final class PanelLikelihood {
    private final Design design;
    private final Job job;
    private final int width;

    /** The Gram matrices of the steps from row to row, and of each group's last row less its first. */
    private final double[][] steps;

    private final double[][] spans;

    /** The direction of the level that all groups share. */
    private final double[] common;

    private final List<SizeClass> classes = new ArrayList<>();

    /** @param ends rows with the same Gram matrix as the sums of these groups' first and last rows, about their means */
    private record SizeClass(int size, int groups, double[][] ends) {}

    /** The design must be that of an unfiltered panel. */
    PanelLikelihood(Design design, Groups groups, Job job) {
        Regression data = design.data();
        this.design = design;
        this.job = job;
        this.width = data.parameters() + 1;
        double[][] table = Arrays.copyOf(data.columns(), width);
        table[width - 1] = data.outcomes();
        double[] means = Arrays.stream(table).mapToDouble(Vectors::mean).toArray();
        int[] firsts = IntStream.range(0, groups.rows())
                .filter(row -> groups.previous(row) < 0)
                .toArray();
        this.common = design.orthonormal(Vectors.times(Math.sqrt(data.rows()), means));
        GroupLevels differences = new GroupLevels(groups, 1, null);
        this.steps = gram(condensed(j -> differences.filter(table[j])));
        this.spans = gram(condensed(j -> IntStream.range(0, groups.count())
                .mapToDouble(group -> table[j][groups.lastRow(group)] - table[j][firsts[group]])
                .toArray()));
        IntStream.range(0, groups.count())
                .boxed()
                .collect(Collectors.groupingBy(groups::size, TreeMap::new, Collectors.toList()))
                .forEach((size, members) -> classes.add(new SizeClass(
                        size,
                        members.size(),
                        condensed(j -> members.stream()
                                .mapToDouble(group ->
                                        table[j][groups.lastRow(group)] + table[j][firsts[group]] - 2 * means[j])
                                .toArray()))));
    }

    /** Minus twice the restricted log likelihood, but for a constant. */
    double deviance(double rho) {
        double rest = 1 - rho;
        double[][] gram = new double[width][];
        for (int j = 0; j < width; j++) {
            gram[j] = Vectors.times(rho, steps[j]);
            Vectors.add(gram[j], rho * rest / 2, spans[j]);
            gram[j][j] += rest * rest;
        }
        addSquare(gram, 1 - rest * rest, common);
        double deviance = 0;
        for (SizeClass each : classes) {
            double information = rest * each.size() + 2 * rho;
            for (double[] row : each.ends()) {
                addSquare(gram, rho * rest * (0.5 - rho / information), row);
            }
            deviance += each.groups() * Math.log(information / (1 + rho));
        }
        Triangular.factor(gram, 0, job);
        for (int j = 0; j < width; j++) {
            deviance += 2 * (j == width - 1 ? design.data().degreesOfFreedom() : 1) * Math.log(gram[j][j]);
        }
        return deviance;
    }

    /** At most {@code width} rows with the same Gram matrix as these columns. */
    private double[][] condensed(IntFunction<double[]> column) {
        double[][] columns = new double[width][];
        job.crew().forEach(width, (long) design.data().rows() * width, (lane, j) -> columns[j] = column.apply(j));
        Stream<double[]> rows = columns[0].length > width
                ? Arrays.stream(TallQr.of(columns, job))
                : IntStream.range(0, columns[0].length)
                        .mapToObj(row -> Arrays.stream(columns)
                                .mapToDouble(values -> values[row])
                                .toArray());
        return rows.map(design::orthonormal).toArray(double[][]::new);
    }

    private double[][] gram(double[][] rows) {
        double[][] gram = new double[width][width];
        for (double[] row : rows) {
            addSquare(gram, 1, row);
        }
        return gram;
    }

    private void addSquare(double[][] gram, double factor, double[] row) {
        job.checkpoint();
        for (int j = 0; j < width; j++) {
            Vectors.add(gram[j], factor * row[j], row, j, width);
        }
    }
}
