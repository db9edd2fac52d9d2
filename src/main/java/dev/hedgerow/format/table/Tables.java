package dev.hedgerow.format.table;

import dev.hedgerow.format.bytes.Sources;
import dev.hedgerow.job.Api;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Warning;
import dev.hedgerow.model.Observations;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads observations from a table. Whatever is wrong with it comes out as a {@link Rejection}. */
@Api
public final class Tables {
    static final String PATH = "/observations/csv";

    private Tables() {}

    /** Reads a file of delimited text in any encoding, or a workbook; either may be gzipped. */
    public static Observations read(InputStream file, TableOptions options, Consumer<Warning> warnings)
            throws IOException {
        return arrange(read(file, options, TableBuilder.of(options, warnings), warnings), options, warnings);
    }

    public static Observations read(Reader text, TableOptions options, Consumer<Warning> warnings) throws IOException {
        return arrange(read(text, options, TableBuilder.of(options, warnings)), options, warnings);
    }

    /** The table with a column for each variable, if its rows name their variable instead, and with its outcome named, if that has its usual name. */
    public static Observations arrange(Observations table, TableOptions options, Consumer<Warning> warnings) {
        String usual = options.roles().outcome();
        Observations named = table.response() != null || options.response() != null || usual == null
                ? table
                : table.withResponse(table.columns().stream()
                        .filter(name -> table.levels(name) == null
                                && !options.variables().contains(name)
                                && !options.roles().names().contains(name))
                        .filter(name -> Names.fold(name).equals(Names.fold(usual)))
                        .findFirst()
                        .orElse(null));
        return TidyTable.widened(named, options, warnings);
    }

    /** Reads one amount for each variable: a row under their names, or a column beside them. */
    public static Map<String, Double> readAmounts(InputStream file, List<String> variables, Consumer<Warning> warnings)
            throws IOException {
        TableOptions.Roles noOutcome = new TableOptions.Roles(null, List.of(), List.of(), false);
        TableOptions options = new TableOptions(variables, List.of(), null, null, null, null, noOutcome);
        Grid<Observations> upright = TableBuilder.of(options, warnings);
        Grid<Observations> turned =
                (lines, names, layout, quoted) -> upright.read(Sideways.turned(lines, names), names, layout, false);
        Observations table = read(file, options, turned, warnings);
        if (table.rowCount() != 1) {
            throw invalid("The baseline's table needs one amount for each variable, but has "
                    + Text.count(table.rowCount(), "row") + " of them.");
        }
        Map<String, Double> amounts = new LinkedHashMap<>();
        table.columns().forEach(name -> amounts.put(name, table.column(amounts.size())[0]));
        return amounts;
    }

    static <T> T read(InputStream file, TableOptions options, Grid<T> grid, Consumer<Warning> warnings)
            throws IOException {
        BufferedInputStream bytes = Sources.unpacked(file, PATH);
        if (Sources.startsWith(bytes, 'P', 'K', 3, 4)) {
            return Workbook.read(bytes, options, grid, warnings);
        }
        if (Sources.startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw invalid("The table is an .xls workbook, or has a password; save it as .xlsx without one, or as CSV.");
        }
        return read(Sources.text(bytes), options, grid);
    }

    private static <T> T read(Reader text, TableOptions options, Grid<T> grid) throws IOException {
        if (options.sheet() != null) {
            throw invalid("`sheet` applies only to an .xlsx workbook, and this table is text; leave it out.");
        }
        return DelimitedText.read(text, options, grid);
    }

    static Rejection invalid(String message) {
        return new Rejection(ErrorCode.INVALID_OBSERVATIONS, PATH, message);
    }
}
