package dev.hedgerow.service.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.format.RequestChanges;
import dev.hedgerow.format.RequestOption;
import dev.hedgerow.solve.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;

/** A job's request with changes. Under {@code auto}, a setting that is given as null is left open again. */
final class Rerun {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Rerun() {}

    static Request of(Request earlier, byte[] changes) {
        // This also rejects changes that are malformed, in the words that a request would get.
        Request changed = RequestChanges.apply(changes, earlier);
        if (!changed.method().auto()) {
            return changed;
        }
        try {
            return reopened(changed, JSON.readTree(changes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A setting is open if it is at its default and is not listed as stated. */
    private static Request reopened(Request request, JsonNode changes) throws IOException {
        ObjectNode reset = JSON.createObjectNode().put("id", request.id());
        ObjectNode defaults = reset.putObject("method");
        Set<String> stated = new HashSet<>(request.stated());
        for (RequestOption option : RequestOption.all()) {
            if (changes.at(option.path()).isNull()
                    && option.standard() != null
                    && !option.name().equals("auto")) {
                defaults.putPOJO(option.name(), option.standard());
                stated.remove(option.path());
            }
        }
        return RequestChanges.apply(JSON.writeValueAsBytes(reset), request).withStated(stated);
    }
}
