package dev.hedgerow.format.model;

import java.util.ArrayList;
import java.util.List;

/** Cuts the text of an LP file into numbers, names and operators, and shows the next few. */
final class LpLexer {
    static final int MAX_WORD_LENGTH = 65_536;

    private static final String NOT_IN_NAMES = "+-<>=:\\*^";
    /** Signs that a word processor puts in. As part of a name, they would change the model without an error. */
    private static final String TYPOGRAPHIC = "\u2212\u2013\u2014\u2264\u2265\u00d7\u00b7\u00b2";

    enum Kind {
        NUMBER,
        NAME,
        SIGN,
        RELATION,
        COLON,
        /** A star, a caret or an opening bracket. */
        PRODUCT,
        ARROW,
        END
    }

    record Word(Kind kind, Token token, boolean startsLine) {
        String text() {
            return token.text();
        }
    }

    private final Cursor cursor;
    private final List<Word> ahead = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private int lastLine;

    LpLexer(Cursor cursor) {
        this.cursor = cursor;
    }

    Word peek(int distance) {
        while (ahead.size() <= distance) {
            ahead.add(scan());
        }
        return ahead.get(distance);
    }

    boolean at(Kind kind) {
        return peek(0).kind() == kind;
    }

    Token take() {
        peek(0);
        return ahead.remove(0).token();
    }

    private Word scan() {
        cursor.skipSpace();
        while (cursor.peek() == '\\') {
            while (!cursor.atLineEnd()) {
                cursor.take();
            }
            cursor.skipSpace();
        }
        Token start = cursor.here();
        boolean startsLine = start.line() > lastLine;
        lastLine = start.line();
        text.setLength(0);
        Kind kind = scanText();
        return new Word(kind, new Token(text.toString(), start.line(), start.column()), startsLine);
    }

    private Kind scanText() {
        int first = cursor.peek();
        if (first == Cursor.END) {
            return Kind.END;
        }
        if (isDigit(first) || (first == '.' && isDigit(cursor.peek(1)))) {
            return scanNumber();
        }
        if (first != '[' && NOT_IN_NAMES.indexOf(first) < 0) {
            return scanName();
        }
        keep();
        return switch (first) {
            case '+' -> Kind.SIGN;
            case '-' -> keepIf(">") ? Kind.ARROW : Kind.SIGN;
            case '<', '>', '=' -> {
                keepIf(first == '=' ? "<>=" : "=");
                yield Kind.RELATION;
            }
            case ':' -> Kind.COLON;
            default -> Kind.PRODUCT;
        };
    }

    private Kind scanNumber() {
        keepDigits();
        if (keepIf(".")) {
            keepDigits();
        }
        int next = cursor.peek(1);
        if ((isDigit(next) || ((next == '+' || next == '-') && isDigit(cursor.peek(2)))) && keepIf("eE")) {
            keepIf("+-");
            keepDigits();
        }
        if (cursor.peek() == ',') {
            throw cursor.invalid(
                    cursor.here(), "A number has a comma. Write decimals with a point, and thousands with nothing.");
        }
        return Kind.NUMBER;
    }

    /** An index in brackets, as in Gurobi's flow[a-b,-1], may hold signs and colons. */
    private Kind scanName() {
        boolean indexed = false;
        for (int c = cursor.peek(); c != Cursor.END && !Cursor.isSpace(c); c = cursor.peek()) {
            if (NOT_IN_NAMES.indexOf(c) >= 0 && !(indexed && "+-:".indexOf(c) >= 0)) {
                break;
            }
            if (c < ' ' || (!indexed && TYPOGRAPHIC.indexOf(c) >= 0)) {
                String message = "The character U+%04X has no place in an LP file. Operators are +, -, <=, >= and =.";
                throw cursor.invalid(cursor.here(), message.formatted(c));
            }
            indexed = c == '[' || (indexed && c != ']');
            keep();
        }
        return Kind.NAME;
    }

    private void keepDigits() {
        while (isDigit(cursor.peek())) {
            keep();
        }
    }

    private boolean keepIf(String characters) {
        boolean found = cursor.peek() != Cursor.END && characters.indexOf(cursor.peek()) >= 0;
        if (found) {
            keep();
        }
        return found;
    }

    private void keep() {
        text.append(cursor.take());
        cursor.requireWithin(text.length(), MAX_WORD_LENGTH, "characters in a name or number");
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }
}
