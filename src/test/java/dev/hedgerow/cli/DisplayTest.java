package dev.hedgerow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.report.ResultReport;
import dev.hedgerow.solve.Result;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplayTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "10.734241|10.7342",
                "-0.0|0",
                "150|150",
                "0.00123456|0.001235",
                "-11398.032|-11,398.03",
                "123456789.4|123,456,789",
                "3e-12|3.0000e-12",
                "2.5e20|2.5000e+20"
            })
    void numbersKeepTheirLeadingDigits(double value, String shown) {
        assertThat(Text.number(value)).isEqualTo(shown);
    }

    @Test
    void confidenceIsNeverRoundedUpToCertainty() {
        assertThat(Words.percent(0.9999999)).isEqualTo("99.99999%");
    }

    @ParameterizedTest
    @CsvSource({
        "FAILED,1,failed",
        "INFEASIBLE,3,No decision meets",
        "UNBOUNDED,3,without limit",
        "TIME_LIMIT,4,time ran out before",
        "CANCELLED,4,cancelled before"
    })
    void aJobWithNoDecisionSaysWhy(Status status, int exit, String words) {
        Result result = Result.empty("job", status, null);
        assertThat(String.join("\n", ResultReport.of(result).lines())).contains(words);
        assertThat(ExitStatus.of(result)).isEqualTo(exit);
    }

    @Test
    void anOptimisticDecisionCutShortPromisesNothing() {
        Result result = ResultJson.read("""
                {"status":"time_limit","sense":"minimize","objective":4,"solution":{"a":2},"coefficients":{"a":2},
                 "fit":{"coefficients":{"a":3},"sampleSize":9},"method":{"outlook":"optimistic","confidence":0.9}}""".getBytes(StandardCharsets.UTF_8));
        assertThat(String.join("\n", ResultReport.of(result).lines()))
                .contains("best decision so far", "as little as 4", "no guarantee", "No proof")
                .doesNotContain("Guaranteed", "worst");
        assertThat(ExitStatus.of(result)).isZero();
    }

    @Test
    void aTemperatureStepShowsHowFarTheWalkHasCooled() {
        StringWriter screen = new StringWriter();
        ProgressDisplay.lines(new PrintWriter(screen))
                .accept(new Progress(Phase.ANNEALING, 3, 12, 10.5, null, null, 0.254, 9.0, null));
        assertThat(screen.toString()).contains("annealing 3/12  best 10.5000  temperature 0.25");
    }

    @Test
    void theBarWaitsForASlowJobAndErasesItself() {
        StringWriter screen = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        Progress half = new Progress(Phase.RESAMPLING, 50, 100, null, null, null, null, null, null);
        try (ProgressDisplay bar =
                new ProgressDisplay(new PrintWriter(screen), ProgressDisplay.Style.BAR, nanos::get)) {
            bar.accept(half);
            assertThat(screen.toString()).isEmpty();
            nanos.set(1_000_000_000);
            bar.accept(half);
        }
        assertThat(screen.toString()).endsWith("[########--------] resampling 50/100\r\033[K");
    }
}
