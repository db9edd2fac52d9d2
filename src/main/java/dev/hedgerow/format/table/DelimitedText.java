package dev.hedgerow.format.table;

import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Warning;
import dev.hedgerow.model.Observations;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    private static final BitSet UNTYPED = new BitSet();

    private DelimitedText() {}

    static Observations read(Reader source, TableOptions options, Consumer<Warning> warnings) throws IOException {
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
        char delimiter = likeliest(candidates, head, names);
        RowLimit text = new RowLimit(head, source);
        try (CSVParser parser = format(delimiter).parse(text)) {
            Iterator<Line> lines = parser.stream()
                    .map(record -> {
                        text.startRow();
                        return line(record, parser);
                    })
                    .iterator();
            return TableBuilder.read(
                    lines, names, delimiter == ',' ? Layout.COMMAS : Layout.OTHER_DELIMITER, options, warnings);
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

    private static char likeliest(String candidates, String head, Names names) throws IOException {
        char best = candidates.charAt(0);
        long bestScore = -1;
        for (int i = 0; i < candidates.length(); i++) {
            char delimiter = candidates.charAt(i);
            List<Line> top = top(head, delimiter);
            int header = names.findHeader(top);
            long score = header < 0
                    ? -1
                    : (long) names.matches(top.get(header)) * LONGEST_ROW
                            + top.get(header).width();
            if (score > bestScore) {
                best = delimiter;
                bestScore = score;
            }
        }
        return best;
    }

    /** The first rows, as far as they can be read with this delimiter. */
    private static List<Line> top(String head, char delimiter) throws IOException {
        List<Line> top = new ArrayList<>();
        try (CSVParser parser = format(delimiter).parse(new StringReader(head))) {
            parser.stream().limit(Names.HEADER_WITHIN).forEachOrdered(record -> top.add(line(record, parser)));
            return top;
        } catch (UncheckedIOException brokenQuotes) {
            return top;
        }
    }

    private static Line line(CSVRecord record, CSVParser parser) {
        return new Line(parser.getCurrentLineNumber(), Arrays.asList(record.values()), UNTYPED);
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
