package dev.hedgerow.format;

/** Shows how a table's file would be read. */
public final class TablePreview {
    private TablePreview() {}

    /** The first rows of the draft's observations, as JSON. */
    public static byte[] json(RequestDraft draft) {
        return JsonOutput.bytes(draft.preview());
    }
}
