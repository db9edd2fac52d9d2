package dev.hedgerow.format.model;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import java.io.Reader;
import java.util.regex.Pattern;

/** The text formats of a model. */
@Api
public enum ModelFormat {
    MPS,
    LP;

    private static final Pattern MPS_START = Pattern.compile("(?is)(\\*|(NAME|ROWS|OBJSENSE?|OBJNAME)\\b).*");
    private static final int START_LENGTH = 10;

    /** A model with the format that it proved to have. */
    public record Detected(ModelFormat format, ParsedModel model) {}

    /** Reads the text to its end. Whatever is wrong with it comes out as a {@link Rejection}. */
    public ParsedModel read(Reader text) {
        return read(new Cursor(text, path()));
    }

    /** Reads text in either format, which its first word tells. */
    public static Detected detect(Reader text) {
        Cursor cursor = new Cursor(text, "/model");
        cursor.skipSpace();
        ModelFormat format = MPS_START.matcher(cursor.preview(START_LENGTH)).matches() ? MPS : LP;
        cursor.blame(format.path());
        return new Detected(format, format.read(cursor));
    }

    /** The request's field that holds such text. */
    public String path() {
        return "/model/" + Words.of(this);
    }

    private ParsedModel read(Cursor cursor) {
        return this == MPS ? new MpsReader(cursor).read() : new LpReader(cursor).read();
    }
}
