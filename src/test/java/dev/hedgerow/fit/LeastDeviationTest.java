package dev.hedgerow.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.lp.ScalingHints;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class LeastDeviationTest {

    /** Whole numbers give ties and repeated rows; the last kind has wild outliers. */
    private static Regression table(SplittableRandom random, int rows, int costs, int kind) {
        List<double[]> columns = new ArrayList<>();
        double[] outcomes = new double[rows];
        Arrays.setAll(outcomes, i -> switch (kind) {
            case 0 -> random.nextGaussian();
            case 1 -> random.nextInt(-1, 2);
            case 2 -> random.nextInt(4) == 0 ? random.nextInt(9) : 0;
            default -> random.nextGaussian() / random.nextGaussian() + (random.nextInt(20) == 0 ? 1e6 : 0);
        });
        for (int j = 0; j < costs; j++) {
            double[] column = new double[rows];
            Arrays.setAll(column, i -> kind % 3 == 0 ? random.nextDouble(5) : random.nextInt(3));
            Vectors.add(outcomes, j + 1, column);
            columns.add(column);
        }
        return Regressions.of(
                IntStream.range(0, costs).mapToObj(j -> "x" + j).toList(), columns, outcomes, random.nextBoolean());
    }

    private static Design design(Regression data) {
        try {
            return new Design(data, new Job());
        } catch (Rejection collinear) {
            Assume.that(false);
            throw collinear;
        }
    }

    private static double loss(Fit fit) {
        return Vectors.sumOfSizes(fit.data().residuals(fit.coefficients()));
    }

    /** The least loss, as the optimum of the dual LP: max y'u with X'u = 0 and |u| within the weights. */
    private static double leastLoss(double[][] columns, double[] outcomes, double[] weights) {
        int[] all = IntStream.range(0, outcomes.length).toArray();
        LinearProgram dual = new LinearProgram(
                Sense.MAXIMIZE,
                Arrays.stream(all)
                        .mapToObj(i -> Variable.named("u" + i).between(-weights[i], weights[i]))
                        .toList(),
                IntStream.range(0, columns.length)
                        .mapToObj(j -> new Constraint("c" + j, all, columns[j], 0, 0))
                        .toList(),
                0);
        try (LpSolver lp = new LpSolver(dual, ScalingHints.of(outcomes), new Job())) {
            return Vectors.dot(outcomes, ((Answer.Vertex) lp.maximize(outcomes)).point());
        }
    }

    private static double leastLoss(Regression data) {
        return leastLoss(
                data.columns(), data.outcomes(), Sample.whole(data.outcomes()).weights());
    }

    @Property(seed = "1", tries = 200)
    void theLossIsTheOptimumOfThePapersLp(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int costs = random.nextInt(1, 7);
        Regression data = table(
                random, costs + 2 + random.nextInt(random.nextInt(5) == 0 ? 1_500 : 40), costs, random.nextInt(4));
        double least = leastLoss(data);
        assertThat(loss(LeastDeviation.from(design(data).leastSquares(), new Job())))
                .isCloseTo(least, within(1e-9 * (1 + least)));
    }

    @Property(seed = "2", tries = 40)
    void anyEarlierFitLeadsToTheSameLoss(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Regression data = table(random, 800, 3, random.nextInt(4));
        Fit far = new Fit(
                design(data), random.doubles(data.parameters(), -1e4, 1e4).toArray(), 1);
        assertThat(loss(LeastDeviation.from(far, new Job()))).isCloseTo(leastLoss(data), withinPercentage(1e-7));
    }

    @Property(seed = "3", tries = 100)
    void aRefitOfWeightedRowsIsExactHoweverNarrowTheBand(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Regression data = table(random, 300, random.nextInt(1, 6), random.nextInt(4));
        Fit fit = LeastDeviation.from(design(data).leastSquares(), new Job());
        Whitened z = fit.design().whitened(new Job());
        Sample sample = Sample.whole(fit.residuals());
        Arrays.setAll(sample.weights(), i -> random.nextInt(4));

        Refit refit = Refitter.of(Estimator.LAD, z, fit.residuals(), 1e-6, new Job())
                .get()
                .refit(sample);

        double[] coefficients = fit.design().coefficientShift(refit.shift());
        Vectors.add(coefficients, 1, fit.coefficients());
        double least = leastLoss(data.columns(), data.outcomes(), sample.weights());
        assertThat(Vectors.dotOfSizes(sample.weights(), data.residuals(coefficients)))
                .isCloseTo(least, within(1e-9 * (1 + least)));
    }

    @Property(seed = "4", tries = 40)
    void reweightingReachesTheLeastLossOrSaysThatItDidNot(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Regression data = table(random, 60, 3, random.nextInt(4));
        Job job = new Job();
        double loss = loss(Reweighting.from(design(data).leastSquares(), Reweighting.ROUNDS, job));
        assertThat(loss)
                .isCloseTo(leastLoss(data), withinPercentage(job.warnings().isEmpty() ? 1e-4 : 1e-1));
    }

    @Test
    void reweightingThatIsCutShortWarns() {
        Job job = new Job();
        Reweighting.from(design(table(new SplittableRandom(1), 60, 3, 0)).leastSquares(), 2, job);
        assertThat(job.warnings()).extracting(Warning::code).containsExactly("not_converged");
    }

    @Test
    void aWildOutlierDoesNotBlurSmallErrors() {
        double[] outcomes = {1.001, 1.002, 1.003, 1.004, 1.005, 1.006, 1e14};
        Regression data = Regressions.of(List.of("x"), List.of(new double[] {1, 1, 1, 1, 1, 1, 1}), outcomes, false);
        assertThat(LeastDeviation.from(design(data).leastSquares(), new Job()).costs()[0])
                .isCloseTo(1.004, within(1e-14));
    }
}
