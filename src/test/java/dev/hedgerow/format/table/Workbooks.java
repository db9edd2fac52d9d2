package dev.hedgerow.format.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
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
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            part(
                    zip,
                    "[Content_Types].xml",
                    "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPES + "sheet.main+xml'/>"
                            + "<Override PartName='/xl/styles.xml' ContentType='" + TYPES + "styles+xml'/></Types>");
            part(
                    zip,
                    "xl/workbook.xml",
                    "<workbook" + MAIN + " xmlns:r='" + RELATIONS
                            + "'><sheets><sheet name='a' sheetId='1' r:id='rId1'/></sheets></workbook>");
            part(
                    zip,
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships><Relationship Id='rId1' Type='" + RELATIONS
                            + "/worksheet' Target='worksheets/sheet1.xml'/></Relationships>");
            part(
                    zip,
                    "xl/styles.xml",
                    "<styleSheet" + MAIN + "><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>");
            part(zip, "xl/worksheets/sheet1.xml", "<worksheet" + MAIN + "><sheetData>");
            for (Iterator<String> each = rows.iterator(); each.hasNext(); ) {
                zip.write(each.next().getBytes(StandardCharsets.UTF_8));
            }
            zip.write("</sheetData></worksheet>".getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    private static void part(ZipOutputStream zip, String name, String xml) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(xml.getBytes(StandardCharsets.UTF_8));
    }
}
