package dev.hedgerow.format;

import dev.hedgerow.format.table.Preview;
import dev.hedgerow.format.table.TableOptions;
import dev.hedgerow.format.table.Tables;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Relocation;
import dev.hedgerow.job.Warning;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Observations or samples while they are read. CSV text waits until the whole request is known. */
final class TableDraft {

    private final String path;

    private final SettingsDraft<TableSettings> settings =
            new SettingsDraft<>(TableSettings.class, TableSettings.DEFAULT);
    private @Nullable List<String> columns;
    private @Nullable ColumnBuffer rows;
    /** It waits, since a wrong name elsewhere may be its cause. */
    private @Nullable Rejection ragged;

    private int @Nullable [] lines;
    private int rowsLeftOut;
    private @Nullable String csv;
    private @Nullable InputStream file;

    /** The path is the table's place in the request. */
    TableDraft(String path) {
        this.path = path;
    }

    void read(JsonInput in) {
        List<String> fields = new ArrayList<>(List.of("columns", "rows", "csv", "lines", "rowsLeftOut"));
        fields.addAll(settings.names());
        for (String field : in.fields(fields)) {
            switch (field) {
                case "columns" -> columns = in.list(in::text, Capacity.COLUMNS, "columns");
                case "rows" -> rows = readRows(in);
                case "csv" -> csv = in.text();
                case "lines" -> lines = readLines(in);
                case "rowsLeftOut" -> rowsLeftOut = in.count();
                default -> settings.read(field, in);
            }
        }
    }

    void useTable(InputStream table) {
        ragged = null;
        columns = null;
        rows = null;
        lines = null;
        rowsLeftOut = 0;
        csv = null;
        file = table;
    }

    Preview preview(LinearProgram model) {
        try {
            return Preview.of(
                    JsonInput.required(file, path, "csv"), settings.build().forModel(model, "y", false));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Samples samples(LinearProgram model, Consumer<Warning> warnings) {
        return new Samples(build(model, null, true, warnings));
    }

    /** @param dated whether the order of the rows matters */
    Observations observations(LinearProgram model, String outcome, boolean dated, Consumer<Warning> warnings) {
        return build(model, outcome, dated, warnings);
    }

    private Observations build(
            LinearProgram model, @Nullable String outcome, boolean dated, Consumer<Warning> warnings) {
        if ((csv == null && file == null) == (columns == null && rows == null)) {
            String kind = outcome != null ? "observations" : "samples";
            throw JsonInput.invalid(path, "The " + kind + " need one table: either columns and rows, or csv.");
        }
        return Relocation.of(path, "", () -> {
            TableSettings stated = settings.build();
            TableOptions options = stated.forModel(model, outcome, dated);
            Observations table = stated.describe(cells(stated, options, warnings), outcome == null);
            MissingMarks.check(table, warnings);
            return table;
        });
    }

    private Observations cells(TableSettings stated, TableOptions options, Consumer<Warning> warnings) {
        try {
            if (file != null) {
                return Tables.read(file, options, warnings);
            }
            if (csv != null) {
                return Tables.read(new StringReader(csv), options, warnings);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (stated.delimiter() != null || stated.decimal() != null || stated.sheet() != null) {
            throw JsonInput.invalid(
                    path + (stated.sheet() != null ? "/sheet" : stated.decimal() == null ? "/delimiter" : "/decimal"),
                    "delimiter, decimal and sheet apply only to a table's text or file; leave them out.");
        }
        Stream<String> categories = Stream.concat(stated.categories().stream(), Stream.ofNullable(stated.groups()));
        Observations table = fromRows(categories.toList()).withRowsLeftOut(rowsLeftOut);
        return Tables.arrange(lines == null ? table : table.withLines(lines), options, warnings);
    }

    private Observations fromRows(List<String> categories) {
        if (ragged != null) {
            throw ragged;
        }
        List<String> names = JsonInput.required(columns, path, "columns");
        ColumnBuffer values = JsonInput.required(rows, path, "rows");
        if (values.rowCount() > 0 && values.width() != names.size()) {
            throw wrongWidth(0, values.width(), "there are " + names.size() + " columns");
        }
        return values.toObservations(names, categories);
    }

    private static int[] readLines(JsonInput in) {
        IntStream.Builder lines = IntStream.builder();
        long[] count = {0};
        in.elements(run -> {
            List<Integer> ends = in.list(in::count, 2, "numbers in a run of lines");
            if (ends.size() < 2 || ends.get(0) > ends.get(1)) {
                throw in.invalid("A run of lines needs its first and its last line, such as [2, 41].");
            }
            count[0] += ends.get(1) - ends.get(0) + 1L;
            Capacity.require(count[0], Capacity.ROWS, in.path(), "rows");
            IntStream.rangeClosed(ends.get(0), ends.get(1)).forEach(lines);
        });
        return lines.build().toArray();
    }

    private ColumnBuffer readRows(JsonInput in) {
        ColumnBuffer buffer = new ColumnBuffer(path + "/rows");
        IntConsumer cell = column -> {
            if (in.isText() || in.isNull()) {
                buffer.setText(column, in.isNull() ? "" : in.text());
            } else {
                buffer.set(column, in.number());
            }
        };
        in.elements(row -> {
            buffer.startRow();
            int width = buffer.width();
            int found = in.elements(cell);
            if (ragged == null && columns != null && found != columns.size()) {
                ragged = wrongWidth(row, found, "there are " + columns.size() + " columns");
            }
            if (ragged == null && row > 0 && found != width) {
                ragged = wrongWidth(row, found, "row 0 has " + width);
            }
        });
        return buffer;
    }

    private Rejection wrongWidth(int row, int found, String expected) {
        return JsonInput.invalid(
                path + "/rows/" + row,
                "Row " + row + " (counting from 0) has " + found + " values, but " + expected + ".");
    }
}
