package dev.hedgerow.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.job.Api;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.solve.Result;
import java.time.Instant;
import java.time.format.DateTimeParseException;

/** A progress event as one flat JSON object. */
@Api
public final class ProgressJson {
    private ProgressJson() {}

    public static byte[] write(ProgressEvent event) {

        JsonOutput.Fields fields = out -> out.field("id", event.id())
                .field("run", event.run())
                .field("sequence", event.sequence())
                .field("time", event.time().toString())
                .components(event.progress())
                .field("request", event.request());
        return JsonOutput.bytes(fields);
    }

    /** Reads an event, passing over fields that it does not know; anything else throws a {@link Rejection}. */
    public static ProgressEvent read(byte[] message) {
        ObjectNode tree = Messages.tree(message, "id", "run", "sequence", "time", "phase");
        try {
            return new ProgressEvent(
                    tree.path("id").asText(),
                    tree.path("run").asText(),
                    tree.path("sequence").asLong(),
                    Instant.parse(tree.path("time").asText()),
                    tree.path("request") instanceof ObjectNode origin
                            ? Messages.bind(origin, Result.Origin.class)
                            : null,
                    Messages.bind(tree, Progress.class));
        } catch (DateTimeParseException e) {
            throw Messages.unreadable(e);
        }
    }
}
