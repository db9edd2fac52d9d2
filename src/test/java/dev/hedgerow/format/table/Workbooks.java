package dev.hedgerow.format.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the least that makes an .xlsx file. Style 1 is a date. */
public final class Workbooks {
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Workbooks() {}

    /** A row from cells: a number, a text, null for none, or ready XML that lacks only its opening {@code <c r=..}. */
    public static String row(int number, Object... cells) {
        StringBuilder xml = new StringBuilder("<row r='" + number + "'>");
        for (int j = 0; j < cells.length; j++) {
            if (cells[j] != null) {
                String text = cells[j].toString();
                xml.append("<c r='")
                        .append((char) ('A' + j))
                        .append(number)
                        .append("'")
                        .append(
                                cells[j] instanceof Number
                                        ? "><v>" + text + "</v>"
                                        : text.endsWith(">") ? text : " t='inlineStr'><is><t>" + text + "</t></is>")
                        .append("</c>");
            }
        }
        return xml + "</row>";
    }

    public static byte[] of(Stream<String> rows) throws IOException {
        return of(List.of(rows), true, "");
    }

    /** The sheets are named "Tab 1" and so on, and the settings go at the end of the workbook's own part. */
    static byte[] of(List<Stream<String>> sheets, boolean styled, String settings) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            part(
                    zip,
                    "[Content_Types].xml",
                    "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPES + "sheet.main+xml'/>"
                            + (styled
                                    ? "<Override PartName='/xl/styles.xml' ContentType='" + TYPES + "styles+xml'/>"
                                    : "")
                            + "</Types>");
            part(
                    zip,
                    "xl/workbook.xml",
                    "<workbook" + MAIN + " xmlns:r='" + RELATIONS + "'><sheets>"
                            + each(sheets, "<sheet name='Tab @' sheetId='@' r:id='rId@'/>") + "</sheets>" + settings
                            + "</workbook>");
            part(
                    zip,
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships>"
                            + each(
                                    sheets,
                                    "<Relationship Id='rId@' Type='" + RELATIONS
                                            + "/worksheet' Target='worksheets/sheet@.xml'/>")
                            + "</Relationships>");
            if (styled) {
                part(
                        zip,
                        "xl/styles.xml",
                        "<styleSheet" + MAIN
                                + "><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>");
            }
            for (int sheet = 0; sheet < sheets.size(); sheet++) {
                part(zip, "xl/worksheets/sheet" + (sheet + 1) + ".xml", "<worksheet" + MAIN + "><sheetData>");
                for (Iterator<String> each = sheets.get(sheet).iterator(); each.hasNext(); ) {
                    zip.write(each.next().getBytes(StandardCharsets.UTF_8));
                }
                zip.write("</sheetData></worksheet>".getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String each(List<?> sheets, String xml) {
        return IntStream.rangeClosed(1, sheets.size())
                .mapToObj(sheet -> xml.replace("@", "" + sheet))
                .collect(Collectors.joining());
    }

    private static void part(ZipOutputStream zip, String name, String xml) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(xml.getBytes(StandardCharsets.UTF_8));
    }
}
