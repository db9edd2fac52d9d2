package dev.hedgerow.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.hedgerow.format.bytes.Heap;
import dev.hedgerow.format.bytes.LimitedStream;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Labels;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A cursor on one JSON document. It reads the value that it stands on, or rejects it and says where it is. */
final class JsonInput {
    static final JsonFactory FACTORY = JsonFactory.builder()
            // Names are the users' own: they must not pile up in the process from one request to the next.
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(
                            (int) Math.min(Capacity.FILE_BYTES, Math.max(Capacity.REQUEST_BYTES, Heap.BYTES / 8)))
                    .build())
            .build();

    /** Names and objects are what a reader keeps.  The floor leaves room for the largest real message. */
    private static final long MOST_HELD = Math.max(5_000_000, Heap.BYTES / 100);

    /** Up to here a double holds every whole number. */
    private static final double LARGEST_EXACT = 0x1p53;

    private final JsonParser parser;
    private final String root;
    private long held;

    private JsonInput(JsonParser parser, String root) {
        this.parser = parser;
        this.root = root;
    }

    /**
     * Gives the document's value to the reader. Where the reader rejects it, the rest is still scanned, since broken
     * syntax is the more useful thing to report; {@code lateId} then gets an id that the reader did not reach.
     *
     * @param root the document's place in a request, as a JSON pointer
     */
    static void parse(InputStream source, String root, Consumer<JsonInput> reader, Consumer<String> lateId) {
        try (JsonParser parser = FACTORY.createParser(new LimitedStream(source, root))) {
            JsonInput in = new JsonInput(parser, root);
            if (in.advance() == null) {
                throw new Rejection(ErrorCode.MALFORMED_JSON, root, "There is no JSON here: the text is empty.");
            }
            try {
                reader.accept(in);
            } catch (Rejection rejection) {
                if (rejection.code() != ErrorCode.MALFORMED_JSON && rejection.code() != ErrorCode.TOO_LARGE) {
                    in.skipRest(lateId);
                }
                throw rejection;
            }
            if (in.advance() != null) {
                throw in.malformed(parser.currentTokenLocation(), "more follows the end; send one value at a time");
            }
        } catch (CharConversionException e) {
            throw new Rejection(ErrorCode.MALFORMED_JSON, root, "This is not JSON text in UTF-8.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Steps through an object's fields, which must be among the known ones. A null counts as left out. */
    Iterable<String> fields(List<String> known) {
        return fields(known, Set.of());
    }

    /** The same, where null has a meaning of its own for some fields. */
    Iterable<String> fields(List<String> known, Set<String> nullable) {
        return names(name -> {
            if (!known.contains(name)) {
                String message = "Unknown field " + Words.quote(name) + "." + Words.didYouMean(name, known);
                throw new Rejection(ErrorCode.INVALID_REQUEST, path(), message);
            }
            return !isNull() || nullable.contains(name);
        });
    }

    /** Steps through an object whose keys are the user's names. */
    Iterable<String> keys() {
        return names(name -> true);
    }

    /** Runs the reader on each element of an array, and returns their number. */
    int elements(IntConsumer reader) {
        expect(parser.hasToken(JsonToken.START_ARRAY), "an array");
        int count = 0;
        while (advance() != JsonToken.END_ARRAY) {
            reader.accept(count++);
        }
        return count;
    }

    <T> List<T> list(Supplier<T> element) {
        return list(element, Integer.MAX_VALUE, "elements");
    }

    <T> List<T> list(Supplier<T> element, int limit, String what) {
        List<T> list = new ArrayList<>();
        elements(index -> {
            if (index >= limit) {
                Capacity.require(index + 1L, limit, path(), what);
            }
            list.add(element.get());
        });
        return list;
    }

    /** An object whose keys are the user's names. */
    <T> Map<String, T> map(Supplier<T> value) {
        Map<String, T> map = new LinkedHashMap<>();
        keys().forEach(key -> map.put(key, value.get()));
        return map;
    }

    boolean isText() {
        return parser.hasToken(JsonToken.VALUE_STRING);
    }

    /** A string, or a number as text. */
    String label() {
        return isText() ? text() : Labels.ofNumber(number());
    }

    boolean isNull() {
        return parser.hasToken(JsonToken.VALUE_NULL);
    }

    String text() {
        expect(parser.hasToken(JsonToken.VALUE_STRING), "a string");
        return currentText();
    }

    boolean bool() {
        expect(parser.currentToken().isBoolean(), "true or false");
        return parser.hasToken(JsonToken.VALUE_TRUE);
    }

    double number() {
        expect(parser.currentToken().isNumeric(), "a number");
        try {
            return parser.getDoubleValue();
        } catch (IOException e) {
            throw explain(e);
        }
    }

    /** A number, or {@code none} for null. */
    double numberOr(double none) {
        return isNull() ? none : number();
    }

    /** A whole number, which may be written as 20.0 or 1e3. */
    long whole() {
        double value = number();
        if (parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
            expect(value == Math.rint(value) && Math.abs(value) <= LARGEST_EXACT, "a whole number");
            return (long) value;
        }
        try {
            return Long.parseLong(currentText());
        } catch (NumberFormatException e) {
            throw wrong("a whole number that fits in 64 bits");
        }
    }

    int count() {
        long value = whole();
        expect(value == (int) value, "a whole number from 0 to " + Integer.MAX_VALUE);
        return (int) value;
    }

    <E extends Enum<?>> E choice(E[] constants) {
        List<String> allowed = Arrays.stream(constants).map(Words::of).toList();
        int place = parser.hasToken(JsonToken.VALUE_STRING) ? allowed.indexOf(currentText()) : -1;
        expect(place >= 0, "one of " + Words.list(allowed));
        return constants[place];
    }

    /** The JSON pointer of the current value; at the end of an object or array, of that. */
    String path() {
        return root + parser.getParsingContext().pathAsPointer();
    }

    /** Rejects the current value. */
    Rejection invalid(String message) {
        return invalid(path(), message);
    }

    /** A rejection with the code of the part of the request that the path lies in. */
    static Rejection invalid(String path, String message) {
        ErrorCode code = ErrorCode.INVALID_REQUEST;
        if (path.startsWith("/model")) {
            code = ErrorCode.INVALID_MODEL;
        } else if (path.matches("(?s)(/estimatedConstraints/[^/]*)?/(observations|samples).*")) {
            code = ErrorCode.INVALID_OBSERVATIONS;
        }
        return new Rejection(code, path, message);
    }

    /** The value of a field that the object at the path must have. */
    static <T> T required(@Nullable T value, String path, String field) {
        if (value == null) {
            throw invalid(path + "/" + field, "The field " + Words.quote(field) + " is missing; add it.");
        }
        return value;
    }

    /** Whether the parser stands on a string in the top-level field {@code id}. */
    static boolean atId(JsonParser parser) {
        return parser.hasToken(JsonToken.VALUE_STRING)
                && parser.getParsingContext().getNestingDepth() == 1
                && "id".equals(parser.getParsingContext().getCurrentName());
    }

    /** For one pass only, in which each value is read before the next name is asked for. */
    private Iterable<String> names(Predicate<String> wanted) {
        expect(parser.hasToken(JsonToken.START_OBJECT), "an object");
        Set<String> seen = new HashSet<>();
        return () -> new Iterator<>() {
            private String name = "";

            @Override
            public boolean hasNext() {
                while (advance() == JsonToken.FIELD_NAME) {
                    name = currentText();
                    if (!seen.add(name)) {
                        throw invalid("The key " + Words.quote(name) + " stands twice in one object; keep one.");
                    }
                    advance();
                    if (wanted.test(name)) {
                        return true;
                    }
                }
                return false;
            }

            @Override
            public String next() {
                return name;
            }
        };
    }

    private void skipRest(Consumer<String> lateId) {
        while (!parser.getParsingContext().inRoot() && advance() != null) {
            if (atId(parser)) {
                lateId.accept(currentText());
            }
        }
    }

    private @Nullable JsonToken advance() {
        try {
            JsonToken token = parser.nextToken();
            boolean kept =
                    token == JsonToken.FIELD_NAME || token == JsonToken.VALUE_STRING || token == JsonToken.START_OBJECT;
            if (kept && ++held > MOST_HELD) {
                throw Heap.tooSmall("The request", root);
            }
            int depth = parser.getParsingContext().getNestingDepth();
            if (depth > Capacity.JSON_DEPTH) {
                Capacity.require(depth, Capacity.JSON_DEPTH, path(), "levels of nesting");
            }
            return token;
        } catch (IOException e) {
            throw explain(e);
        }
    }

    private String currentText() {
        try {
            return parser.getText();
        } catch (IOException e) {
            throw explain(e);
        }
    }

    private void expect(boolean holds, String kind) {
        if (!holds) {
            throw wrong(kind);
        }
    }

    private Rejection wrong(String kind) {
        String found = switch (parser.currentToken()) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "an array";
            case VALUE_STRING -> "the string " + Words.quote(currentText());
            default -> currentText();
        };
        String path = path();
        return invalid((path.isEmpty() ? "A request" : path) + " must be " + kind + ", not " + found + ".");
    }

    private RuntimeException explain(IOException failure) {
        if (failure instanceof StreamConstraintsException) {
            if (String.valueOf(failure.getMessage()).startsWith("String value length")) {
                return Heap.tooSmall("A string", path());
            }
            String message = "A key or number is too long: a key may have 50,000 characters, and a number 1,000.";
            return new Rejection(ErrorCode.TOO_LARGE, root, message);
        }
        if (failure instanceof JsonEOFException) {
            return malformed(parser.currentLocation(), "the text ends too early");
        }
        if (failure instanceof JsonProcessingException syntax) {
            // Jackson's advice on its own settings is of no use to the sender.
            String cause = syntax.getOriginalMessage()
                    .replaceFirst(
                            "(?s)(: enable `| \\(not recognized as one| \\((start marker|for \\w+ starting) at).*", "");
            return malformed(Objects.requireNonNullElse(syntax.getLocation(), parser.currentLocation()), cause);
        }
        if (failure instanceof CharConversionException) {
            return malformed(parser.currentLocation(), "the text is not UTF-8");
        }
        return new UncheckedIOException(failure);
    }

    private Rejection malformed(JsonLocation at, String cause) {
        String place = "line " + at.getLineNr() + ", column " + at.getColumnNr();
        return new Rejection(ErrorCode.MALFORMED_JSON, path(), "Not valid JSON at " + place + ": " + cause + ".");
    }
}
