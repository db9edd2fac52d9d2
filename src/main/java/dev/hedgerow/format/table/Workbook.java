package dev.hedgerow.format.table;

import dev.hedgerow.format.bytes.Heap;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Observations;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The first visible sheet of an .xlsx file. */
final class Workbook {
    private static final int LONGEST_ROW_BYTES = 8 << 20;
    private static final int ROW_END = ('r' << 24) | ('o' << 16) | ('w' << 8) | '>';
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_PARTS = Pattern.compile("(?i)[dyh]|m+:s|mmm");

    private Workbook() {}

    static Observations read(InputStream bytes, TableOptions options, Consumer<Warning> warnings) throws IOException {
        // A zip file's index is at its end, so a stream cannot be read as it comes.
        Path folder = Files.createTempDirectory("hedgerow");
        Path copy = folder.resolve("table.xlsx");
        try {
            Files.copy(bytes, copy);
            requireWithinLimits(copy);
            return readFirstSheet(copy, options, warnings);
        } catch (ZipException e) {
            throw damaged(e);
        } finally {
            Files.deleteIfExists(copy);
            Files.delete(folder);
        }
    }

    private static Observations readFirstSheet(Path file, TableOptions options, Consumer<Warning> warnings) {
        Map<String, Boolean> dateFormats = new HashMap<>();
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
                Stream<Row> rows = book.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .findFirst()
                        .orElseGet(book::getFirstSheet)
                        .openStream()) {
            return TableBuilder.read(
                    rows.map(row -> line(row, dateFormats)).iterator(),
                    new Names(options),
                    Layout.SHEET,
                    options,
                    warnings);
        } catch (Rejection rejection) {
            throw rejection;
        } catch (IOException | RuntimeException e) {
            // The library has no one exception for a file that it cannot follow.
            throw damaged(e);
        }
    }

    private static Line line(Row row, Map<String, Boolean> dateFormats) {
        List<String> cells = new ArrayList<>(row.getCellCount());
        BitSet typed = new BitSet();
        for (Cell cell : row) {
            if (cell == null) {
                cells.add("");
            } else if (cell.getValue() instanceof BigDecimal) {
                boolean date = isDate(cell, dateFormats);
                typed.set(cells.size(), !date);
                cells.add(date ? "a date or time" : cell.getRawValue());
            } else if (cell.getValue() == null && cell.getFormula() != null && cell.getRawValue() == null) {
                cells.add("=" + cell.getFormula());
            } else {
                cells.add(String.valueOf(Objects.requireNonNullElse(
                        cell.getValue(), Objects.requireNonNullElse(cell.getRawValue(), ""))));
            }
        }
        return new Line(row.getRowNum(), cells, typed);
    }

    /** A workbook keeps a date as a number, and only its format tells. */
    private static boolean isDate(Cell cell, Map<String, Boolean> dateFormats) {
        String format = cell.getDataFormatString();
        if (format != null) {
            return dateFormats.computeIfAbsent(
                    format,
                    code -> DATE_PARTS
                            .matcher(FORMAT_LITERALS.matcher(code).replaceAll(""))
                            .find());
        }
        Integer builtIn = cell.getDataFormatId();
        return builtIn != null && builtIn >= 14 && builtIn <= 22;
    }

    /** Unpacks each part once and keeps nothing, since the sizes that a zip file declares may be false. */
    private static void requireWithinLimits(Path file) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry part : Collections.list(zip.entries())) {
                boolean sheet = part.getName().contains("worksheets/");
                // The library holds one row of a sheet at a time, and all of these parts.
                boolean held = part.getName().matches("(?i).*(strings|styles|workbook|types]?)\\.xml|.*\\.rels");
                long sinceRowEnd = 0;
                int lastFour = 0;
                try (InputStream content = zip.getInputStream(part)) {
                    for (int read = content.read(buffer); read >= 0; read = content.read(buffer)) {
                        total += read;
                        Capacity.require(total, Capacity.FILE_BYTES, Tables.PATH, "bytes in a workbook, once unpacked");
                        sinceRowEnd += read;
                        for (int i = 0; sheet && i < read; i++) {
                            lastFour = (lastFour << 8) | (buffer[i] & 0xff);
                            sinceRowEnd = lastFour == ROW_END ? read - i : sinceRowEnd;
                        }
                        if (sheet) {
                            Capacity.require(
                                    sinceRowEnd, LONGEST_ROW_BYTES, Tables.PATH, "bytes in one row of a sheet");
                        } else if (held && sinceRowEnd > Heap.BYTES / 8) {
                            throw Heap.tooSmall("The workbook's text", Tables.PATH);
                        }
                    }
                }
            }
        }
    }

    private static Rejection damaged(Exception cause) {
        return Tables.invalid("The table is not a readable .xlsx workbook ("
                + Words.quote(String.valueOf(cause.getMessage())) + "); save it again as .xlsx or CSV.");
    }
}
