package dev.hedgerow.format;

import dev.hedgerow.job.Rejection;
import dev.hedgerow.model.Observations;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A request's {@code observations} while they are read. CSV text waits until the whole request is known. */
final class ObservationsDraft {
    private static final List<String> FIELDS = List.of("columns", "rows", "csv", "response", "known");
    private static final String PATH = "/observations";

    private @Nullable List<String> columns;
    private @Nullable ColumnBuffer rows;
    private @Nullable Reader csv;
    private @Nullable String response;
    private List<String> known = List.of();

    void read(JsonInput in) {
        for (String field : in.fields(FIELDS)) {
            switch (field) {
                case "columns" -> columns = in.list(in::text);
                case "rows" -> rows = readRows(in);
                case "csv" -> csv = new StringReader(in.text());
                case "response" -> response = in.text();
                case "known" -> known = in.list(in::text);
                default -> throw new AssertionError(field);
            }
        }
    }

    void useTable(InputStream file) {
        columns = null;
        rows = null;
        csv = new InputStreamReader(new LimitedStream(file, PATH), StandardCharsets.UTF_8.newDecoder());
    }

    Observations build() {
        return table().withResponse(response).withKnown(known);
    }

    private Observations table() {
        if ((csv == null) == (columns == null && rows == null)) {
            throw JsonInput.invalid(PATH, "The observations need one table: either columns and rows, or csv.");
        }
        if (csv != null) {
            return CsvTable.read(csv);
        }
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
