package dev.hedgerow.bench;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Request;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded decisions uniform on 0 to 5, with costs between 1 and 2 and standard normal errors. */
final class SyntheticTable {
    private SyntheticTable() {}

    static Observations of(int rows, int costs) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] columns = new double[costs + 1][];
        columns[costs] = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
        for (int j = 0; j < costs; j++) {
            columns[j] = random.doubles(rows, 0, 5).toArray();
            Vectors.add(columns[costs], 1 + (double) j / costs, columns[j]);
        }
        return Observations.ofColumns(
                IntStream.rangeClosed(0, costs)
                        .mapToObj(j -> j < costs ? "x" + (j + 1) : "y")
                        .toList(),
                columns);
    }

    /** The table with a model that shares one unit among its variables. */
    static Request request(Observations table, Method.Builder method) {
        List<String> names = table.columns().subList(0, table.columns().size() - 1);
        LinearProgram.Builder model = LinearProgram.builder(Sense.MAXIMIZE);
        names.forEach(name -> model.variable(Variable.named(name)));
        model.atMost("budget", names.stream().collect(Collectors.toMap(name -> name, name -> 1)), 1);
        return Request.of(model.build(), table).withMethod(method.build());
    }

    /** Hands the very same numbers to a peer's script. */
    static List<Entrant> enter(String script, Observations table, String... options)
            throws IOException, InterruptedException {
        ByteBuffer bytes = ByteBuffer.allocate(
                        Double.BYTES * table.rowCount() * table.columns().size())
                .order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, table.columns().size())
                .forEach(j -> Arrays.stream(table.column(j)).forEach(bytes::putDouble));
        Path file = Files.write(Files.createTempFile("hedgerow-table", ".bin"), bytes.array());
        try {
            Stream<String> place = Stream.of(file.toString(), String.valueOf(table.rowCount()));
            return Entrant.ofScript(
                    script, Stream.concat(place, Stream.of(options)).toArray(String[]::new));
        } finally {
            Files.delete(file);
        }
    }
}
