package dev.hedgerow.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.model.Observations;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final TableOptions OPTIONS = new TableOptions(List.of("café", "rye_bread"), null, null, null);
    private static final String CLEAN = "café,rye_bread,margin\n1,2.5,1234.5\n7,-4,1.125\n";

    private final List<Warning> warnings = new ArrayList<>();

    private Observations read(byte[] file, TableOptions options) throws IOException {
        return Tables.read(new ByteArrayInputStream(file), options, warnings::add);
    }

    private Observations read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8), OPTIONS);
    }

    private static double[] column(Observations table, String name) {
        return table.column(table.columns().indexOf(name));
    }

    private static void assertClean(Observations table) {
        assertThat(table.columns()).hasSize(3);
        assertThat(column(table, "café")).containsExactly(1, 7);
        assertThat(column(table, "rye_bread")).containsExactly(2.5, -4);
        assertThat(column(table, table.response())).containsExactly(1234.5, 1.125);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "café;rye_bread;margin\r\n1;2,5;1.234,5\r\n7;-4;1,125\r\n",
                "sep=;\ncafé;rye_bread;margin, net\n1;2,5;1 234,5 €\n7;\u22124;1,125 €",
                "café;rye_bread;margin\n1.0E0;2,5;1.2345e3\n7;-4;1,125",
                "café\trye_bread\tmargin\r1\t2.5\t1'234.5\r7\t-4\t1.125",
                "Sales, by week; 2025\n\n,,\n Margin , RYE BREAD ,Café,\n\"$1,234.50\",2.5,1,\n,,,\n1.125,(4),7,\n",
                "\"\",café,rye_bread,margin\n\"5\",1,2.5,1234.5\n\"9\",7,-4,1.125",
                "rownames,week,date,café,rye_bread,margin,remark\n3,202501,01.02.2025,1,2.5,1234.5,\"a,\nb\"\n8,202503,NA,7,-4,1.125",
                "café,rye_bread,margin\n1,\"2,5\",\"1234,5\"\n7,-4,\"1,125\"",
                "café rye_bread margin\n  1   2.5  1234.5\n  7    -4   1.125\n",
                "# café rye_bread margin\n1 2.5 1234.5\n7 -4 1.125\n",
                "\"café\",\"rye_bread\",\"margin\"\n\"b\",1,2.5,1234.5\n\"a\",7,-4,1.125\n",
                "     café rye_bread margin\nmon  1 2.5 1234.5\ntue 7 -4 1.125\n",
                "Week,Made,,Margin\n,café,rye_bread,\n1,1,2.5,1234.5\n2,7,-4,1.125\n",
                "café,rye_bread,\ncups,kg,margin\n1,2.5,1234.5\n7,-4,1.125\n",
                "Café (cups);Rye bread [kg];Margin in EUR\n1;2,5;1234,5\n7;-4;1,125\n",
                "café;rye_bread;margin\n1,-;2,5 kg;kr 1 234,5\n7,-;-4 kg;kr 1,125\n",
                "café;rye_bread;margin\n1 zł;R$ 2,5;1234,5 CHF\n7 zł;-R$ 4;1,125 CHF\n",
                "café,rye_bread,margin\n100%,250 %,1234.5\n700%,-400 %,1.125\n",
                "café,rye_bread,margin,,\n1,2.5,1234.5,,ask the baker\ncafé,rye_bread,margin,,\n7,-4,1.125,late,\n,,,,12\n",
                "café,rye_bread,margin\nTRUE,2.5,1234.5\n7,-4,1.125\n",
                "shop,café,rye_bread,margin\nA,1,2.5,1234.5\nB,7,-4,1.125\nTotal,8,-1.5,1235.625\nSource: the till\n"
            })
    void aTableAsPeopleSaveItGivesTheCleanOne(String text) throws IOException {
        assertClean(read(text));
        assertClean(Tables.read(new StringReader("\uFEFF" + text), OPTIONS, warnings::add));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void anyEncodingReadsWithOrWithoutAMarkOrGzip(String name) throws IOException {
        Charset charset = Charset.forName(name);
        if (name.startsWith("UTF")) {
            assertClean(read(("\uFEFF" + CLEAN).getBytes(charset), OPTIONS));
        }
        if (!name.startsWith("UTF-32")) {
            assertClean(read(CLEAN.getBytes(charset), OPTIONS));
            assertClean(read(gzip(CLEAN.getBytes(charset)), OPTIONS));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            café;y/1;1.234/2;5              | Line 2, column 2 | `decimal`
            café,y/1,"1,234"/2,5            | Line 2, column 2 | `decimal`
            café;y/1.5;2/3;4,5              | mixes            | Line 3, column 2
            café,y/1,2/3,12%                | Line 3, column 2 | per cent
            café,y/1,$2/3,€4                | Line 3, column 2 | convert
            café,y/1,2/-,4                  | Line 3, column 1 | must be a number
            café,y/1,2/3,"1,23,4"           | Line 3, column 2 | must be a number
            café,y/1,1e101                  | Line 2, column 2 | 1e100
            café,y/1,2,5                    | Line 2           | 3 values
            café,CAFÉ ,café,y/1,2,3,4       | column 3         | repeats
            café,y/1,NA/2,                  | Every row        | "y"
            1,2/3,4                         | No column        | Add a header
            café,week,rate/1,3,5%/2,9,6     | Line 3, column 3 | per cent
            café,y/1,2 kg/3,4 lb            | Line 3, column 2 | convert
            café,y/1,2 k/3,4 k              | Line 2, column 2 | must be a number
            café,y/1,8.221 €/3,8.470 €      | Line 2, column 2 | `decimal`
            café,y/1,8.470/3,950            | Line 2, column 2 | `decimal`
            week,café/1,5/2,9/3,4           | "week"           | outcome
            t,café/51,5/52,9/1,4/2,4/3,7/4,1/5,2/6,3/7,3/8,9 | "t" | outcome
            fy,café/2019,5/2019,9/2021,4/2022,4/2022,1/2025,8 | "fy" | outcome
            café,y/1,5,25/2,9,5/3,4,75      | Line 2           | 3 values
            """)
    void aDoubtfulOrWrongTableNamesThePlaceAndTheCure(String text, String place, String cure) {
        assertThatThrownBy(() -> read(text.replace('/', '\n')))
                .isInstanceOf(Rejection.class)
                .hasMessageContainingAll(place, cure);
    }

    @Test
    void theOptionsSettleWhatTheTableCannot() throws IOException {
        byte[] table = "café:y\n1:1.234\n2:5".getBytes(StandardCharsets.UTF_8);
        assertThat(column(read(table, new TableOptions(List.of("café"), null, ':', '.')), "y"))
                .containsExactly(1.234, 5);
        assertThat(column(read(table, new TableOptions(List.of("café"), null, ':', ',')), "y"))
                .containsExactly(1234, 5);
    }

    @Test
    void onlyAGapThatTheFitNeedsCostsARow() throws IOException {
        Observations table = read("café,y,rain\n1,2,NA\n,3,1\n\n4,N/A,1\n5,6,\n");
        assertThat(column(table, "y")).containsExactly(2, 6);
        assertThat(warnings).extracting(Warning::code).containsExactly("incomplete_rows", "unused_column");
        assertThat(warnings.get(0).message()).contains("2 rows", "lines 3, 5.");
    }

    @Test
    void aTotalOfAFewSmallNumbersWithNoLabelIsSuspect() throws IOException {
        String rows = "café,y\n1,2\n2,5\n3,5\n4,9\n5,9\n";
        assertThat(read(rows + "15,31").rowCount()).isEqualTo(6);
        assertThat(read(rows + "15,30").rowCount()).isEqualTo(6);
        assertThat(warnings)
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("Kept 1 row", "line 7");
    }

    @Test
    void oneWarningNamesAllUnusedColumnsAndSuggestsOnlyWhatIsClose() throws IOException {
        read("DATE,café,ryebred,y\nMon,1,2,3\nTue,2,7,5\n");

        assertThat(warnings)
                .extracting(Warning::message)
                .containsExactly(
                        "Columns \"DATE\", \"ryebred\" are not used: no variables have those names. Is \"ryebred\" meant for \"rye_bread\"?");
    }

    @Test
    void aPointThatNothingExplainsIsReadAsDecimalWithAWarning() throws IOException {
        assertThat(column(read("café,y\n1,8.221\n2,3.618\n"), "y")).containsExactly(8.221, 3.618);
        assertThat(warnings).extracting(Warning::code).containsExactly("decimal_assumed");
    }

    @Test
    void aWorkbookGivesItsNumbersFormulasIncluded() throws IOException {
        String date = " s='1'><v>45000</v>";
        byte[] book = Workbooks.of(Stream.of(
                Workbooks.row(1, "Sales"),
                Workbooks.row(3, null, "sold on", "Café", "Rye bread", "margin"),
                Workbooks.row(4, null, date, 1, "2,5", "><f>1234+0.5</f><v>1234.5</v>"),
                Workbooks.row(5, null, date, 3, 3),
                Workbooks.row(6, null, date, 7, -4, 1.125)));
        assertClean(read(book, OPTIONS));
        assertThat(warnings.get(0).message()).contains("line 5");
        assertThatThrownBy(() -> read(Arrays.copyOf(book, book.length / 2), OPTIONS))
                .hasMessageContaining("not a readable .xlsx");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"9|one row", ",|one row", "/|one row", "1,2/|rows", ",/|lines"})
    void anEndlessTableIsRefusedAtItsLimit(String piece, String what) {
        byte[] block = piece.replace('/', '\n').repeat(4096).getBytes(StandardCharsets.UTF_8);
        InputStream endless = new SequenceInputStream(new java.util.Enumeration<InputStream>() {
            private byte[] next = "café,y\n".getBytes(StandardCharsets.UTF_8);

            @Override
            public boolean hasMoreElements() {
                return true;
            }

            @Override
            public InputStream nextElement() {
                InputStream stream = new ByteArrayInputStream(next);
                next = block;
                return stream;
            }
        });
        assertThatThrownBy(() -> Tables.read(endless, OPTIONS, warnings::add))
                .hasMessageContainingAll("Too many", what);
    }

    @Test
    void tooWideATableAndAnEndlessCellInASheetAreRefused() {
        assertThatThrownBy(() -> read("café" + ",c".repeat(16_384))).hasMessageContaining("Too many columns");
        assertThatThrownBy(() -> read(Workbooks.of(Stream.of(Workbooks.row(1, "x".repeat(9 << 20)))), OPTIONS))
                .hasMessageContaining("one row of a sheet");
    }

    @Test
    void damagedTextGivesATableOrARejectionAndNothingElse() {
        Random random = new Random(4);
        String alphabet = "\"\n\r,;\t.-+e()$ '%019#NA";
        int rejected = 0;
        for (int trial = 0; trial < 5000; trial++) {
            StringBuilder text = new StringBuilder(CLEAN);
            random.ints(3, 0, CLEAN.length())
                    .forEach(at -> text.setCharAt(at, alphabet.charAt(random.nextInt(alphabet.length()))));
            rejected += catchThrowableOfType(Rejection.class, () -> read(text.toString())) == null ? 0 : 1;
        }
        assertThat(rejected).isBetween(500, 4900);
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(content);
        }
        return bytes.toByteArray();
    }
}
