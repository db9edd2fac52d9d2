package dev.hedgerow.service.http;

import dev.hedgerow.solve.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** A decision as a table with a row for each variable. */
final class ResultCsv {
    /** Without it, Excel takes the file for its locale's encoding. */
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    /** Also after a semicolon or a line end, where a spreadsheet set to another separator would start a cell. */
    private static final Pattern FORMULA =
            Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*+[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20])");

    private ResultCsv() {}

    static byte[] write(Result result, Map<String, Double> solution) throws IOException {
        StringBuilder text = new StringBuilder().append(BYTE_ORDER_MARK);
        Result.PlugIn plugIn = result.plugIn();
        Result.FitSummary fit = result.fit();
        try (CSVPrinter csv = new CSVPrinter(text, CSVFormat.RFC4180)) {
            csv.printRecord("variable", "amount", "plug_in_amount", "estimate", "standard_error", "cost_at_objective");
            for (String name : solution.keySet()) {
                csv.printRecord(
                        FORMULA.matcher(name).replaceAll("$1'"),
                        cell(solution, name),
                        cell(plugIn == null ? null : plugIn.solution(), name),
                        cell(fit == null ? null : fit.coefficients(), name),
                        cell(fit == null ? null : fit.standardErrors(), name),
                        cell(result.coefficients(), name));
            }
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** A name that is safe in a header and on any file system. */
    static String fileName(String id) {
        return id.replaceAll("[^A-Za-z0-9_-]+", "_") + ".csv";
    }

    private static String cell(@Nullable Map<String, Double> values, String name) {
        return values == null ? "" : Objects.toString(values.get(name), "");
    }
}
