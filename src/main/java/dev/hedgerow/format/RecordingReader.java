package dev.hedgerow.format;

import java.io.IOException;
import java.io.Reader;

/** Keeps the text that passes through it, up to what one message can hold. */
final class RecordingReader extends Reader {
    private final Reader source;
    private final StringBuilder text = new StringBuilder();

    RecordingReader(Reader source) {
        this.source = source;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int read = source.read(buffer, offset, length);
        text.append(buffer, offset, Math.max(read, 0));
        RequestReader.requireMessageSize(text.length());
        return read;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    String text() {
        return text.toString();
    }
}
