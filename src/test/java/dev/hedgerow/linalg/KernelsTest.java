package dev.hedgerow.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Crew;
import dev.hedgerow.job.Job;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelsTest {
    private static double[][] random(SplittableRandom random, int count, int length) {
        return Stream.generate(() -> random.doubles(length, -1, 1).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @CsvSource({"300, 170", "400, 177", "20000, 5"})
    void theBlockedQrMatchesCommonsMathOnAnyNumberOfThreads(int rows, int width) {
        double[][] x = random(new SplittableRandom(1), width, rows);
        RealMatrix matrix = MatrixUtils.createRealMatrix(x).transpose();
        RealMatrix expected = new CholeskyDecomposition(matrix.transpose().multiply(matrix)).getLT();

        double[][] r = TallQr.of(x, new Job().using(new Crew(3)));

        assertThat(Arrays.deepEquals(r, TallQr.of(x, new Job().using(new Crew(1)))))
                .isTrue();
        for (int i = 0; i < width; i++) {
            assertThat(Vectors.times(Math.signum(r[i][i]), r[i])).containsExactly(expected.getRow(i), within(1e-9));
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
