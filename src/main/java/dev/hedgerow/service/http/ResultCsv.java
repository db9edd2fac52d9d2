package dev.hedgerow.service.http;

import dev.hedgerow.format.Records;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.solve.Claim;
import dev.hedgerow.solve.Result;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A decision as a table with a row for each variable. */
final class ResultCsv {
    private static final String HEADER =
            "variable,amount,plug_in_amount,estimate,standard_error,cost_at_objective,baseline,claim,confidence,warnings";

    private ResultCsv() {}

    static byte[] write(Result result, Map<String, Double> solution) throws IOException {

        Result.PlugIn plugIn = result.plugIn();
        Result.FitSummary fit = result.fit();
        Result.BaselineSummary baseline = result.baseline();
        Method method = result.method();
        Claim claim = Objects.requireNonNull(result.claim());
        String first = solution.keySet().iterator().next();
        String warnings = result.warnings().stream()
                .map(warning -> warning.message() + " (" + warning.code() + ")")
                .collect(Collectors.joining(" "));
        Stream<List<Object>> rows = solution.keySet().stream()
                .map(name -> List.of(
                        name,
                        cell(solution, name),
                        cell(plugIn == null ? null : plugIn.solution(), name),
                        cell(fit == null ? null : fit.coefficients(), name),
                        cell(fit == null ? null : fit.standardErrors(), name),
                        cell(result.coefficients(), name),
                        cell(baseline == null ? null : baseline.amounts(), name),
                        Words.of(claim.kind()),
                        claim.kind() == Claim.Kind.EXACT || method == null ? "" : method.confidence(),
                        name.equals(first) ? warnings : ""));
        return Records.csv(Stream.concat(Stream.of(List.of(HEADER.split(","))), rows));
    }

    /** A name that is safe in a header and on any file system. */
    static String fileName(String id) {
        return id.replaceAll("[^A-Za-z0-9_-]+", "_") + ".csv";
    }

    private static Object cell(@Nullable Map<String, Double> values, String name) {
        return values == null ? "" : Objects.requireNonNullElse(values.get(name), "");
    }
}
