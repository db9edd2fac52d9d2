package dev.hedgerow.service.kafka;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.hedgerow.format.RequestReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes a request out of the wrappings that common clients put around it. */
public final class Envelope {
    /** A schema registry's serializer writes a zero byte and the schema's four-byte id. */
    private static final int FRAME_BYTES = 5;

    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    @SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, never compared.
    private record Content(byte[] request, @Nullable String eventId) {}

    private Envelope() {}

    /** The request in a record's value: the value itself, unless it is framed or a structured CloudEvent. */
    public static byte[] open(byte @Nullable [] value) {
        return read(value).request();
    }

    /** The id of a structured CloudEvent, if the value is one and a job can have that id. */
    public static @Nullable String eventId(byte @Nullable [] value) {
        String id = read(value).eventId();
        return id != null && RequestReader.isUsableId(id) ? id : null;
    }

    private static Content read(byte @Nullable [] value) {
        if (value == null) {
            return new Content(new byte[0], null);
        }
        // UTF-16 may start with a zero byte too, but then has one in every pair of the first few.
        boolean framed = value.length > FRAME_BYTES + 1
                && value[0] == 0
                && value[FRAME_BYTES] == '{'
                && value[FRAME_BYTES + 1] != 0;
        byte[] json = framed ? Arrays.copyOfRange(value, FRAME_BYTES, value.length) : value;
        try (JsonParser parser = JSON.createParser(json)) {
            return parser.nextToken() == JsonToken.START_OBJECT ? readEvent(parser, json) : new Content(json, null);
        } catch (IOException notJson) {
            // The request's own reader says what is wrong, and where.
            return new Content(json, null);
        }
    }

    private static Content readEvent(JsonParser parser, byte[] json) throws IOException {
        boolean event = false;
        byte[] data = null;
        String id = null;
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            int start = (int) parser.currentTokenLocation().getByteOffset();
            event |= name.equals("specversion");
            if (name.equals("data") && value == JsonToken.START_OBJECT && start >= 0) {
                parser.skipChildren();
                data = Arrays.copyOfRange(
                        json, start, (int) parser.currentLocation().getByteOffset());
            } else if (value.isStructStart()) {
                // An event's other attributes are scalars, so a large request is not read twice.
                return new Content(json, null);
            } else if (name.equals("data")) {
                data = parser.getText().getBytes(StandardCharsets.UTF_8);
            } else if (name.equals("data_base64")) {
                data = parser.getBinaryValue();
            } else if (name.equals("id") && value == JsonToken.VALUE_STRING) {
                id = parser.getText();
            }
        }
        return event && data != null ? new Content(data, id) : new Content(json, null);
    }
}
