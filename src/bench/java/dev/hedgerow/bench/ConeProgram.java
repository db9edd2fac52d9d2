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
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A minimax job as ECOS takes it: minimise c'x with Ax = b and h - Gx in a cone. Each covariance enters as its triangular
 * factor, and no zero is stored. If the objective is estimated, the last variable is its spread.
 */
final class ConeProgram {
    private final Rows equalities = new Rows();
    private final Rows cone = new Rows();
    private final double[] costs;
    private final LinearProgram model;
    private final Function<Result.RegionSummary, double[][]> covariance;
    private final DoubleStream.Builder coneSizes = DoubleStream.builder();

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

    /** The regions and margins are those of the job's result. */
    ConeProgram(LinearProgram model, Result result) {
        this(
                model,
                result,
                region -> region.covariance().stream()
                        .map(row ->
                                row.stream().mapToDouble(Double::doubleValue).toArray())
                        .toArray(double[][]::new));
    }

    /** A result with many costs leaves out their covariance. */
    ConeProgram(LinearProgram model, Result result, Function<Result.RegionSummary, double[][]> covariance) {
        this.model = model;
        this.covariance = covariance;
        int spread = model.variables().size();
        Result.RegionSummary region = result.region();
        Map<String, Result.ConstraintSummary> measured =
                Objects.requireNonNullElse(result.estimatedConstraints(), Map.of());
        costs = Arrays.copyOf(
                Vectors.times(-model.sense().sign(), region == null ? model.costs() : centralCosts(model, region)),
                region == null ? spread : spread + 1);
        model.constraints().stream()
                .filter(row -> !measured.containsKey(row.name()))
                .forEach(this::addLimits);
        for (int j = 0; j < costs.length; j++) {
            Variable variable = j < spread ? model.variables().get(j) : Variable.named("");
            addLimits(new Constraint("", new int[] {j}, new double[] {1}, variable.lower(), variable.upper()));
        }
        if (region != null) {
            costs[spread] = 1;
            cone.add(new Constraint("", new int[] {spread}, new double[] {1}, 0, 0), -1, 0);
            addExposure(region);
        }
        model.constraints().stream()
                .filter(row -> measured.containsKey(row.name()))
                .forEach(row -> addWorstCases(row, measured.get(row.name())));
    }

    private void addWorstCases(Constraint stated, Result.ConstraintSummary measured) {
        Map<Integer, Double> terms = new TreeMap<>();
        IntStream.range(0, stated.size()).forEach(term -> terms.put(stated.column(term), stated.coefficient(term)));
        List<String> names = model.names();
        IntStream.range(0, measured.region().variables().size())
                .forEach(k -> terms.put(
                        names.indexOf(measured.region().variables().get(k)),
                        measured.region().center().get(k)));
        double fixed = Objects.requireNonNullElse(terms.remove(-1), 0.0);
        Constraint centre = new Constraint(
                "",
                terms.keySet().stream().mapToInt(j -> j).toArray(),
                terms.values().stream().mapToDouble(value -> value).toArray(),
                0,
                0);
        for (int sign : new int[] {-1, 1}) {
            double limit = sign > 0 ? stated.upper() : stated.lower();
            if (Double.isFinite(limit)) {
                cone.add(centre, sign, limit - fixed - sign * Objects.requireNonNullElse(measured.margin(), 0.0));
                addExposure(measured.region());
            }
        }
    }

    /** Completes a cone. A fixed part is the region's last entry. */
    private void addExposure(Result.RegionSummary region) {
        int[] places = region.variables().stream()
                .mapToInt(model.names()::indexOf)
                .filter(place -> place >= 0)
                .toArray();
        double[][] factor = covariance.apply(region);
        Triangular.factor(factor, 0, new Job());
        for (double[] row : factor) {
            double[] scaled = Vectors.times(region.radius(), row);
            cone.add(
                    new Constraint("", places, Arrays.copyOf(scaled, places.length), 0, 0),
                    -1,
                    row.length > places.length ? -scaled[places.length] : 0);
        }
        coneSizes.add(factor.length + 1);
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
                        Stream.of(costs),
                        equalities.vectors(),
                        cone.vectors(),
                        Stream.of(
                                coneSizes.build().toArray(),
                                IntStream.range(0, model.variables().size())
                                        .filter(j -> model.variables().get(j).integer())
                                        .asDoubleStream()
                                        .toArray(),
                                new double[] {-model.sense().sign(), model.offset()}))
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

    /** Hands the program to a peer's script. It can be called once. */
    List<Entrant> enter(String script, String solver) throws IOException, InterruptedException {
        Path file = write(Files.createTempFile("hedgerow-cone", ".bin"));
        try {
            return Entrant.ofScript(script, solver, file.toString());
        } finally {
            Files.delete(file);
        }
    }
}
