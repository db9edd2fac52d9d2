package dev.hedgerow.format;

import dev.hedgerow.format.table.TableOptions;
import dev.hedgerow.format.table.Tables;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A request's {@code observations} while they are read. CSV text waits until the whole request is known. */
final class ObservationsDraft {
    private static final List<String> FIELDS =
            List.of("columns", "rows", "csv", "response", "known", "delimiter", "decimal", "sheet");
    private static final String PATH = "/observations";

    private @Nullable List<String> columns;
    private @Nullable ColumnBuffer rows;
    private @Nullable String csv;
    private @Nullable InputStream file;
    private @Nullable Character delimiter;
    private @Nullable Character decimal;
    private @Nullable String response;
    private @Nullable String sheet;
    private List<String> known = List.of();

    void read(JsonInput in) {
        for (String field : in.fields(FIELDS)) {
            switch (field) {
                case "columns" -> columns = in.list(in::text, Capacity.COLUMNS, "columns");
                case "rows" -> rows = readRows(in);
                case "csv" -> csv = in.text();
                case "response" -> response = in.text();
                case "sheet" -> sheet = in.text();
                case "known" -> known = in.list(in::text);
                case "delimiter" -> delimiter = readDelimiter(in);
                case "decimal" -> decimal = readDecimal(in);
                default -> throw new AssertionError(field);
            }
        }
    }

    void useTable(InputStream table) {
        columns = null;
        rows = null;
        csv = null;
        file = table;
    }

    Observations build(LinearProgram model, Consumer<Warning> warnings) {
        if ((csv == null && file == null) == (columns == null && rows == null)) {
            throw JsonInput.invalid(PATH, "The observations need one table: either columns and rows, or csv.");
        }
        List<String> uncosted = model.variables().stream()
                .filter(variable -> variable.cost() == null)
                .map(Variable::name)
                .toList();
        TableOptions options = new TableOptions(model.names(), uncosted, response, delimiter, decimal, sheet);
        try {
            if (file != null) {
                return Tables.read(file, options, warnings).withKnown(known);
            }
            if (csv != null) {
                return Tables.read(new StringReader(csv), options, warnings).withKnown(known);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (delimiter != null || decimal != null || sheet != null) {
            throw JsonInput.invalid(
                    PATH + (sheet != null ? "/sheet" : decimal == null ? "/delimiter" : "/decimal"),
                    "delimiter, decimal and sheet apply only to a table's text or file; leave them out.");
        }
        return fromRows().withResponse(response).withKnown(known);
    }

    private static char readDelimiter(JsonInput in) {
        String text = in.text();
        if (text.equals("tab") || text.equals("\\t")) {
            return '\t';
        }
        if (text.equals("space")) {
            return ' ';
        }
        if (text.length() != 1 || Character.isLetterOrDigit(text.charAt(0)) || "\"\r\n".contains(text)) {
            throw in.invalid("delimiter must be \"tab\", \"space\" or one character such as \";\", not "
                    + Words.quote(text) + ".");
        }
        return text.charAt(0);
    }

    private static char readDecimal(JsonInput in) {
        String text = in.text();
        if (!text.equals(".") && !text.equals(",")) {
            throw in.invalid("decimal must be \".\" or \",\", not " + Words.quote(text) + ".");
        }
        return text.charAt(0);
    }

    private Observations fromRows() {
        List<String> names = JsonInput.required(columns, PATH, "columns");
        ColumnBuffer values = JsonInput.required(rows, PATH, "rows");
        if (values.rowCount() > 0 && values.width() != names.size()) {
            throw wrongWidth(0, values.width(), "there are " + names.size() + " columns");
        }
        return values.toObservations(names);
    }

    private ColumnBuffer readRows(JsonInput in) {
        ColumnBuffer buffer = new ColumnBuffer(PATH + "/rows");
        IntConsumer cell = column -> buffer.set(column, in.number());
        in.elements(row -> {
            buffer.startRow();
            int width = buffer.width();
            int found = in.elements(cell);
            if (columns != null && found != columns.size()) {
                throw wrongWidth(row, found, "there are " + columns.size() + " columns");
            }
            if (row > 0 && found != width) {
                throw wrongWidth(row, found, "row 0 has " + width);
            }
        });
        return buffer;
    }

    private static Rejection wrongWidth(int row, int found, String expected) {
        return JsonInput.invalid(
                PATH + "/rows/" + row,
                "Row " + row + " (counting from 0) has " + found + " values, but " + expected + ".");
    }
}
