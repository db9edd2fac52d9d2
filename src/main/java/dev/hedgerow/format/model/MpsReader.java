package dev.hedgerow.format.model;

import dev.hedgerow.job.Words;
import dev.hedgerow.model.Sense;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sections of an MPS file and the fields of its lines.
 *
 * <p>A file does not say whether it is fixed or free. So each line is cut at its spaces and, if that makes no sense,
 * at the fixed columns. Once a name with a space has been met, the fixed columns are tried first.
 */
final class MpsReader {
    private static final Pattern SENSE_COMMENT = Pattern.compile("(?i)\\*\\s*SENSE\\s*:\\s*(MAX|MIN)");
    private static final Set<String> PLAIN =
            Set.of("ROWS", "LAZYCONS", "USERCUTS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA");
    private static final Set<String> WITH_VALUE = Set.of("OBJSENSE", "OBJSENS", "OBJNAME");
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "QUADOBJ", "Quadratic terms",
            "QMATRIX", "Quadratic terms",
            "QSECTION", "Quadratic terms",
            "QCMATRIX", "Quadratic terms",
            "CSECTION", "Cones",
            "SOS", "SOS constraints",
            "SETS", "SOS constraints",
            "INDICATORS", "Indicator constraints",
            "GENCONS", "General constraints",
            "PWLOBJ", "Piecewise-linear objectives");

    private final Cursor cursor;
    private final Assembly assembly;
    private final MpsTables tables;
    private String section = "";
    private @Nullable Sense stated;
    private @Nullable Sense commented;
    private boolean fixed;
    private boolean ended;

    MpsReader(Cursor cursor) {
        this.cursor = cursor;
        assembly = new Assembly(cursor);
        tables = new MpsTables(cursor, assembly);
    }

    ParsedModel read() {
        for (MpsLine line = MpsLine.next(cursor); line != null; line = MpsLine.next(cursor)) {
            Matcher comment = SENSE_COMMENT.matcher(line.text());
            if (comment.lookingAt()) {
                commented = comment.group(1).equalsIgnoreCase("MAX") ? Sense.MAXIMIZE : Sense.MINIMIZE;
            } else if (!line.isComment()) {
                List<Token> words = line.words();
                if (!readHeader(words)) {
                    readData(line, words);
                }
            }
        }
        if (!ended) {
            throw cursor.invalid(cursor.here(), "The text ends before ENDATA. Check that the file is complete.");
        }
        if (stated != null && commented != null && stated != commented) {
            assembly.noticed.note(ModelWarnings.Kind.CONFLICTING_SENSE, Words.of(stated));
        }
        tables.finish();
        return assembly.finish(stated != null ? stated : commented != null ? commented : Sense.MINIMIZE);
    }

    /** Data may be named like a section and need no indent, so the number of words decides too. */
    private boolean readHeader(List<Token> words) {
        Token first = words.get(0);
        String word = first.upper();
        int count = MpsTables.withoutComment(words, 1, name -> false).size();
        boolean unindented = first.column() == 1;
        boolean alone = count == 1 && (words.size() == 1 || (unindented && !holdsData(words)));
        boolean header = (word.equals("NAME") && !tables.hasRows())
                || (PLAIN.contains(word) && alone)
                || (WITH_VALUE.contains(word) && count <= 2 && !holdsData(words))
                || (UNSUPPORTED.containsKey(word) && (count == 1 || (unindented && count == 2)))
                || (word.equals("CSECTION") && unindented);
        if (!header) {
            return false;
        }
        if (ended && (PLAIN.contains(word) || WITH_VALUE.contains(word)) && !word.equals("ENDATA")) {
            throw cursor.invalid(first, word + " comes after ENDATA. A file holds one model, which ENDATA closes.");
        }
        section = word;
        ended |= word.equals("ENDATA");
        if (WITH_VALUE.contains(word) && count == 2) {
            readValue(words.get(1));
        }
        return true;
    }

    private boolean holdsData(List<Token> words) {
        return words.size() > 2 && tables.isRow(words.get(1).text());
    }

    private void readData(MpsLine line, List<Token> words) {
        Token first = words.get(0);
        String unsupported = UNSUPPORTED.get(section);
        if (unsupported != null) {
            throw cursor.unsupported(first, unsupported);
        }
        if (WITH_VALUE.contains(section) || (section.equals("NAME") && isSense(first) && words.size() == 1)) {
            readValue(first);
        } else if (section.isEmpty() || section.equals("NAME")) {
            throw cursor.invalid(
                    first, "Expected NAME, OBJSENSE or ROWS, as an MPS file starts, but found " + first.quoted() + ".");
        } else if (words.size() == 1 && first.column() == 1 && !ended) {
            throw cursor.invalid(
                    first, first.quoted() + " is no section." + Words.didYouMean(first.text(), new TreeSet<>(PLAIN)));
        } else if (!ended) {
            interpret(line, words).run();
        }
    }

    private Runnable interpret(MpsLine line, List<Token> words) {
        List<Token> preferred = fixed ? line.fields() : null;
        try {
            return tables.interpret(section, preferred == null ? words : preferred, line.end());
        } catch (MpsTables.Misfit misfit) {
            List<Token> other = preferred == null ? line.fields() : words;
            if (other == null) {
                throw misfit.explain(cursor);
            }
            try {
                Runnable entry = tables.interpret(section, other, line.end());
                fixed |= other.stream().anyMatch(field -> field.text().contains(" "));
                return entry;
            } catch (MpsTables.Misfit second) {
                // A line that starts in the third field was surely meant as fixed.
                throw (preferred == null && other.get(0).text().isEmpty() ? second : misfit).explain(cursor);
            }
        }
    }

    private void readValue(Token value) {
        if (section.equals("OBJNAME")) {
            tables.chooseObjective(value);
        } else if (isSense(value)) {
            stated = value.upper().startsWith("MAX") ? Sense.MAXIMIZE : Sense.MINIMIZE;
        } else {
            throw cursor.invalid(value, "OBJSENSE must be MAX or MIN, not " + value.quoted() + ".");
        }
    }

    private static boolean isSense(Token word) {
        return word.upper().matches("(MAX|MIN)(IMI[SZ]E|IMUM)?");
    }
}
