package dev.hedgerow.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Job;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DotsTest {
    private static double[][] random(SplittableRandom random, int count, int length) {
        return Stream.generate(() -> random.doubles(length, -1, 1).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    @Test
    void theVectorKernelEqualsThePlainOneToTheLastBit() {
        Dots vector = Kernels.vector().orElseThrow();
        SplittableRandom random = new SplittableRandom(1);
        // Enough cases that the later ones run compiled.
        for (int trial = 0; trial < 5_000; trial++) {
            int length = random.nextInt(1, 150);
            double[][] left = random(random, random.nextInt(1, 6), length);
            double[][] right = random(random, random.nextInt(1, 11), length);
            int first = random.nextInt(right.length);
            int used = random.nextInt(length + 1);
            double[][] expected = new double[left.length][right.length];
            double[][] actual = new double[left.length][right.length];
            new PlainDots().addTo(left, right, first, used, expected);
            vector.addTo(left, right, first, used, actual);
            assertThat(Arrays.deepEquals(actual, expected))
                    .as("trial %d", trial)
                    .isTrue();
        }
    }

    @Test
    void aWeightedGramMatrixMatchesExactArithmetic() {
        SplittableRandom random = new SplittableRandom(2);
        double[][] x = random(random, 7, 4_303);
        double[] weights = random.doubles(4_303, 0, 3).toArray();
        double[][] gram = Columns.gram(x, weights, new Job());
        for (int j = 0; j < x.length; j++) {
            for (int k = j; k < x.length; k++) {
                BigDecimal exact = BigDecimal.ZERO;
                for (int i = 0; i < weights.length; i++) {
                    exact = exact.add(new BigDecimal(weights[i])
                            .pow(2)
                            .multiply(new BigDecimal(x[j][i]))
                            .multiply(new BigDecimal(x[k][i])));
                }
                assertThat(gram[j][k]).isCloseTo(exact.doubleValue(), within(1e-10));
            }
        }
    }
}
