package dev.hedgerow.format.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One line of an MPS file, which can be cut into fields at its spaces or at the fixed format's columns. */
record MpsLine(String text, int number, int firstColumn) {
    static final int MAX_LENGTH = 65_536;

    /** Where each of the six fixed fields starts and ends, counted from 0. */
    private static final int[][] FIELDS = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};

    /** Punched cards carry their own number from here on. */
    private static final int CARD_NUMBER = 72;

    /** The next line that is not blank, without its indent; null at the end. */
    static @Nullable MpsLine next(Cursor cursor) {
        cursor.skipSpace();
        Token start = cursor.here();
        StringBuilder text = new StringBuilder(CARD_NUMBER);
        while (!cursor.atLineEnd()) {
            text.append(cursor.take());
            cursor.requireWithin(text.length(), MAX_LENGTH, "characters in a line");
        }
        return text.isEmpty() ? null : new MpsLine(text.toString(), start.line(), start.column());
    }

    /** A name may start with a star, so an indented star is a comment only before a space. */
    boolean isComment() {
        char first = text.charAt(0);
        return (first == '*' && firstColumn == 1)
                || ((first == '*' || first == '$') && (text.length() == 1 || Cursor.isSpace(text.charAt(1))));
    }

    Token end() {
        return new Token("", number, firstColumn + text.stripTrailing().length());
    }

    List<Token> words() {
        List<Token> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            if (at == text.length() || Cursor.isSpace(text.charAt(at))) {
                if (at > start) {
                    words.add(new Token(text.substring(start, at), number, firstColumn + start));
                }
                start = at + 1;
            }
        }
        return words;
    }

    /**
     * The fixed fields that are filled, and the second even if it is blank, which repeats the name above. Null if
     * the line strays outside the fields.
     */
    @Nullable
    List<Token> fields() {
        if (firstColumn > CARD_NUMBER || text.indexOf('\t') >= 0) {
            return null;
        }
        String card = " ".repeat(firstColumn - 1) + text + " ".repeat(CARD_NUMBER);
        List<Token> fields = new ArrayList<>();
        int end = 0;
        for (int field = 0; field < FIELDS.length; field++) {
            if (!card.substring(end, FIELDS[field][0]).isBlank()) {
                return null;
            }
            end = FIELDS[field][1];
            String content = card.substring(FIELDS[field][0], end);
            if (field == 1 || !content.isBlank()) {
                fields.add(new Token(
                        content.strip(), number, end - content.stripLeading().length() + 1));
            }
        }
        return card.substring(end, CARD_NUMBER).isBlank() ? fields : null;
    }
}
