package dev.hedgerow.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The paper's example as a message. */
public final class Paper {
    static final String FILE = "examples/paper.json";
    static final double OBJECTIVE = 10.734241;

    private static final ObjectMapper JSON = new ObjectMapper();

    private Paper() {}

    /** With this id, or with none. */
    public static byte[] request(String id) throws IOException {
        ObjectNode request = (ObjectNode) JSON.readTree(new File(FILE));
        request.remove("id");
        return JSON.writeValueAsBytes(id == null ? request : request.put("id", id));
    }

    static JsonNode json(byte[] bytes) {
        try {
            return JSON.readTree(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
