package dev.hedgerow.format.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.model.Sense;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MpsReaderTest {
    private static final String BODY = "ROWS~ N obj~ L cap~COLUMNS~ x obj 1 cap 2~";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NAME t~                          | ''              | MINIMIZE
            NAME t~OBJSENSE~    MAX~         | ''              | MAXIMIZE
            NAME t~OBJSENSE~MAXIMIZE~        | ''              | MAXIMIZE
            NAME t~OBJSENSE    max~          | ''              | MAXIMIZE
            OBJSENSE~ MAX~NAME t~            | ''              | MAXIMIZE
            NAME t~                          | OBJSENSE~ MAX~  | MAXIMIZE
            *SENSE:Maximize~NAME t~          | ''              | MAXIMIZE
            *SENSE:Maximize~OBJSENSE MIN~    | ''              | MINIMIZE
            """)
    void theSenseIsFoundInEveryLayout(String before, String after, Sense sense) {
        assertThat(Models.read(before + BODY + after + "ENDATA").program().sense())
                .isEqualTo(sense);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            L | 3     | [7 10]
            L | -3    | [7 10]
            G | 3     | [10 13]
            G | -3    | [10 13]
            E | 3     | [10 13]
            E | -3    | [7 10]
            E | 0     | [10 10]
            L | 0     | [10 10]
            E | -1e30 | [-inf 10]
            """)
    void rangesFollowTheRowsTypeInEitherOrderOfSections(String type, String range, String limits) {
        String head = "ROWS~ N obj~ " + type + " r~COLUMNS~ x r 1~";
        String ranges = "RANGES~ rng r " + range + "~";
        for (String tail : List.of("RHS~ rhs r 10~" + ranges, ranges + "RHS~ r 10~")) {
            assertThat(Models.constraints(Models.read(head + tail + "ENDATA"))).isEqualTo("r: 1 x " + limits);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UP b x 4            | [0 4]         | ''
            UP x 1.5D1          | [0 15]        | ''
            UP b x 0            | [0 0]         | ''
            UP b x -4           | [-inf -4]     | negative_upper_bound
            UP b x -4~ LO b x 0 | [0 -4]        | ''
            LO b x -1e30        | [-inf inf]    | ''
            UP b x Infinity     | [0 inf]       | ''
            FX b x 2            | [2 2]         | ''
            FR b x 0            | [-inf inf]    | ''
            FR x                | [-inf inf]    | ''
            MI b x              | [-inf inf]    | ''
            BV b x              | [0 1] int     | ''
            BV x 1              | [0 1] int     | ''
            LI b x 2~ UI b x 5  | [2 5] int     | ''
            UP b x 4~ UP c x 9  | [0 4]         | unused_vector
            """)
    void bounds(String lines, String bounds, String warnings) {
        ParsedModel model = Models.read(BODY + "BOUNDS~ " + lines + "~ENDATA");
        assertThat(Models.variables(model)).isEqualTo("x 1 " + bounds);
        assertThat(Models.warnings(model)).isEqualTo(warnings);
    }

    @Test
    void aMarkedIntegerIsBinaryOnlyWithoutBounds() {
        ParsedModel model = Models.read("ROWS~ N obj~COLUMNS~ m 'MARKER' 'INTORG'~ a obj 1~ b obj 1~ c obj 1~"
                + " m 'MARKER' 'INTEND'~ d obj 1~BOUNDS~ LO v b 0~ PL v c~ENDATA");
        assertThat(Models.variables(model)).isEqualTo("a 1 [0 1] int; b 1 [0 inf] int; c 1 [0 inf] int; d 1 [0 inf]");
        assertThat(Models.warnings(model)).isEqualTo("integer_without_bounds");
    }

    @Test
    void onlyTheFirstFreeRowIsTheObjectiveAndRepeatsAddUp() {
        String body = "ROWS~ N obj~ N other~ G r~COLUMNS~ x obj 1 other 9~ x r 2~ y r 1~ x r 3 obj 1~"
                + "RHS~ rhs obj 2.5 other 7~ENDATA";
        ParsedModel model = Models.read(body);
        assertThat(Models.variables(model)).isEqualTo("x 2 [0 inf]; y 0 [0 inf]");
        assertThat(Models.constraints(model)).isEqualTo("r: 5 x 1 y [0 inf]");
        assertThat(model.program().offset()).isEqualTo(-2.5);
        assertThat(Models.warnings(model)).isEqualTo("unused_objective");
        assertThat(Models.read("OBJNAME other~" + body).program().costs()).containsExactly(9, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void fixedColumnsAllowSpacesInNamesAndBlankNames(String lineEnd) throws IOException {
        String text =
                Files.readString(Path.of("src/test/resources/fuzz/mps/fixed")).replace("\n", lineEnd);
        ParsedModel model = Models.read(text);
        assertThat(Models.variables(model)).isEqualTo("COL 1 1.5 [0 9]");
        assertThat(Models.constraints(model)).isEqualTo("ROW 1: -0.5 COL 1 [-inf 4]");
        assertThat(Models.rejection(text.replace("9.", "9x")).getMessage()).startsWith("Line 11, column 35:");
    }

    @Test
    void namesMayLookLikeSectionsOrComments() {
        ParsedModel model = Models.read("ROWS~ N *OBJ* $ the cost~ L $r~COLUMNS~RHS *OBJ* 1 $r 2 * note~NAME $r 3~"
                + "OBJSENSE *OBJ* 4~RHS~ *RHS* $r 5~ENDATA");
        assertThat(model.program().costs()).containsExactly(1, 0, 4);
        assertThat(Models.constraints(model)).isEqualTo("$r: 2 RHS 3 NAME [-inf 5]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` y cpa 1~ENDATA`                     | INVALID_MODEL | 6, column 4  | Did you mean "cap"
            ` y cap 1,5~ENDATA`                   | INVALID_MODEL | 6, column 8  | a number
            ` y cap NaN~ENDATA`                   | INVALID_MODEL | 6, column 8  | a number
            ` y cap~ENDATA`                       | INVALID_MODEL | 6, column 7  | a number
            ` y cap 1e30~ENDATA`                  | INVALID_MODEL | 6, column 8  | 1e30
            ` y cap 1 *obj 2~ENDATA`              | INVALID_MODEL | 6, column 10 | a row
            RHS~ r cap 1                          | INVALID_MODEL | 7, column 9  | ENDATA
            RHS~ r cap -1e30~ENDATA               | INVALID_MODEL | 7, column 8  | minus infinity
            BOUND~ENDATA                          | INVALID_MODEL | 6, column 1  | Did you mean "BOUNDS"
            BOUNDS~ UP b z 1~ENDATA               | INVALID_MODEL | 7, column 7  | a variable
            OBJSENSE~ BIG~ENDATA                  | INVALID_MODEL | 7, column 2  | MAX or MIN
            ENDATA~BOUNDS~ UP b x 1               | INVALID_MODEL | 7, column 1  | after ENDATA
            BOUNDS~ SC b x 4~ENDATA               | UNSUPPORTED   | 7, column 2  | Semi-continuous
            QUADOBJ~ x x 1~ENDATA                 | UNSUPPORTED   | 7, column 2  | Quadratic
            QCMATRIX cap~ x x 1~ENDATA            | UNSUPPORTED   | 7, column 2  | Quadratic
            ENDATA~NAME t~QMATRIX~ x x 1~ENDATA   | UNSUPPORTED   | 9, column 2  | Quadratic
            SOS~ S1 s~ENDATA                      | UNSUPPORTED   | 7, column 2  | SOS
            ` S1 s 'MARKER' 'SOSORG'~ENDATA`      | UNSUPPORTED   | 6, column 16 | SOS
            """)
    void aFaultIsNamedWithItsPlace(String tail, ErrorCode code, String place, String cause) {
        Rejection rejection = Models.rejection(BODY + tail);
        assertThat(rejection.getMessage()).startsWith("Line " + place + ":").contains(cause);
        assertThat(rejection.code()).isEqualTo(code);
        assertThat(rejection.path()).isEqualTo("/model/mps");
    }
}
