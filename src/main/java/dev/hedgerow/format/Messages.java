package dev.hedgerow.format;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Reads the service's own messages. It stands apart so that a local solve never pays for starting data binding. */
final class Messages {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private Messages() {}

    static ObjectNode tree(byte[] message, String... required) {
        try {
            if (MAPPER.readTree(message) instanceof ObjectNode tree
                    && Arrays.stream(required).allMatch(tree::hasNonNull)) {
                return tree;
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
        throw new Rejection(
                ErrorCode.MALFORMED_JSON, "", "The message is no object with " + Words.list(List.of(required)) + ".");
    }

    static <T> T bind(ObjectNode tree, Class<T> type) {
        try {
            return MAPPER.treeToValue(tree, type);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    static Rejection unreadable(Exception cause) {
        return new Rejection(ErrorCode.MALFORMED_JSON, "", "The message cannot be read: " + cause.getMessage());
    }
}
