package dev.hedgerow.format;

import dev.hedgerow.format.table.TableOptions;
import dev.hedgerow.format.table.Tables;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request's {@code observations} while they are read. CSV text waits until the whole request is known. */
final class ObservationsDraft {

    private static final String PATH = "/observations";

    private final SettingsDraft<TableSettings> settings =
            new SettingsDraft<>(TableSettings.class, TableSettings.DEFAULT);
    private @Nullable List<String> columns;
    private @Nullable ColumnBuffer rows;
    private @Nullable String csv;
    private @Nullable InputStream file;

    void read(JsonInput in) {
        for (String field : in.fields(Stream.concat(Stream.of("columns", "rows", "csv"), settings.names().stream())
                .toList())) {
            switch (field) {
                case "columns" -> columns = in.list(in::text, Capacity.COLUMNS, "columns");
                case "rows" -> rows = readRows(in);
                case "csv" -> csv = in.text();
                default -> settings.read(field, in);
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
        TableSettings stated = settings.build();
        TableOptions options = stated.forModel(model);
        List<String> known = stated.known();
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
        if (stated.delimiter() != null || stated.decimal() != null || stated.sheet() != null) {
            throw JsonInput.invalid(
                    PATH + (stated.sheet() != null ? "/sheet" : stated.decimal() == null ? "/delimiter" : "/decimal"),
                    "delimiter, decimal and sheet apply only to a table's text or file; leave them out.");
        }
        return fromRows().withResponse(stated.response()).withKnown(known);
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
