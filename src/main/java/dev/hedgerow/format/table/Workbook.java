package dev.hedgerow.format.table;

import dev.hedgerow.format.bytes.Heap;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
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
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The table in an .xlsx file. */
final class Workbook {
    private static final int LONGEST_ROW_BYTES = 8 << 20;
    private static final int LAST_DAY = 3_000_000;
    private static final int ROW_END = ('r' << 24) | ('o' << 16) | ('w' << 8) | '>';
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_PARTS = Pattern.compile("(?i)[dyh]|m+:s|mmm");

    private static final Pattern UNCALCULATED = Pattern.compile("fullCalcOnLoad=[\"'](1|true)");

    private static final Pattern FROM_1904 = Pattern.compile("date1904=[\"'](1|true)");

    /** Workbooks from old Macs count their days from 1904, this many days after the usual start. */
    private static final int DAYS_TO_1904 = 1_462;

    private final Map<String, Boolean> dateFormats = new HashMap<>();

    private final Layout layout;

    /** The days to add to what the library makes of a date. */
    private final int epochShift;

    private Workbook(Layout layout, int epochShift) {
        this.epochShift = epochShift;
        this.layout = layout;
    }

    static <T> T read(InputStream bytes, TableOptions options, Grid<T> grid, Consumer<Warning> warnings)
            throws IOException {
        // A zip file's index is at its end, so a stream cannot be read as it comes.
        Path folder = Files.createTempDirectory("hedgerow");
        Path copy = folder.resolve("table.xlsx");
        try {
            Files.copy(bytes, copy);
            requireWithinLimits(copy);
            return read(copy, options, grid, warnings);
        } catch (ZipException e) {
            throw damaged(e);
        } finally {
            Files.deleteIfExists(copy);
            Files.delete(folder);
        }
    }

    private static <T> T read(Path file, TableOptions options, Grid<T> grid, Consumer<Warning> warnings)
            throws IOException {
        boolean styled;
        String settings;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            styled = zip.stream().anyMatch(part -> part.getName().matches("(?i).*styles\\d*\\.xml"));
            ZipEntry index = zip.getEntry("xl/workbook.xml");
            settings = index == null
                    ? ""
                    : new String(zip.getInputStream(index).readAllBytes(), StandardCharsets.ISO_8859_1);
        }
        Layout layout = UNCALCULATED.matcher(settings).find() ? Layout.UNCALCULATED_SHEET : Layout.SHEET;
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true))) {
            // The library sees the 1904 system only where it is spelt "true".
            int epochShift = FROM_1904.matcher(settings).find() && !book.isDate1904() ? DAYS_TO_1904 : 0;
            return new Workbook(layout, epochShift).read(book.getSheets().toList(), options, grid, warnings);
        } catch (Rejection rejection) {
            throw rejection;
        } catch (IOException | RuntimeException e) {
            // The library has no one exception for a file that it cannot follow.
            throw damaged(e);
        }
    }

    private <T> T read(List<Sheet> sheets, TableOptions options, Grid<T> grid, Consumer<Warning> warnings)
            throws IOException {
        Names names = new Names(options);
        Sheet sheet = options.sheet() == null ? likeliest(sheets, names, warnings) : named(sheets, options.sheet());
        try (Stream<Row> rows = sheet.openStream()) {
            return grid.read(rows.map(this::line).iterator(), names, layout, false);
        } catch (Rejection rejection) {
            String where = "In sheet " + Words.quote(sheet.getName()) + " (`sheet` chooses another): ";
            throw sheets.size() == 1
                    ? rejection
                    : new Rejection(rejection.code(), rejection.path(), where + rejection.getMessage());
        }
    }

    private static Sheet named(List<Sheet> sheets, String name) {
        return sheets.stream()
                .filter(sheet -> Names.fold(sheet.getName()).equals(Names.fold(name)))
                .findFirst()
                .orElseThrow(() -> Tables.invalid("The workbook has no sheet " + Words.quote(name) + ". Its sheets are "
                        + Words.list(sheets.stream().map(Sheet::getName).toList()) + "."));
    }

    /** The first visible sheet that names the most variables, of those with enough rows to fit them. */
    private Sheet likeliest(List<Sheet> sheets, Names names, Consumer<Warning> warnings) throws IOException {
        List<Sheet> best = new ArrayList<>();
        int bestScore = 0;
        for (Sheet sheet : sheets) {
            int score = sheet.getVisibility() == SheetVisibility.VISIBLE ? score(sheet, names) : -1;
            if (score > bestScore) {
                best.clear();
                bestScore = score;
            }
            if (score == bestScore) {
                best.add(sheet);
            }
        }
        if (best.size() > 1 && bestScore > 0) {
            List<String> tied = best.stream().map(Sheet::getName).toList();
            String message = "Only sheet " + Words.quote(tied.get(0)) + " was read, though the same columns are in "
                    + Words.list(tied.subList(1, tied.size()))
                    + ". Choose one with `sheet`, or put all the rows on one sheet.";
            warnings.accept(new Warning("other_sheets", message));
        }
        return (best.isEmpty() ? sheets : best).get(0);
    }

    private int score(Sheet sheet, Names names) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            List<Line> top = Names.top(rows.map(this::line).iterator());
            int header = names.findHeader(top);
            int matches = header < 0 ? 0 : names.matches(top.get(header));
            boolean enough = top.size() == Names.HEADER_WITHIN
                    || top.stream().skip(header + 1L).filter(Line::hasNumbers).count() > matches;
            return matches == 0 || !enough ? matches : matches + Capacity.COLUMNS;
        }
    }

    private Line line(Row row) {
        List<String> cells = new ArrayList<>(row.getCellCount());
        BitSet typed = new BitSet();
        BitSet computed = new BitSet();
        for (Cell cell : row) {
            if (cell == null) {
                cells.add("");
            } else if (cell.getValue() instanceof BigDecimal) {
                boolean date = isDate(cell);
                computed.set(cells.size(), cell.getFormula() != null);
                typed.set(cells.size(), !date);
                cells.add(date ? dateOf(cell) : cell.getRawValue());
            } else if (cell.getValue() == null && cell.getFormula() != null && isUnsaved(cell)) {
                cells.add("=" + cell.getFormula());
            } else {
                cells.add(String.valueOf(Objects.requireNonNullElse(
                        cell.getValue(), Objects.requireNonNullElse(cell.getRawValue(), ""))));
            }
        }
        return new Line(row.getRowNum(), cells, typed, computed);
    }

    /** The library shows a formula that gave empty text as it shows one that was never calculated. */
    private boolean isUnsaved(Cell cell) {
        return cell.getRawValue() == null || (cell.getRawValue().isEmpty() && layout == Layout.UNCALCULATED_SHEET);
    }

    private String dateOf(Cell cell) {
        LocalDateTime moment = cell.asNumber().abs().doubleValue() < LAST_DAY ? cell.asDate() : null;
        return moment == null
                ? "a date or time"
                : moment.plusDays(epochShift).toString().replaceFirst("T00:00$", "");
    }

    /** A workbook keeps a date as a number, and only its format tells. */
    private boolean isDate(Cell cell) {
        String format = cell.getDataFormatString();
        if (format != null) {
            return dateFormats.computeIfAbsent(format, code -> {
                String withoutLiterals = FORMAT_LITERALS.matcher(code).replaceAll("");
                return DATE_PARTS.matcher(withoutLiterals).find();
            });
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
