package dev.hedgerow.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2021-03-01 | 2021-03-01
        2021/3/1 | 2021-03-01
        2021-03 | 2021-03-01
        03/2021 | 2021-03-01
        1.3.2021 | 2021-03-01
        31/03/21 | 2021-03-31
        3/31/2021 11:30 PM | 2021-03-31
        2021-03-31T08:00:00.5Z | 2021-03-31
        2021 Mar | 2021-03-01
        Mar-21 | 2021-03-01
        March 2nd, 2021 | 2021-03-02
        Tue, 2 Mar 2021 | 2021-03-02
        2. März 2021 | 2021-03-02
        2021Q2 | 2021-04-01
        Q2 2021 | 2021-04-01
        2021-W09 | 2021-03-01
        2Q21 | 2021-04-01
        Q2 '21 | 2021-04-01
        2021-03-01 - 2021-03-07 | 2021-03-01
        1 Mar 2021 to 7 Mar 2021 | 2021-03-01
        """)
    void aDateIsReadAsPeopleWriteIt(String text, String day) {
        assertThat(Dates.text(Dates.days(List.of(text))[0])).isEqualTo(day);
    }

    @ParameterizedTest
    @ValueSource(strings = {"March", "2021", "2021.03", "1.234", "2021-13-01", "event 12", "", "1.2.3"})
    void otherTextIsNoDate(String text) {
        assertThat(Dates.isDate(text)).isFalse();
    }

    @Test
    void monthlyDatesTellWhichNumberIsTheMonth() {
        assertThat(Dates.text(Dates.days(List.of("01/11/2020", "01/12/2020", "01/01/2021"))[0]))
                .isEqualTo("2020-11-01");
        assertThat(Dates.text(Dates.days(List.of("11/01/2020", "12/01/2020", "01/01/2021"))[0]))
                .isEqualTo("2020-11-01");
    }

    @Test
    void twoPlausibleReadingsThatDisagreeAreReported() {
        assertThat(Dates.read(List.of("01/02/2024", "02/01/2024")).rival()).isNotNull();
        assertThat(Dates.read(List.of("01/02/2024", "13/01/2024")).rival()).isNull();
    }

    @Test
    void sixDigitsAreMonthsOrWeeksOnlyIfTheyFillTheirCalendar() {
        assertThat(Arrays.stream(Dates.ofNumbers(new double[] {202211, 202212, 202301}))
                        .mapToObj(Dates::text))
                .containsExactly("2022-11-01", "2022-12-01", "2023-01-01");
        assertThat(Arrays.stream(Dates.ofNumbers(new double[] {202251, 202252, 202301}))
                        .mapToObj(Dates::text))
                .containsExactly("2022-12-19", "2022-12-26", "2023-01-02");
        assertThat(Dates.ofNumbers(new double[] {195003, 201110, 207705})).isNull();
    }
}
