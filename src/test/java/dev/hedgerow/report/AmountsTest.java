package dev.hedgerow.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.job.Precision;
import dev.hedgerow.solve.Result;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AmountsTest {
    private static Map<String, String> rounded(Map<String, Double> plan) {
        return Amounts.rounded(plan, Precision.beside(Amounts.largest(plan.values())), Map.of(), null);
    }

    @Test
    void wholeAmountsAndThoseOnABoundStayAsTheyAre() {
        assertThat(rounded(Map.of("whole", 1_234_567.0, "bound", 12_345.675, "free", 968.402_812_3, "dust", -5.7e-14)))
                .isEqualTo(Map.of("whole", "1,234,567", "bound", "12,345.675", "free", "968.4", "dust", "0"));
    }

    @Test
    void aSmallAmountDoesNotVanishBesideALargeOne() {
        assertThat(rounded(Map.of("ore", 52_000.123_456_7, "dye", 0.000_345_678_9)))
                .containsEntry("dye", "0.00035");
    }

    @Test
    void sharesOfABudgetStillAddUpToIt() {
        SplittableRandom random = new SplittableRandom(1);
        for (int run = 0; run < 200; run++) {
            double[] weights = random.doubles(2 + run % 9, 1, 30).toArray();
            double sum = IntStream.range(0, weights.length)
                    .mapToDouble(j -> weights[j])
                    .sum();
            Map<String, Double> plan = IntStream.range(0, weights.length)
                    .boxed()
                    .collect(Collectors.toMap(j -> "x" + j, j -> 100 * weights[j] / sum));
            assertThat(rounded(plan).values().stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add))
                    .isEqualByComparingTo("100");
        }
    }

    @Test
    void theTotalDoesNotPushAnAmountPastTheEndOfItsRange() {
        List<Double> range = List.of(0.0, 1_000.411_11);
        Map<String, Double> plan = Map.of("a", 1_000.411_11, "b", 1_000.344_44, "c", 1_000.244_45);
        assertThat(Amounts.rounded(
                        plan, Precision.beside(1e3), Map.of("a", new Result.Curve(range, range, range, range)), null))
                .isEqualTo(Map.of("a", "1,000", "b", "1,001", "c", "1,000"));
    }
}
