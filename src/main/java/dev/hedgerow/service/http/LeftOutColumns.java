package dev.hedgerow.service.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.solve.Request;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns that a form leaves out on purpose, which need no warning that they are not used. */
final class LeftOutColumns {
    private static final ObjectMapper JSON = new ObjectMapper();

    private LeftOutColumns() {}

    /** @param part their names, as a JSON array */
    static Request excused(Request request, byte @Nullable [] part) {
        if (part == null || part.length == 0) {
            return request;
        }
        List<String> names = names(part);
        List<Warning> kept = request.warnings().stream()
                .filter(warning -> !namesOnly(warning, names))
                .toList();
        return new Request(
                request.id(),
                request.model(),
                request.evidence(),
                request.method(),
                request.limits(),
                kept,
                request.baseline(),
                request.estimatedConstraints(),
                request.stated());
    }

    /** A warning that also names something else stays, such as the variable that a column may be meant for. */
    private static boolean namesOnly(Warning warning, List<String> names) {
        String rest = warning.message();
        for (String name : names) {
            rest = rest.replace(Words.quote(name), "");
        }
        return warning.code().equals("unused_column") && !rest.contains("\"");
    }

    private static List<String> names(byte[] part) {
        try {
            String[] names = JSON.readValue(part, String[].class);
            if (names != null && !Arrays.asList(names).contains(null)) {
                return List.of(names);
            }
            throw notNames();
        } catch (IOException e) {
            throw notNames();
        }
    }

    private static HttpProblem notNames() {
        return HttpProblem.invalid("The part " + Words.quote(Body.LEFT_OUT) + " must be a JSON array of column names.");
    }
}
