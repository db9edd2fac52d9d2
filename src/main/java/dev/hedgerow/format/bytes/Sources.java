package dev.hedgerow.format.bytes;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Opens a file by what its first bytes say, whatever its name. */
public final class Sources {
    private static final int BUFFER = 1 << 16;
    private static final int SNIFFED = 512;

    private Sources() {}

    /** The content, unpacked if it is gzipped, and rejected as soon as it passes the limit on files. */
    public static BufferedInputStream unpacked(InputStream file, String path) throws IOException {
        BufferedInputStream bytes = new BufferedInputStream(new LimitedStream(file, path), BUFFER);
        return startsWith(bytes, 0x1f, 0x8b)
                ? new BufferedInputStream(new LimitedStream(new GZIPInputStream(bytes, BUFFER), path), BUFFER)
                : bytes;
    }

    /** The text, without a byte order mark: UTF-16 or UTF-32 where it looks so, else UTF-8 or Windows-1252. */
    public static Reader text(BufferedInputStream bytes) throws IOException {
        if (skip(bytes, 0xff, 0xfe, 0, 0)) {
            return new InputStreamReader(bytes, Charset.forName("UTF-32LE"));
        }
        if (skip(bytes, 0, 0, 0xfe, 0xff)) {
            return new InputStreamReader(bytes, Charset.forName("UTF-32BE"));
        }
        if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
            return new InputStreamReader(bytes, StandardCharsets.UTF_16);
        }
        skip(bytes, 0xef, 0xbb, 0xbf);
        // In UTF-16 each digit and separator has a zero byte, always on the same side.
        byte[] head = peek(bytes, SNIFFED);
        int lean = 0;
        for (int i = 0; i < head.length; i++) {
            lean += head[i] != 0 ? 0 : i % 2 == 0 ? -1 : 1;
        }
        if (Math.abs(lean) > head.length / 16) {
            return new InputStreamReader(bytes, lean > 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        }
        return new InputStreamReader(bytes, new Utf8OrWindowsDecoder());
    }

    /** Whether the text opens with a brace, as no MPS or LP file does. */
    public static boolean looksLikeJson(BufferedInputStream bytes) throws IOException {
        StringWriter head = new StringWriter();
        text(new BufferedInputStream(new ByteArrayInputStream(peek(bytes, SNIFFED))))
                .transferTo(head);
        return head.toString().stripLeading().startsWith("{");
    }

    /** Looks at the next bytes, and leaves them to be read. */
    public static boolean startsWith(BufferedInputStream bytes, int... magic) throws IOException {
        byte[] head = peek(bytes, magic.length);
        return head.length == magic.length && IntStream.range(0, head.length).allMatch(i -> head[i] == (byte) magic[i]);
    }

    private static byte[] peek(BufferedInputStream bytes, int count) throws IOException {
        bytes.mark(count);
        byte[] head = bytes.readNBytes(count);
        bytes.reset();
        return head;
    }

    private static boolean skip(BufferedInputStream bytes, int... mark) throws IOException {
        boolean found = startsWith(bytes, mark);
        bytes.skipNBytes(found ? mark.length : 0);
        return found;
    }
}
