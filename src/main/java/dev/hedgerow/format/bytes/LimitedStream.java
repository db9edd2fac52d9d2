package dev.hedgerow.format.bytes;

import dev.hedgerow.job.Capacity;
import java.io.IOException;
import java.io.InputStream;

/** Rejects a stream at the moment it passes the limit on local files, which a pipe or an archive cannot tell in advance. */
public final class LimitedStream extends InputStream {
    private final InputStream source;
    private final String path;
    private long count;

    public LimitedStream(InputStream source, String path) {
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

    /** Gzip asks this at the end of each member, and would take a slow pipe's 0 for the end of the file. */
    @Override
    public int available() {
        return 1;
    }

    private void add(int bytes) {
        count += bytes;
        Capacity.require(count, Capacity.FILE_BYTES, path, "bytes in a file, once unpacked");
    }
}
