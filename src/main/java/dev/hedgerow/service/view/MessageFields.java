package dev.hedgerow.service.view;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The few top-level fields of a request, event or result that the view keeps, read without building the rest.
 *
 * @param method the five choices that name a method, with defaults for those left out
 */
record MessageFields(
        boolean wellFormed,
        @Nullable String status,
        @Nullable String run,
        @Nullable Double objective,
        Map<String, String> method) {
    private static final JsonFactory JSON = new JsonFactory();
    private static final int LONGEST_WORD = 32;
    private static final Map<String, String> DEFAULT_METHOD = Map.of(
            "estimator", Words.of(Method.DEFAULT.estimator()),
            "region", Words.of(Method.DEFAULT.region()),
            "search", Words.of(Method.DEFAULT.search()),
            "outlook", Words.of(Method.DEFAULT.outlook()),
            "formulas", Words.of(Method.DEFAULT.formulas()));
    private static final MessageFields MALFORMED = new MessageFields(false, null, null, null, DEFAULT_METHOD);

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

    private static MessageFields read(JsonParser parser) throws IOException {
        String status = null;
        String run = null;
        Double objective = null;
        Map<String, String> method = DEFAULT_METHOD;
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            switch (field) {
                case "status" -> status = word(parser);
                case "run" -> run = word(parser);
                case "objective" -> objective = value.isNumeric() ? Double.valueOf(parser.getDoubleValue()) : null;
                case "method" -> method = value == JsonToken.START_OBJECT ? method(parser) : method;
                default -> {}
            }
            parser.skipChildren();
        }
        return parser.nextToken() == null ? new MessageFields(true, status, run, objective, method) : MALFORMED;
    }

    private static Map<String, String> method(JsonParser parser) throws IOException {
        Map<String, String> method = new HashMap<>(DEFAULT_METHOD);
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            String word = word(parser);
            if (word != null) {
                method.replace(field, word);
            }
            parser.skipChildren();
        }
        return method.equals(DEFAULT_METHOD) ? DEFAULT_METHOD : Map.copyOf(method);
    }

    private static @Nullable String word(JsonParser parser) throws IOException {
        return parser.currentToken() == JsonToken.VALUE_STRING && parser.getTextLength() <= LONGEST_WORD
                ? parser.getText()
                : null;
    }
}
