package dev.hedgerow.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Request;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestReaderTest {
    private static final String MODEL = "'model':{'sense':'maximize','variables':[{'name':'a'},{'name':'b','cost':0}]}";

    private static byte[] json(String text) {
        return text.replace("MODEL", MODEL).replace('\'', '"').getBytes(UTF_8);
    }

    private static Rejection rejection(String text) {
        return catchThrowableOfType(Rejection.class, () -> RequestReader.read(json(text)));
    }

    private static Observations table(String observations) {
        return (Observations) RequestReader.read(json("{'observations':" + observations + ",MODEL}"))
                .evidence();
    }

    @Test
    void readsFieldsInAnyOrderWithTheirDefaults() {
        Request request = RequestReader.read(json("""
                {'method':null,'model':{'constraints':[{'equals':3,'terms':{'b':2,'a':1}}],
                 'variables':[{'lower':null,'name':'a'},{'cost':-2,'upper':null,'name':'b'}],'sense':'minimize'}}"""));
        double none = Double.POSITIVE_INFINITY;
        assertThat(request.model().variables())
                .containsExactly(new Variable("a", -none, none, null, false), new Variable("b", 0, none, -2.0, false));
        Constraint row = request.model().constraints().get(0);
        assertThat(row.activity(new double[] {10, 100})).isEqualTo(210);
        assertThat(List.of(row.lower(), row.upper())).containsOnly(3.0);
        assertThat(request.method()).isEqualTo(Method.DEFAULT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'rows':[[1,2.5],[3,-4e2],[5,6]],'columns':['a','y']}",
                "{'csv':'a,y\\n1,2.5\\n3,-4e2\\n5,6'}",
                "{'csv':'\\ufeff\\'a\\', y\\r\\n1, 2.5\\r\\n\\r\\n+3,\\'-400\\'\\r\\n5.,6\\r\\n  \\r\\n'}"
            })
    void everyFormOfATableGivesTheSameColumns(String observations) {
        Observations table = table(observations);
        assertThat(table.columns()).containsExactly("a", "y");
        assertThat(table.column(0)).containsExactly(1, 3, 5);
        assertThat(table.column(1)).containsExactly(2.5, -400, 6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                  | MALFORMED_JSON | `` | empty
            {MODEL} {}                                          | MALFORMED_JSON | `` | more follows
            {'id':'a                                            | MALFORMED_JSON | /id | ends too early
            {'idd':1,'x':]                                      | MALFORMED_JSON | /x | line 1, column 14
            [1]                                                 | INVALID_REQUEST | `` | must be an object
            {}                                                  | INVALID_REQUEST | /model | no "model"
            {MODEL,'id':'a','id':'b'}                           | INVALID_REQUEST | /id | twice
            {MODEL,'method':{'confidance':null}}                | INVALID_REQUEST | /method/confidance | mean "confidence"
            {MODEL,'method':{'region':'F'}}                     | INVALID_REQUEST | /method/region | "f", "bootstrap"
            {MODEL,'method':{'seed':1.5}}                       | INVALID_REQUEST | /method/seed | whole number
            {MODEL,'method':{'replicates':1e40}}                | TOO_LARGE | /method/replicates | 100,000
            {MODEL,'estimate':{'variables':['a']}}              | INVALID_REQUEST | /estimate/coefficients | missing
            {'model':{'mps':'NAME'}}                            | INVALID_MODEL | /model/mps | ENDATA
            {'model':{'variables':[{'name':'a'}]}}              | INVALID_MODEL | /model/sense | maximize
            {'model':{'variables':[{'name':'a'},{}]}}           | INVALID_MODEL | /model/variables/1/name | name
            {'model':{'constraints':[{'terms':{'a/b':'1'}}]}}   | INVALID_MODEL | /model/constraints/0/terms/a~1b | number
            {'model':{'constraints':[{'terms':{}}]}}            | INVALID_MODEL | /model/constraints/0 | no limit
            {'model':{'constraints':[{'terms':{},'equals':1,'upper':2}]}} | INVALID_MODEL | /model/constraints/0 | equals
            {MODEL,'observations':{'rows':[[1,2],[1,2,3]]}}     | INVALID_OBSERVATIONS | /observations/rows/1 | 3 values
            {MODEL,'observations':{'rows':[[1]],'columns':['a','y']}} | INVALID_OBSERVATIONS | /observations/rows/0 | 2 columns
            {MODEL,'observations':{'columns':['x','y'],'rows':[[1,null],[2,3]]}} | INVALID_OBSERVATIONS | /observations/rows/0/1 | a number
            {MODEL,'observations':{}}                           | INVALID_OBSERVATIONS | /observations | one table
            {MODEL,'observations':{'csv':'a,y\\n\\n1,2f\\n'}}   | INVALID_OBSERVATIONS | /observations/csv | Line 3, column 2
            {MODEL,'observations':{'csv':'a,y\\n1'}}            | INVALID_OBSERVATIONS | /observations/csv | Line 2
            {MODEL,'observations':{'csv':'a,y\\n\\'1,2'}}       | INVALID_OBSERVATIONS | /observations/csv | quotes
            """)
    void aRejectionNamesThePlaceAndTheCause(String request, ErrorCode code, String path, String words) {
        Rejection rejection = rejection(request);
        assertThat(rejection).hasMessageContaining(words);
        assertThat(rejection.code()).isEqualTo(code);
        assertThat(rejection.path()).isEqualTo(path);
    }

    @Test
    void takesInputAtEachLimitAndRefusesOneMore() {
        String rows = "[1],".repeat(999_999) + "[2]";
        assertThat(table("{'columns':['y'],'rows':[" + rows + "]}").rowCount()).isEqualTo(1_000_000);
        String padded = "{" + MODEL + "}" + " ".repeat((16 << 20) - MODEL.length() - 2);
        assertThat(rejection(padded)).isNull();
        assertThat(rejection("{MODEL,'id':'" + "🌳".repeat(200) + "'}")).isNull();
        assertThat(rejection("[".repeat(32) + "]".repeat(32)).code()).isEqualTo(ErrorCode.INVALID_REQUEST);

        // The texts break off, so only a refusal on the spot can say too_large.
        assertThat(List.of(
                        "{'observations':{'rows':[" + rows + ",[3",
                        padded + " ",
                        "{'id':'" + "x".repeat(201) + "'",
                        "[".repeat(33),
                        "{'estimate':{'variables':[" + "'v',".repeat(2001)))
                .extracting(text -> rejection(text).code())
                .containsOnly(ErrorCode.TOO_LARGE);
    }

    @Test
    void aLocalFileMayBeLargerThanAMessage() {
        byte[] large = json(" ".repeat(17 << 20) + "{MODEL}");
        assertThat(RequestReader.read(new ByteArrayInputStream(large)).model().names())
                .containsExactly("a", "b");
    }

    @Test
    void findsTheIdOfABadRequest() {
        assertThat(RequestReader.idOf(json("{'x':{'id':'inner'},'id':'outer','model':[[[")))
                .isEqualTo("outer");
        assertThat(RequestReader.idOf(json("{'id':'" + "x".repeat(201) + "'}"))).isNull();
        assertThat(RequestReader.idOf(json("['id','a']"))).isNull();
        assertThat(RequestReader.idOf(new byte[] {0, 0, -1, 3})).isNull();
    }

    @Test
    void damagedBytesGiveARequestOrARejectionAndNothingElse() throws IOException {
        Random random = new Random(1);
        int rejected = 0;
        for (String example : List.of("examples/paper.json", "examples/bakery/request.json")) {
            byte[] whole = Files.readAllBytes(Path.of(example));
            for (int trial = 0; trial < 2000; trial++) {
                byte[] damaged = whole.clone();
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
                RequestReader.idOf(damaged);
                rejected += catchThrowableOfType(Rejection.class, () -> RequestReader.read(damaged)) == null ? 0 : 1;
            }
        }
        assertThat(rejected).isGreaterThan(2000);
    }
}
