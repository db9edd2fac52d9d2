package dev.hedgerow.format.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.io.StringReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LpReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            c: 2x+3 y<=4                     | c: 2 x 3 y [-inf 4]
            c: x - 1 >= 2                    | c: 1 x [3 inf]
            c: 1 + x + 2 x - - y = -2        | c: 3 x 1 y [-3 -3]
            c: 2e1x + .5 * y => 1e-1         | c: 20 x 0.5 y [0.1 inf]
            c: 2 e1 < 1e30                   | c: 2 e1 [-inf inf]
            c: -5 <= x - y + 1 <= 5          | c: 1 x -1 y [-6 4]
            c: 5 >= x >= -inf                | c: 1 x [-inf 5]
            c: 3 <= x~ -y <= 8               | c: 1 x -1 y [3 8]
            c:~+1 x~+2 y~>= 1                | c: 1 x 2 y [1 inf]
            x >= 1~ -y >= -2                 | #0: 1 x [1 inf]; #1: -1 y [-2 inf]
            a: >= -1~ -y <= 2                | a: [-inf 1]; #1: -1 y [-inf 2]
            a: x <= 1 b: y <= 2              | a: 1 x [-inf 1]; b: 1 y [-inf 2]
            end: x <= 1 \\ a comment         | end: 1 x [-inf 1]
            gen + bin <= 1                   | #0: 1 gen 1 bin [-inf 1]
            f[a-b]: q[1,-2]-x <= 1           | f[a-b]: -1 x 1 q[1,-2] [-inf 1]
            x <= 1~Lazy Constraints~ y <= 2  | #0: 1 x [-inf 1]; #1: 1 y [-inf 2]
            """)
    void constraints(String text, String expected) {
        assertThat(Models.constraints(Models.read("min~ x + y~st~ " + text + "~end")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bounds~ x <= 4                       | x 1 [0 4]                | ''
            bounds~ x <= -4                      | x 1 [-inf -4]            | negative_upper_bound
            bounds~ -infinity <= x <= +INF       | x 1 [-inf inf]           | ''
            bounds~ 9 >= x >= -2                 | x 1 [-2 9]               | ''
            bounds~ -2 <= x~ x <= 3              | x 1 [-2 3]               | ''
            Bounds~ x Free                       | x 1 [-inf inf]           | ''
            bounds~ x = 0~bin~ x~gen~semi        | x 1 [0 0] int            | ''
            Binaries~x                           | x 1 [0 1] int            | ''
            Generals~ x~Semi-Continuous~SOS      | x 1 [0 inf] int          | ''
            bounds~ X <= 1                       | x 1 [0 inf]; X 0 [0 1]   | unused_variable letter_case
            """)
    void boundsAndTypes(String text, String variables, String warnings) {
        ParsedModel model = Models.read("min~ x~st~" + text + "~end");
        assertThat(Models.variables(model)).isEqualTo(variables);
        assertThat(Models.warnings(model)).isEqualTo(warnings);
    }

    @Test
    void theObjectiveHasASenseAndAConstantAndMayBeEmpty() {
        ParsedModel model = Models.read("\\* a *\\~MAXIMISE~ gain: 3 + 2 x - y~ + x + 4~Subject To~ x <= 1~End");
        assertThat(model.program().sense()).isEqualTo(Sense.MAXIMIZE);
        assertThat(model.program().costs()).containsExactly(3, -1);
        assertThat(model.program().offset()).isEqualTo(7);
        assertThat(Models.variables(Models.read("Minimize~ obj:~s.t.~ x >= 1~End")))
                .isEqualTo("x 0 [0 inf]");
    }

    @Test
    void aVariableMayBeNamedLikeAKeyword() {
        ParsedModel model = Models.read("max~ bin + 2 end~st~ bin <= 3~bounds~ end <= 5~General~ bin~ end~End");
        assertThat(Models.variables(model)).isEqualTo("bin 1 [0 inf] int; end 2 [0 5] int");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min~ x~st~ x >= 1                    | missing_end
            min~ x/2~st~end                      | division_in_name
            min~ 2 gen~st~bin~gen~end            | keyword_as_name
            """)
    void aDoubtfulReadingGivesAWarning(String text, String warning) {
        assertThat(Models.warnings(Models.read(text))).isEqualTo(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                   | INVALID_MODEL | 1, column 1  | Maximize or Minimize
            Dear planner, here it is             | INVALID_MODEL | 1, column 1  | Maximize or Minimize
            Maximize your profit                 | INVALID_MODEL | 1, column 15 | Subject To
            Maximize profit                      | INVALID_MODEL | 1, column 16 | Subject To
            min~st~end                           | INVALID_MODEL | 3, column 4  | no variables
            max: 3x;                             | INVALID_MODEL | 1, column 4  | lp_solve
            min~ x +~st~end                      | INVALID_MODEL | 3, column 1  | variable's name
            min~ x +~subject to~ x <= 1~end      | INVALID_MODEL | 3, column 9  | Subject To
            min~ x~st~ x y <= 1~end              | INVALID_MODEL | 4, column 4  | <=
            min~ x~st~ x >= y~end                | INVALID_MODEL | 4, column 7  | on the left
            min~ x~st~ x >= 2 y~ - z <= 1~end    | INVALID_MODEL | 4, column 9  | on the left
            min~ x~st~ x <= 1,5~end              | INVALID_MODEL | 4, column 8  | comma
            min~ x~st~ x\u2212y <= 1~end         | INVALID_MODEL | 4, column 3  | U+2212
            min~ x~st~ 1 <= x >= 0~end           | INVALID_MODEL | 4, column 9  | two signs
            min~ x~st~ x >= inf~end              | INVALID_MODEL | 4, column 7  | infinity
            min~ x~st~bounds~ x + y <= 1~end     | INVALID_MODEL | 5, column 4  | one variable
            min~ x~st~end~ x <= 1                | INVALID_MODEL | 5, column 2  | after End
            min~ x + [ x^2 ] / 2~st~end          | UNSUPPORTED   | 2, column 6  | Quadratic
            min~ x~st~ x * y <= 1~end            | UNSUPPORTED   | 4, column 4  | Quadratic
            min~ x~st~ b = 1 -> x <= 1~end       | UNSUPPORTED   | 4, column 8  | Indicator
            min~ x~st~semi-continuous~ x~end     | UNSUPPORTED   | 5, column 2  | Semi-continuous
            min~ x~st~SOS~ s: S1:: x:1~end       | UNSUPPORTED   | 5, column 2  | SOS
            """)
    void aFaultIsNamedWithItsPlace(String text, ErrorCode code, String place, String cause) {
        Rejection rejection = Models.rejection(text);
        assertThat(rejection.getMessage()).startsWith("Line " + place + ":").contains(cause);
        assertThat(rejection.code()).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            max~ x~st~ c: 2 (x + y) <= 10~end    | Line 4 | multiply them out
            max~ x~st~ c: 2(x - y) <= 10~end     | Line 4 | multiply them out
            max~ x~st~ c: x + 3 (y) <= 10~end    | Line 4 | multiply them out
            max~ p(x + y)~st~ c: x <= 10~end     | Line 2 | multiply them out
            /* Objective */~max: 3x;             | Line 1 | lp_solve
            // Objective~max: 3x;                | Line 1 | lp_solve
            max 3x + 2y;~c: x + y <= 4;          | Line 1 | lp_solve
            max~ x~st~ c: x <= 4;~end            | Line 4 | lp_solve
            """)
    void anotherDialectIsRefusedForWhatItIs(String text, String place, String cause) {
        assertThatThrownBy(() -> ModelFormat.LP.read(new StringReader(text.replace('~', '\n'))))
                .hasMessageContainingAll(place, cause);
    }

    @Test
    void freeAfterAnUpperBoundKeepsItAsCbcMeans() {
        ParsedModel model =
                ModelFormat.LP.read(new StringReader("min\n x(1,2)\nbounds\n x(1,2) <= 25\n x(1,2) Free\nend"));

        assertThat(model.program().variables())
                .containsExactly(new Variable("x(1,2)", Double.NEGATIVE_INFINITY, 25, 1.0, false));
        assertThat(model.warnings()).extracting(Warning::code).containsExactly("free_after_bound");
    }
}
