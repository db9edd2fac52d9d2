package dev.hedgerow.format.bytes;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Decodes UTF-8, and takes any byte that is not UTF-8 as Windows-1252. The first such byte may come late in a stream. */
final class Utf8OrWindowsDecoder extends CharsetDecoder {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();

    Utf8OrWindowsDecoder() {
        super(StandardCharsets.UTF_8, 1, 1);
        // Only a file's last bytes can be left undecoded.
        onMalformedInput(CodingErrorAction.REPLACE);
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        CoderResult result = utf8.decode(in, out, false);
        while (result.isError()) {
            if (!out.hasRemaining()) {
                return CoderResult.OVERFLOW;
            }
            out.put(new String(new byte[] {in.get()}, WINDOWS));
            result = utf8.decode(in, out, false);
        }
        return result;
    }
}
