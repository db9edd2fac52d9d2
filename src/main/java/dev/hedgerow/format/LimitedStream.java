package dev.hedgerow.format;

import dev.hedgerow.job.Capacity;
import java.io.IOException;
import java.io.InputStream;

/** Rejects a stream at the moment it passes the limit on local files, which a pipe cannot tell in advance. */
final class LimitedStream extends InputStream {
    private final InputStream source;
    private final String path;
    private long count;

    LimitedStream(InputStream source, String path) {
        this.source = source;
        this.path = path;
    }

    @Override
    public int read() throws IOException {
        int value = source.read();
        add(value < 0 ? 0 : 1);
        return value;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = source.read(buffer, offset, length);
        add(Math.max(read, 0));
        return read;
    }

    private void add(int bytes) {
        count += bytes;
        Capacity.require(count, Capacity.FILE_BYTES, path, "bytes in a file");
    }
}
