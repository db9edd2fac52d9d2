package dev.hedgerow.job;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Helps to word errors and warnings about names that users chose. */
public final class Words {
    private static final int LONGEST_QUOTED = 80;
    private static final int LONGEST_LIST = 10;

    /** Control characters, line separators, and the marks that reverse the direction of text. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    private Words() {}

    /** The text with each character that could steer a terminal or forge a log line written as its escape. */
    public static String printable(String text) {
        Matcher found = UNPRINTABLE.matcher(text);
        return found.replaceAll(
                match -> "\\\\u%04x".formatted((int) match.group().charAt(0)));
    }

    /** The spelling of a constant in messages and flags: {@code best_found}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** The text in quotes, cut short if it is long. */
    public static String quote(String text) {
        return '"' + (text.length() > LONGEST_QUOTED ? head(text) + "..." : text) + '"';
    }

    /** A share with the digits that it was given with, so that 0.99999 does not become 100%. */
    public static String percent(double share) {
        return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }

    /** The first few names in quotes, and how many more there are. */
    public static String list(Collection<String> names) {
        String shown = names.stream().limit(LONGEST_LIST).map(Words::quote).collect(Collectors.joining(", "));
        return names.size() > LONGEST_LIST ? shown + " and " + (names.size() - LONGEST_LIST) + " more" : shown;
    }

    /** The candidate that the fewest edits, letter case aside, turn the name into. */
    public static Optional<String> nearest(String name, Collection<String> candidates) {
        String wanted = folded(name);
        String nearest = null;
        int fewest = Integer.MAX_VALUE;
        for (String candidate : candidates) {
            int edits = edits(wanted, folded(candidate));
            if (edits < fewest) {
                fewest = edits;
                nearest = candidate;
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** One warning for all the columns that play no part. It offers a name only for what could be a slip of the pen. */
    public static Warning unusedColumns(List<String> unused, Collection<String> variables) {
        StringBuilder message = new StringBuilder(
                unused.size() == 1
                        ? "Column " + list(unused) + " is not used: no variable has that name."
                        : "Columns " + list(unused) + " are not used: no variables have those names.");
        for (String name : unused.subList(0, Math.min(unused.size(), LONGEST_LIST))) {
            nearest(name, variables)
                    .filter(variable -> isClose(folded(name), folded(variable)))
                    .ifPresent(meant -> message.append(" Is " + quote(name) + " meant for " + quote(meant) + "?"));
        }
        return new Warning("unused_column", message.toString());
    }

    private static boolean isClose(String one, String other) {
        return edits(one, other) <= (Math.max(one.length(), other.length()) + 1) / 3;
    }

    /** A sentence that offers the nearest candidate, with a leading space; empty if there is none. */
    public static String didYouMean(String name, Collection<String> candidates) {
        return nearest(name, candidates)
                .map(nearest -> " Did you mean " + quote(nearest) + "?")
                .orElse("");
    }

    /** The name as one step of a JSON pointer (RFC 6901), with its leading slash. */
    public static String step(String name) {
        return "/" + name.replace("~", "~0").replace("/", "~1");
    }

    private static String folded(String name) {
        return head(name).toLowerCase(Locale.ROOT);
    }

    private static String head(String text) {
        if (text.length() <= LONGEST_QUOTED) {
            return text;
        }
        boolean splitsPair = Character.isLowSurrogate(text.charAt(LONGEST_QUOTED));
        return text.substring(0, splitsPair ? LONGEST_QUOTED - 1 : LONGEST_QUOTED);
    }

    /** Levenshtein distance. */
    private static int edits(String from, String to) {
        int[] row = new int[to.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }

    /** Starts a message about an estimated constraint. */
    public static String inConstraint(String name) {
        return "Constraint " + quote(name) + ": ";
    }
}
