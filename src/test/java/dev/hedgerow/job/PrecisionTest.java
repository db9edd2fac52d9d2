package dev.hedgerow.job;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrecisionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            17.1648      | 2.7   | 17.1      | 17.2      | 17.2
            -34.56       | 41    | -35       | -35       | -34
            42524.64     | 57000 | 42,000    | 43,000    | 43,000
            999.96       | 3     | 999.9     | 1,000.0   | 1,000.0
            0.0123456    | 0.004 | 0.0123    | 0.0123    | 0.0124
            1.23456e-7   | 3e-8  | 1.23e-07  | 1.23e-07  | 1.24e-07
            1.23456e20   | 3e19  | 1.23e+20  | 1.23e+20  | 1.24e+20
            -0.004       | 2     | -0.1      | 0         | 0
            4            | 0.2   | 4         | 4         | 4
            0.29999999999999993 | 2 | 0.3    | 0.3       | 0.3
            10.734261    | 0     | 10.7342   | 10.7343   | 10.7343
            10.734261    | 1e-9  | 10.7342   | 10.7343   | 10.7343
            """)
    void aFigureEndsAtTheSecondDigitOfItsError(double value, double error, String down, String nearest, String up) {
        Precision digits = Precision.ofError(error, value);
        assertThat(new String[] {digits.text(value, -1), digits.text(value), digits.text(value, 1)})
                .containsExactly(down, nearest, up);
    }

    @ParameterizedTest
    @CsvSource({"-5.6843e-14,300,0", "-5.6843e-14,1e-12,-5.6843e-14", "0.001,1e6,0.001000"})
    void dustIsRelativeToTheFiguresBesideIt(double value, double beside, String shown) {
        assertThat(Precision.beside(beside).text(value)).isEqualTo(shown);
    }
}
