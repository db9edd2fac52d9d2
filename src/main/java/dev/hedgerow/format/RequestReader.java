package dev.hedgerow.format;

import com.fasterxml.jackson.core.JsonParser;
import dev.hedgerow.job.Api;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.solve.Request;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Reads a request from JSON. Whatever is wrong with it comes out as a {@link Rejection}. */
@Api
public final class RequestReader {
    private RequestReader() {}

    /** Reads a message, of up to {@link Capacity#REQUEST_BYTES}. */
    public static Request read(byte[] message) {
        requireMessageSize(message.length);
        return read(new ByteArrayInputStream(message));
    }

    /**
     * Reads a local file, of up to {@link Capacity#FILE_BYTES}, and leaves the stream open.
     *
     * @throws UncheckedIOException if the stream fails
     */
    public static Request read(InputStream source) {
        RequestDraft draft = new RequestDraft();
        draft.read(source);
        return draft.build();
    }

    /** Rejects a length that is too much for one message. */
    public static void requireMessageSize(int bytes) {
        Capacity.require(bytes, Capacity.REQUEST_BYTES, "", "bytes in a request");
    }

    /** The id of a request, even of a bad one; null if it has no usable id before its syntax breaks. */
    public static @Nullable String idOf(byte[] message) {
        try (JsonParser parser = JsonInput.FACTORY.createParser(message)) {
            while (parser.nextToken() != null && !parser.getParsingContext().inRoot()) {
                if (JsonInput.atId(parser)) {
                    return isUsableId(parser.getText()) ? parser.getText() : null;
                }
            }
            return null;
        } catch (IOException e) {
            return null;
        }
    }

    /** Whether the text can be a job's id: not blank, and within the limit. */
    public static boolean isUsableId(String id) {
        return !id.isBlank() && id.codePointCount(0, id.length()) <= Capacity.ID_CHARACTERS;
    }
}
