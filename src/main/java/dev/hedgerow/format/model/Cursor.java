package dev.hedgerow.format.model;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Locale;

/** A place in a stream of text, with a short view ahead. Every kind of line end reads as one line feed. */
final class Cursor {
    static final int END = -1;

    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char NO_BREAK_SPACE = 0xA0;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final Reader source;
    private final char[] buffer = new char[8192];
    private String path;
    private int position;
    private int limit;
    private int line = 1;
    private int column = 1;

    Cursor(Reader source, String path) {
        this.source = source;
        this.path = path;
        if (peek() == BYTE_ORDER_MARK) {
            position++;
        }
    }

    static boolean isSpace(int c) {
        return c == ' ' || (c >= '\t' && c <= '\r') || c == NO_BREAK_SPACE || c == DOS_END_OF_FILE;
    }

    int peek() {
        return peek(0);
    }

    int peek(int ahead) {
        if (position + ahead >= limit && !fill(ahead)) {
            return END;
        }
        char c = buffer[position + ahead];
        return c == '\r' ? '\n' : c;
    }

    String preview(int length) {
        peek(length);
        return new String(buffer, position, Math.min(length, limit - position));
    }

    /** Moves past the next character, which must exist. */
    char take() {
        char c = (char) peek();
        if (buffer[position++] == '\r' && peek() == '\n' && buffer[position] == '\n') {
            position++;
        }
        if (c == '\n') {
            line++;
            column = 1;
        } else {
            column++;
        }
        return c;
    }

    boolean atLineEnd() {
        return peek() == '\n' || peek() == END;
    }

    void skipSpace() {
        while (isSpace(peek())) {
            take();
        }
    }

    /** An empty token at the present place. */
    Token here() {
        return new Token("", line, column);
    }

    /** Names the request's field in later rejections. */
    void blame(String field) {
        path = field;
    }

    Rejection invalid(Token at, String message) {
        return reject(ErrorCode.INVALID_MODEL, at, message);
    }

    /** {@code what} is a plural noun. */
    Rejection unsupported(Token at, String what) {
        String message = what + " are not supported; the model must be linear, with continuous or integer variables.";
        return reject(ErrorCode.UNSUPPORTED, at, message);
    }

    void requireWithin(long count, long most, String what) {
        if (count > most) {
            String message = String.format(Locale.ROOT, "Too many %s: the limit is %,d.", what, most);
            throw reject(ErrorCode.TOO_LARGE, here(), message);
        }
    }

    private Rejection reject(ErrorCode code, Token at, String message) {
        return new Rejection(code, path, "Line " + at.line() + ", column " + at.column() + ": " + message);
    }

    private boolean fill(int ahead) {
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        try {
            while (limit <= ahead) {
                int read = source.read(buffer, limit, buffer.length - limit);
                if (read < 0) {
                    return false;
                }
                limit += read;
            }
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
