package dev.hedgerow.service.view;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.report.ResultReport;
import dev.hedgerow.solve.Claim;
import dev.hedgerow.solve.ClaimFigures;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The few top-level fields of a request, event or result that the view keeps, read without building the rest.
 *
 * @param method with defaults for what is left out
 */
record MessageFields(
        boolean wellFormed,
        @Nullable String status,
        @Nullable String run,
        @Nullable Double objective,
        MethodName method,
        JobSummary.@Nullable Claimed claim) {
    private static final JsonFactory JSON = new JsonFactory();
    private static final int LONGEST_WORD = 32;
    private static final int MOST_SETTINGS = 64;
    private static final int MOST_BYTES_ROUNDED = 64 << 10;

    private static final MessageFields MALFORMED = new MessageFields(false, null, null, null, MethodName.DEFAULT, null);

    static MessageFields at(byte @Nullable [] message) {
        if (message == null) {
            return MALFORMED;
        }
        try (JsonParser parser = JSON.createParser(message)) {
            return parser.nextToken() == JsonToken.START_OBJECT ? read(parser) : MALFORMED;
        } catch (IOException e) {
            return MALFORMED;
        }
    }

    /** A result of an earlier release has no claim, which is then worked out. */
    static MessageFields ofResult(byte @Nullable [] message) {
        MessageFields fields = at(message);
        if (message == null || fields.objective() == null) {
            return fields;
        }
        return (fields.claim() == null ? at(ResultJson.withClaim(message)) : fields).rounded(message);
    }

    /** With the digits that the job's own page shows. They depend on the whole result, so a large one keeps every digit. */
    private MessageFields rounded(byte[] result) {
        if (claim == null || objective == null || result.length > MOST_BYTES_ROUNDED) {
            return this;
        }
        try {
            String figure = new ClaimFigures(ResultJson.read(result)).promise(objective);
            return new MessageFields(
                    wellFormed,
                    status,
                    run,
                    objective,
                    method,
                    new JobSummary.Claimed(claim.kind(), claim.noGain(), figure));
        } catch (RuntimeException unreadable) {
            // Any producer can write to the topic, and one odd record must not stop the list.
            return this;
        }
    }

    private static MessageFields read(JsonParser parser) throws IOException {
        String status = null;
        String run = null;
        Double objective = null;
        MethodName method = MethodName.DEFAULT;
        Map<String, String> claimed = Map.of();
        boolean minimizing = false;
        boolean baseline = false;
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            switch (field) {
                case "status" -> status = word(parser);
                case "run" -> run = word(parser);
                case "objective" -> objective = value.isNumeric() ? Double.valueOf(parser.getDoubleValue()) : null;
                case "method" -> method = value == JsonToken.START_OBJECT ? method(parser) : method;
                case "sense" -> minimizing = "minimize".equals(word(parser));
                case "baseline" -> baseline = value == JsonToken.START_OBJECT;
                case "claim" -> claimed = value == JsonToken.START_OBJECT ? claim(parser) : Map.of();
                default -> {}
            }
            parser.skipChildren();
        }
        String kind = claimed.get("kind");
        JobSummary.Claimed claim = kind == null
                ? null
                : new JobSummary.Claimed(
                        kind,
                        Claim.NO_GAIN.equals(claimed.get("label")),
                        ResultReport.figure(objective, minimizing && baseline));
        return parser.nextToken() == null ? new MessageFields(true, status, run, objective, method, claim) : MALFORMED;
    }

    private static MethodName method(JsonParser parser) throws IOException {
        Map<String, String> choices = new HashMap<>();
        double confidence = MethodName.DEFAULT.confidence();
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            if (parser.nextToken().isNumeric()
                    && field.equals("confidence")
                    && Double.isFinite(parser.getDoubleValue())) {
                confidence = parser.getDoubleValue();
            }
            String word = parser.currentToken().isBoolean() ? parser.getText() : word(parser);
            if (word != null && choices.size() < MOST_SETTINGS) {
                choices.put(field, word);
            }
            parser.skipChildren();
        }
        MethodName method = MethodName.of(choices, confidence);
        return method.equals(MethodName.DEFAULT) ? MethodName.DEFAULT : method;
    }

    private static Map<String, String> claim(JsonParser parser) throws IOException {
        Map<String, String> words = new HashMap<>();
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            String word = field.equals("kind") || field.equals("label") ? word(parser) : null;
            if (word != null) {
                words.put(field, word);
            }
            parser.skipChildren();
        }
        return words;
    }

    private static @Nullable String word(JsonParser parser) throws IOException {
        return parser.currentToken() == JsonToken.VALUE_STRING && parser.getTextLength() <= LONGEST_WORD
                ? parser.getText()
                : null;
    }
}
