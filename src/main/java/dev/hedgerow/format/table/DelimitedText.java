package dev.hedgerow.format.table;

import dev.hedgerow.job.Capacity;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits text into rows, by the delimiter under which a header names the most variables. */
final class DelimitedText {
    private static final int LONGEST_ROW = 1 << 20;
    /** The parser reads ahead by up to this much. */
    private static final int CHUNK = 8192;

    private static final String DELIMITERS = ",;\t|";
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t ]*(?=[\r\n])");
    private static final Pattern QUOTED = Pattern.compile("(\"[^\\r\\n]*+[\\r\\n]++){2}");

    private DelimitedText() {}

    static <T> T read(Reader source, TableOptions options, Grid<T> grid) throws IOException {
        String head = head(source).replaceFirst("^\uFEFF", "");
        if (head.indexOf('\0') >= 0 && head.indexOf('\0') < head.trim().length()) {
            throw Tables.invalid("The table is not text; save it as CSV or .xlsx.");
        }
        String candidates = DELIMITERS;
        Matcher declared = DECLARATION.matcher(head);
        if (declared.lookingAt()) {
            candidates = declared.group(1);
            // Its line end stays, so that lines keep their numbers.
            head = head.substring(declared.end());
        }
        if (options.delimiter() != null) {
            candidates = options.delimiter().toString();
        }
        Names names = new Names(options);
        Guess guess = likeliest(candidates, head, names);
        if (candidates.equals(DELIMITERS) && (guess.matches() == 0 || guess.width() == 1)) {
            // Titles and notes have spaces too, so a space is the last resort.
            Guess spaced = likeliest(" ", head, names);
            guess = spaced.matches() > guess.matches() ? spaced : guess;
        }
        char delimiter = guess.delimiter();
        int width = guess.width();
        RowLimit text = new RowLimit(head, source);
        try (CSVParser parser = format(delimiter).parse(text)) {
            Stream<Line> lines = parser.stream().map(record -> {
                text.startRow();
                return line(record, parser, delimiter, width);
            });
            Layout layout =
                    delimiter == ',' ? Layout.COMMAS : delimiter == ' ' ? Layout.SPACES : Layout.OTHER_DELIMITER;
            return grid.read(
                    lines.iterator(), names, layout, QUOTED.matcher(head).lookingAt());
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException quotes) {
                throw Tables.invalid("The table's quotes do not match: " + quotes.getMessage() + ".");
            }
            throw e;
        }
    }

    private static String head(Reader source) throws IOException {
        StringBuilder head = new StringBuilder();
        char[] chunk = new char[CHUNK];
        int read;
        while (head.length() < LONGEST_ROW && (read = source.read(chunk)) >= 0) {
            head.append(chunk, 0, read);
        }
        return head.toString();
    }

    /** A delimiter, with the names that its header matches and the columns that it has. */
    private record Guess(char delimiter, int matches, int width) {}

    private static Guess likeliest(String candidates, String head, Names names) throws IOException {
        Guess best = new Guess(candidates.charAt(0), 0, 0);
        for (int i = 0; i < candidates.length(); i++) {
            List<Line> top = top(head, candidates.charAt(i));
            int header = names.findHeader(top);
            if (header >= 0) {
                Line line = top.get(header);
                int matches = names.matches(line) + (names.keyColumn(top) < 0 ? 0 : 1);
                boolean better = matches == best.matches() ? line.width() > best.width() : matches > best.matches();
                best = better ? new Guess(candidates.charAt(i), matches, line.width()) : best;
            }
        }
        return best;
    }

    /** The first rows, as far as they can be read with this delimiter. */
    private static List<Line> top(String head, char delimiter) throws IOException {
        List<Line> top = new ArrayList<>();
        try (CSVParser parser = format(delimiter).parse(new StringReader(head))) {
            parser.stream()
                    .limit(Names.HEADER_WITHIN)
                    .forEachOrdered(record -> top.add(line(record, parser, delimiter, 0)));
            return top;
        } catch (UncheckedIOException brokenQuotes) {
            return top;
        }
    }

    /** A run of spaces is one delimiter, unless it stands for an empty cell in a row of just the header's width. */
    private static Line line(CSVRecord record, CSVParser parser, char delimiter, int width) {
        List<String> cells = Arrays.asList(record.values());
        if (delimiter == ' ' && cells.size() != width) {
            cells = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        }
        // NumPy writes its header as a comment.
        boolean comment = delimiter == ' ' && record.getRecordNumber() == 1 && cells.indexOf("#") == 0;
        return Line.ofText(parser.getCurrentLineNumber(), comment ? cells.subList(1, cells.size()) : cells);
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    /** The head and then the rest, refusing a row that never ends before the parser has gathered it. */
    private static final class RowLimit extends Reader {
        private final Reader head;
        private final Reader rest;
        private long inRow;

        RowLimit(String head, Reader rest) {
            this.head = new StringReader(head);
            this.rest = rest;
        }

        void startRow() {
            inRow = 0;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            Capacity.require(inRow - CHUNK, LONGEST_ROW, Tables.PATH, "characters in one row (is a quote left open?)");
            int wanted = Math.min(length, CHUNK);
            int read = head.read(buffer, offset, wanted);
            if (read < 0) {
                read = rest.read(buffer, offset, wanted);
            }
            inRow += Math.max(read, 0);
            return read;
        }

        @Override
        public void close() {}
    }
}
