package dev.hedgerow.format;

import dev.hedgerow.format.table.Preview;
import dev.hedgerow.job.Rejection;
import java.io.StringReader;
import java.util.List;
import java.util.Map;

/** Shows how a table's file would be read. */
public final class TablePreview {
    /** A model needs a variable, so this one has one with a name that no table is likely to use. */
    private static final Map<String, ?> NO_MODEL =
            Map.of("model", Map.of("sense", "maximize", "variables", List.of(Map.of("name", "(no model)"))));

    private TablePreview() {}

    /** The first rows of the draft's observations, as JSON. If the draft has no model, no column is a variable. */
    public static byte[] json(RequestDraft draft) {
        Preview preview;
        try {
            preview = draft.preview();
        } catch (Rejection rejection) {
            if (!rejection.path().equals("/model")) {
                throw rejection;
            }
            draft.amend(NO_MODEL);
            return JsonOutput.bytes(draft.preview());
        }
        ModelSource source = draft.modelSource();
        String objective = source == null
                ? null
                : source.format().read(new StringReader(source.text())).objective();
        return JsonOutput.bytes(preview.withOutcome(objective == null ? "y" : objective));
    }
}
