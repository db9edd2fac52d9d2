package dev.hedgerow.format.table;

import dev.hedgerow.format.bytes.Sources;
import dev.hedgerow.job.Api;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.model.Observations;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.function.Consumer;

/** Reads observations from a table. Whatever is wrong with it comes out as a {@link Rejection}. */
@Api
public final class Tables {
    static final String PATH = "/observations/csv";

    private Tables() {}

    /** Reads a file of delimited text in any encoding, or a workbook; either may be gzipped. */
    public static Observations read(InputStream file, TableOptions options, Consumer<Warning> warnings)
            throws IOException {
        BufferedInputStream bytes = Sources.unpacked(file, PATH);
        if (Sources.startsWith(bytes, 'P', 'K', 3, 4)) {
            return Workbook.read(bytes, options, warnings);
        }
        if (Sources.startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw invalid("The table is an .xls workbook, or has a password; save it as .xlsx without one, or as CSV.");
        }
        return read(Sources.text(bytes), options, warnings);
    }

    public static Observations read(Reader text, TableOptions options, Consumer<Warning> warnings) throws IOException {
        if (options.sheet() != null) {
            throw invalid("sheet (--sheet) applies only to an .xlsx workbook, and this table is text; leave it out.");
        }
        return DelimitedText.read(text, options, warnings);
    }

    static Rejection invalid(String message) {
        return new Rejection(ErrorCode.INVALID_OBSERVATIONS, PATH, message);
    }
}
