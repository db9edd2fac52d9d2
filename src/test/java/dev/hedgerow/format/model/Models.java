package dev.hedgerow.format.model;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import java.io.StringReader;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads models from one-line texts, in which ~ is a line end, and prints them for comparison. */
final class Models {
    private Models() {}

    static ParsedModel read(String text) {
        return ModelFormat.detect(new StringReader(text.replace('~', '\n'))).model();
    }

    static Rejection rejection(String text) {
        return assertThrows(Rejection.class, () -> read(text));
    }

    static String warnings(ParsedModel model) {
        return model.warnings().stream().map(Warning::code).collect(Collectors.joining(" "));
    }

    /** As {@code x 2 [0 inf] int}: name, cost, bounds. */
    static String variables(ParsedModel model) {
        return model.program().variables().stream()
                .map(v -> v.name() + " " + number(v.cost()) + " " + range(v.lower(), v.upper())
                        + (v.integer() ? " int" : ""))
                .collect(Collectors.joining("; "));
    }

    /** As {@code cap: 2 x 1 y [-inf 4]}. */
    static String constraints(ParsedModel model) {
        List<String> names = model.program().names();
        return model.program().constraints().stream()
                .map(row -> row.name() + ": "
                        + IntStream.range(0, row.size())
                                .mapToObj(
                                        term -> number(row.coefficient(term)) + " " + names.get(row.column(term)) + " ")
                                .collect(Collectors.joining())
                        + range(row.lower(), row.upper()))
                .collect(Collectors.joining("; "));
    }

    private static String range(double lower, double upper) {
        return "[" + number(lower) + " " + number(upper) + "]";
    }

    private static String number(double value) {
        return String.valueOf(value + 0.0).replace("Infinity", "inf").replaceFirst("\\.0$", "");
    }
}
