package dev.hedgerow.bench;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Triangular;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Result;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A minimax job as ECOS takes it: minimise c'x with Ax = b and h - Gx in a cone. The last variable is the spread. */
final class ConeProgram {
    private final Rows equalities = new Rows();
    private final Rows cone = new Rows();
    private final double[] costs;
    private final int coneSize;

    /** Triplets, counted from one. */
    private static final class Rows {
        private final DoubleStream.Builder limits = DoubleStream.builder();
        private final DoubleStream.Builder rows = DoubleStream.builder();
        private final DoubleStream.Builder columns = DoubleStream.builder();
        private final DoubleStream.Builder values = DoubleStream.builder();
        private int count;

        void add(Constraint row, double sign, double limit) {
            if (Double.isFinite(limit)) {
                count++;
                limits.add(sign * limit);
                for (int term = 0; term < row.size(); term++) {
                    if (row.coefficient(term) != 0) {
                        rows.add(count);
                        columns.add(row.column(term) + 1.0);
                        values.add(sign * row.coefficient(term));
                    }
                }
            }
        }

        Stream<double[]> vectors() {
            return Stream.of(limits, rows, columns, values)
                    .map(part -> part.build().toArray());
        }
    }

    ConeProgram(LinearProgram model, Result.RegionSummary region) {
        int spread = model.variables().size();
        int[] estimated =
                region.variables().stream().mapToInt(model.names()::indexOf).toArray();
        costs = Arrays.copyOf(Vectors.times(-model.sense().sign(), centralCosts(model, region)), spread + 1);
        costs[spread] = region.radius();
        coneSize = estimated.length + 1;
        model.constraints().forEach(this::addLimits);
        for (int j = 0; j < spread; j++) {
            Variable variable = model.variables().get(j);
            addLimits(new Constraint("", new int[] {j}, new double[] {1}, variable.lower(), variable.upper()));
        }
        cone.add(new Constraint("", new int[] {spread}, new double[] {1}, 0, 0), -1, 0);
        double[][] factor = region.covariance().stream()
                .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
        Triangular.factor(factor, 0, new Job());
        for (double[] row : factor) {
            cone.add(new Constraint("", estimated, row, 0, 0), -1, 0);
        }
    }

    static double[] centralCosts(LinearProgram model, Result.RegionSummary region) {
        double[] costs = model.costs();
        List<String> names = model.names();
        for (int k = 0; k < region.variables().size(); k++) {
            costs[names.indexOf(region.variables().get(k))] = region.center().get(k);
        }
        return costs;
    }

    /** Writes vectors of little-endian doubles, each after its length. It can be called once. */
    Path write(Path file) throws IOException {
        double[] numbers = Stream.of(
                        Stream.of(costs), equalities.vectors(), cone.vectors(), Stream.of(new double[] {coneSize}))
                .flatMap(vectors -> vectors)
                .flatMapToDouble(vector -> DoubleStream.concat(DoubleStream.of(vector.length), Arrays.stream(vector)))
                .toArray();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(numbers);
        return Files.write(file, bytes.array());
    }

    private void addLimits(Constraint row) {
        if (row.lower() == row.upper()) {
            equalities.add(row, 1, row.upper());
        } else {
            cone.add(row, 1, row.upper());
            cone.add(row, -1, row.lower());
        }
    }
}
