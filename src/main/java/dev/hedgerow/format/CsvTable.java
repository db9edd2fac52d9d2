package dev.hedgerow.format;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Observations;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads observations from comma-separated text: a line of names, then a line of numbers for each row. */
final class CsvTable {
    private static final String PATH = "/observations/csv";
    private static final int BYTE_ORDER_MARK = 0xFEFF;
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setIgnoreSurroundingSpaces(true).get();

    private CsvTable() {}

    static Observations read(Reader text) {
        try (CSVParser parser = FORMAT.parse(withoutByteOrderMark(text))) {
            return read(parser);
        } catch (UncheckedIOException e) {
            throw explain(Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw explain(e);
        }
    }

    private static Observations read(CSVParser parser) {
        List<String> names = null;
        ColumnBuffer buffer = new ColumnBuffer(PATH);
        for (CSVRecord record : parser) {
            long line = parser.getCurrentLineNumber();
            if (record.size() == 1 && record.get(0).isBlank()) {
                continue;
            }
            if (names == null) {
                names = header(record, line);
                continue;
            }
            if (record.size() != names.size()) {
                throw invalid("Line " + line + " of the table has " + record.size() + " values, but the header has "
                        + names.size() + " columns.");
            }
            buffer.startRow();
            for (int column = 0; column < names.size(); column++) {
                double value = number(record.get(column).strip());
                if (!(Math.abs(value) <= Observations.LARGEST)) {
                    throw invalid(place(line, column) + " (" + Words.quote(names.get(column)) + ") holds "
                            + Words.quote(record.get(column))
                            + "; it must be a number such as -12.5, no larger in size than 1e100.");
                }
                buffer.set(column, value);
            }
        }
        if (names == null) {
            throw invalid("The table is empty; it needs a line of column names, and then the rows.");
        }
        return buffer.toObservations(names);
    }

    private static List<String> header(CSVRecord record, long line) {
        if (record.size() == 1 && (record.get(0).contains(";") || record.get(0).contains("\t"))) {
            throw invalid("Line " + line + " of the table parts its names with semicolons or tabs; save it with commas"
                    + " between values, and decimal points.");
        }
        Set<String> names = new LinkedHashSet<>();
        for (String name : record) {
            if (!names.add(name)) {
                throw invalid(place(line, names.size()) + " repeats the name " + Words.quote(name)
                        + "; rename or remove one.");
            }
        }
        return List.copyOf(names);
    }

    /** The value of a decimal number, else NaN. Java's own syntax would also take "12f" and "0x1p3". */
    private static double number(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if ("0123456789.-+eE".indexOf(cell.charAt(i)) < 0) {
                return Double.NaN;
            }
        }
        try {
            return NumberInput.parseDouble(cell, true);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static Reader withoutByteOrderMark(Reader text) throws IOException {
        PushbackReader reader = new PushbackReader(text);
        int first = reader.read();
        if (first >= 0 && first != BYTE_ORDER_MARK) {
            reader.unread(first);
        }
        return reader;
    }

    private static RuntimeException explain(IOException failure) {
        if (failure instanceof CharacterCodingException) {
            return invalid("The table is not UTF-8 text; save it as CSV in UTF-8.");
        }
        return failure instanceof CSVException
                ? invalid("The table's quotes do not match: " + failure.getMessage() + ".")
                : new UncheckedIOException(failure);
    }

    private static String place(long line, int column) {
        return "Line " + line + ", column " + (column + 1) + " of the table";
    }

    private static Rejection invalid(String message) {
        return JsonInput.invalid(PATH, message);
    }
}
