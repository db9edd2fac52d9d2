package dev.hedgerow.format.model;

import dev.hedgerow.job.Words;
import dev.hedgerow.model.LinearProgram;
import java.util.Locale;
import java.util.regex.Pattern;

/** A piece of a model's text, and where it starts. Lines and columns count from 1. */
record Token(String text, int line, int column) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?+\\d++)?+");
    private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(?:inity)?");

    boolean is(String word) {
        return text.equalsIgnoreCase(word);
    }

    String upper() {
        return text.toUpperCase(Locale.ROOT);
    }

    String quoted() {
        return text.isEmpty() ? "nothing" : Words.quote(text);
    }

    /** The value, infinite from 1e30 on, or NaN if the text is no number. Fortran's 1D3 is one. */
    double number() {
        if (NUMBER.matcher(text).matches()) {
            double value = Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
            return Math.abs(value) < LinearProgram.INFINITE ? value : value * Double.POSITIVE_INFINITY;
        }
        if (INFINITY.matcher(text).matches()) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return Double.NaN;
    }
}
