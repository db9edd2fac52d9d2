package dev.hedgerow.fit.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hedgerow.job.Job;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The likelihood and the low-rank fit, held to {@link DenseFit}. */
class KrigingTest {
    /** The groups take turns, so that a group's neighbours in time are not neighbours in the table. */
    private static DenseFit.Table table(int rows, int amounts, int controls, int groups, boolean serial) {
        SplittableRandom random = new SplittableRandom(rows + amounts);
        double[][] x = new double[amounts][];
        double[][] z = new double[controls][];
        Arrays.setAll(x, j -> random.doubles(rows).toArray());
        Arrays.setAll(z, j -> random.doubles(rows).toArray());
        double[] codes = new double[rows];
        double[] y = new double[rows];
        double[] errors = new double[groups];
        for (int i = 0; i < rows; i++) {
            int group = i < groups ? i : random.nextInt(groups);
            errors[group] = (serial ? 0.6 : 0) * errors[group] + random.nextGaussian();
            codes[i] = group;
            y[i] = group + 2 * x[0][i] * x[amounts - 1][i] + 0.2 * (0.5 + x[0][i]) * errors[group];
            for (double[] column : x) {
                y[i] += Math.sin(4 * column[i]);
            }
            for (double[] column : z) {
                y[i] += 3 * column[i];
            }
        }
        return new DenseFit.Table(x, z, codes, y, serial);
    }

    private static double[] someTheta(DenseFit.Table table, long seed) {
        return new SplittableRandom(seed)
                .doubles(2 * table.amounts().length + (table.serial() ? 3 : 2), -1, 1)
                .toArray();
    }

    private static Kriging fit(DenseFit.Table table, double[] theta, Job job) {
        SmoothData data = table.data();
        double[] means =
                Arrays.stream(data.scaled()).mapToDouble(StatUtils::mean).toArray();
        return new Kriging(
                data,
                new Kernel(theta, means),
                Kriging.features(data.rows(), data.groups().count()),
                0,
                job);
    }

    private static Kriging.Point point(Kriging fit, DenseFit.Table table, double[] x, double[] controls) {
        double[] scaled = new double[x.length];
        Arrays.setAll(scaled, j -> {
            double least = StatUtils.min(table.amounts()[j]);
            return (x[j] - least) / (StatUtils.max(table.amounts()[j]) - least);
        });
        return fit.point(
                scaled, Stream.of(x, controls).flatMapToDouble(Arrays::stream).toArray());
    }

    private static void assertSame(Kriging.Prediction found, DenseFit.Estimate dense) {
        assertThat(new double[] {found.value(), found.errors()[0], found.errors()[1]})
                .containsExactly(
                        new double[] {dense.value(), dense.kriging(), dense.jackknife()}, within(1e-3 * dense.error()));
    }

    @ParameterizedTest
    @CsvSource({"1,0,1,false", "3,0,1,false", "2,2,1,false", "2,0,1,true", "2,1,5,false", "2,1,5,true"})
    void theLossAndItsGradientAreThoseOfTheFormula(int amounts, int controls, int groups, boolean serial) {
        DenseFit.Table table = table(40, amounts, controls, groups, serial);
        double[] theta = someTheta(table, 1);
        double[] other = someTheta(table, 2);
        double[] gradient = table.likelihood().at(theta).derivatives().gradient();

        double rise = table.likelihood().at(theta).value()
                - table.likelihood().at(other).value();

        // The loss leaves out a constant.
        assertThat(rise).isCloseTo(new DenseFit(table, theta).loss() - new DenseFit(table, other).loss(), within(1e-7));
        for (int k = 0; k < theta.length; k++) {
            assertThat(gradient[k]).as("setting %d", k).isCloseTo(slope(table, theta, k), within(1e-5));
        }
    }

    private static double slope(DenseFit.Table table, double[] theta, int setting) {
        double[] up = theta.clone();
        double[] down = theta.clone();
        up[setting] += 1e-4;
        down[setting] -= 1e-4;
        return (new DenseFit(table, up).loss() - new DenseFit(table, down).loss()) / 2e-4;
    }

    @ParameterizedTest
    @CsvSource({"1,1,false", "3,1,false", "2,4,true"})
    void theChosenSettingsMinimiseTheLoss(int amounts, int groups, boolean serial) {
        DenseFit.Table table = table(60, amounts, 0, groups, serial);
        double[] theta = table.theta();

        for (int k = 0; k < theta.length; k++) {
            assertThat(slope(table, theta, k)).as("setting %d", k).isCloseTo(0, within(0.15));
        }
    }

    /** The longest table spans two blocks, with a group across their border. */
    @ParameterizedTest
    @CsvSource({
        "50,1,0,1,false",
        "50,3,0,1,false",
        "50,2,2,1,false",
        "50,2,0,1,true",
        "50,2,1,5,false",
        "50,2,1,5,true",
        "600,2,1,3,true"
    })
    void estimatesAndBothErrorsAreThoseOfDenseKriging(int rows, int amounts, int controls, int groups, boolean serial) {
        DenseFit.Table table = table(rows, amounts, controls, groups, serial);
        double[] theta = someTheta(table, 3);
        DenseFit dense = new DenseFit(table, theta);
        Kriging fit = fit(table, theta, new Job());
        SplittableRandom random = new SplittableRandom(4);

        for (int trial = 0; trial < 10; trial++) {
            double[] x = random.doubles(amounts).toArray();
            double[] baseline = random.doubles(amounts, -0.5, 1.5).toArray();
            double[] at = random.doubles(controls).toArray();
            Kriging.Point point = point(fit, table, x, at);

            assertSame(fit.at(point), dense.at(x, at, table.mix()));
            assertSame(fit.difference(point, point(fit, table, baseline, at)), dense.difference(x, baseline));
            assertThat(fit.noise(point)).isCloseTo(dense.noise(x), withinPercentage(0.01));
        }
    }

    @Test
    void onALongTableThePromiseIsWithinATenthOfAStandardErrorOfTheDenseOne() {
        DenseFit.Table table = table(2_000, 5, 0, 1, false);
        double[] theta = table(300, 5, 0, 1, false).theta();
        DenseFit dense = new DenseFit(table, theta);
        Kriging fit = fit(table, theta, new Job());
        double radius = dense.radius(0.95);
        SplittableRandom random = new SplittableRandom(5);

        for (int trial = 0; trial < 30; trial++) {
            // A search often ends on a bound.
            double[] x = random.doubles(5, -0.2, 1.2)
                    .map(u -> Math.max(0, Math.min(1, u)))
                    .toArray();
            Kriging.Prediction found = fit.at(point(fit, table, x, new double[0]));
            DenseFit.Estimate wanted = dense.at(x);

            assertThat(found.value() - radius * StatUtils.max(found.errors()))
                    .isCloseTo(wanted.value() - radius * wanted.error(), within(wanted.error() / 10));
        }
    }
}
