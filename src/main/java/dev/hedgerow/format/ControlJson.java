package dev.hedgerow.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.job.Api;
import dev.hedgerow.job.Rejection;
import org.jspecify.annotations.Nullable;

/** A message on the control topic. */
@Api
public final class ControlJson {
    private static final String CANCEL = "cancel";

    private ControlJson() {}

    public static byte[] cancel(String id) {
        JsonOutput.Fields fields = out -> out.field("id", id).field("action", CANCEL);
        return JsonOutput.bytes(fields);
    }

    /** The id that the message cancels; null if it is anything but a cancel. */
    public static @Nullable String cancelledId(byte @Nullable [] message) {
        if (message == null) {
            return null;
        }
        try {
            ObjectNode tree = Messages.tree(message, "id", "action");
            String id = tree.path("id").textValue();
            return CANCEL.equals(tree.path("action").textValue()) && id != null && RequestReader.isUsableId(id)
                    ? id
                    : null;
        } catch (Rejection unreadable) {
            return null;
        }
    }
}
