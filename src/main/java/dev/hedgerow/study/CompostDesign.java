package dev.hedgerow.study;

import dev.hedgerow.format.RequestReader;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A synthetic stand-in for the paper's tax on metals in waste. examples/compost describes it. */
final class CompostDesign {
    static final int ENTERPRISES = 76;
    /** The kilograms of each metal in an average enterprise's waste in a year. */
    static final Map<String, Double> CONTENTS = Map.ofEntries(
            Map.entry("aluminium", 900.0),
            Map.entry("cadmium", 6.0),
            Map.entry("chromium", 60.0),
            Map.entry("copper", 210.0),
            Map.entry("iron", 2400.0),
            Map.entry("mercury", 2.0),
            Map.entry("nickel", 45.0),
            Map.entry("lead", 110.0),
            Map.entry("zinc", 380.0));

    static final LinearProgram MODEL = readModel();

    private static final double NOISE = 900;

    private CompostDesign() {}

    /** Each enterprise's rates, uniform within the legal range, and the tax that it paid; both to the cent. */
    static Observations draw(SplittableRandom random) {
        List<Variable> metals = MODEL.variables();
        double[][] rows = new double[ENTERPRISES][metals.size() + 1];
        for (double[] row : rows) {
            double tax = NOISE * random.nextGaussian();
            for (int j = 0; j < metals.size(); j++) {
                Variable metal = metals.get(j);
                row[j] = toCents(random.nextDouble(metal.lower(), metal.upper()));
                tax += row[j] * Objects.requireNonNull(CONTENTS.get(metal.name()));
            }
            row[metals.size()] = toCents(tax);
        }
        return Observations.ofRows(
                Stream.concat(MODEL.names().stream(), Stream.of("tax")).toList(), rows);
    }

    private static double toCents(double amount) {
        return Math.rint(100 * amount) / 100;
    }

    private static LinearProgram readModel() {
        try (InputStream file =
                Objects.requireNonNull(CompostDesign.class.getResourceAsStream("/examples/compost/model.json"))) {
            String request = "{\"model\": " + new String(file.readAllBytes(), StandardCharsets.UTF_8) + "}";
            return RequestReader.read(request.getBytes(StandardCharsets.UTF_8)).model();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
