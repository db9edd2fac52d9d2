package dev.hedgerow.format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Named values as JSON, and as CSV that a spreadsheet opens safely. */
public final class Records {
    /** Without it, Excel takes the file for its locale's encoding. */
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    /** Also after a semicolon or a line end, where a spreadsheet set to another separator would start a cell. */
    private static final Pattern FORMULA =
            Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*+[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20])");

    private Records() {}

    /** One line. */
    public static String json(Map<String, ?> values) {
        return new String(JsonOutput.bytes(values), StandardCharsets.UTF_8);
    }

    /** Text that a spreadsheet would run as a formula gets an apostrophe. Null is an empty cell. */
    public static byte[] csv(Stream<? extends List<?>> rows) throws IOException {
        StringBuilder text = new StringBuilder().append(BYTE_ORDER_MARK);
        try (CSVPrinter csv = new CSVPrinter(text, CSVFormat.RFC4180)) {
            for (List<?> row : rows.toList()) {
                csv.printRecord(row.stream()
                        .map(cell -> cell instanceof String words
                                ? FORMULA.matcher(words).replaceAll("$1'")
                                : Objects.toString(cell, "")));
            }
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
