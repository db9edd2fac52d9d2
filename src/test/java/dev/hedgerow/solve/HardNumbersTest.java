package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hedgerow.format.ResultJson;
import dev.hedgerow.format.Schemas;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small jobs whose numbers once led to a wrong verdict. Expected values are worked out by hand or by {@link Enumeration}. */
class HardNumbersTest {
    private static final double NONE = Problems.NONE;

    private static Samples samples(List<String> names, double[]... columns) {
        return new Samples(Observations.ofColumns(names, columns));
    }

    /** The half-width of the 95% interval for the mean of a column. */
    private static double halfWidth(double... column) {
        return new TDistribution(column.length - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(StatUtils.variance(column) / column.length);
    }

    private static Result solve(Request request) {
        return new Solver().solve(request.withLimits(new Limits(20, 1e-6)));
    }

    private static void assertOptimal(Result result, double objective) {
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(objective, within(2e-6 * Math.max(1, Math.abs(objective))));
        assertThat(result.sense().sign() * (result.bound() - result.objective()))
                .isNotNegative();
    }

    @Test
    void aMeanThatIsZeroOnPaperIsZero() {
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("a").between(0, 4).costing(1))
                .variable(Variable.named("b").between(-1, 1).costing(2).asInteger())
                .atMost("r", Map.of(), 0.01)
                .build();
        Samples assays = samples(
                List.of("a", "b"), new double[] {0.1, 0.2, -0.3, 0.1, 0.2, -0.3}, new double[] {5, 5.1, 4.9, 4.9, 5, 5.1
                });

        Result result = solve(Request.of(model, null).withEstimatedConstraint("r", EstimatedConstraint.of(assays)));

        assertThat(result.estimatedConstraints().get("r").fit().coefficients().get("a"))
                .isZero();
        // With b = -1 there is room for all of a. With b = 0 there is room for almost none.
        assertOptimal(result, 2);
    }

    @Test
    void aCoefficientThatIsZeroOnPaperLeavesARegressionAsZero() {
        double[][] rows = {{0.1, 0.7, 0.3}, {0.2, 0.1, 0.6}, {0.7, 0.3, 2.1}, {0.4, 0.9, 1.2}, {0.3, 0.2, 0.9}};

        Result result = Problems.solve(Problems.PAPER, Observations.ofRows(List.of("x1", "x2", "y"), rows));

        assertThat(result.fit().coefficients().get("x2")).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, NONE})
    void aStatedEntryThatIsOnlyRoundingDecidesNothing(double upper) {
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("a").between(0, 2).costing(1))
                .variable(Variable.named("b").between(0, upper))
                .variable(Variable.named("c").between(0, 5).costing(1).asInteger())
                .between("pin", Map.of("a", 0.5, "b", -1e-16, "c", 3e-16), 0, 0)
                .build();

        Result result = solve(Request.of(model, null));

        assertOptimal(result, 5);
        assertThat(Problems.warningCodes(result)).contains("negligible_coefficient");
    }

    @Test
    void aPlugInOnAFarLimitDoesNotFailAnIntegerJob() {
        double[] prices = {3, -2, 2.5, -1.5, 0.5};
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("a").between(0, 2.5).costing(1))
                .variable(Variable.named("b").between(3, NONE).asInteger())
                .atMost("far", Map.of("a", 2, "b", 3), 1e8)
                .build();

        Result result = solve(Request.of(model, samples(List.of("b"), prices)));

        assertOptimal(result, 2.5 + 3 * (0.5 - halfWidth(prices)));
        assertThat(result.plugIn().expected()).isCloseTo(1e8 / 6, withinPercentage(1e-3));
    }

    @Test
    void aSmallGainIsNotLostBesideLargeAmounts() {
        double[] prices = {4, 4.2, 3.9, 4.1, 3.8};
        for (boolean whole : List.of(false, true)) {
            LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                    .variable(new Variable("a", 0, 2e9 + 1.25, null, whole))
                    .variable(new Variable("b", 3e7 - 2.5, 3e7 + 4, -1.0, whole))
                    .build();

            Result result = solve(Request.of(model, samples(List.of("a"), prices))
                    .withBaseline(Baseline.of(Map.of("a", 2e9, "b", 3e7))));

            assertOptimal(result, (whole ? 1 : 1.25) * (4 - halfWidth(prices)) + (whole ? 2 : 2.5));
        }
    }

    @Test
    void largeIntegersBreakNoRowByWholeUnits() {
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("a").between(1e8, 1e8 + 9).costing(1).asInteger())
                .variable(Variable.named("b").between(1e8, 1e8 + 9).costing(1).asInteger())
                .between("step", Map.of("a", 5, "b", 3), 8e8 + 12.5, 8e8 + 14.5)
                .build();

        Result result = solve(Request.of(model, null).withBaseline(Baseline.of(Map.of("a", 1e8, "b", 1e8))));

        // Steps of 5 and 3 make 13 or 14 only as 2 and 1, or as 1 and 3.
        assertOptimal(result, 4);
    }

    @Test
    void eachSideOfAnEstimatedConstraintHasItsOwnPrice() {
        double[] yields = {0.9, 1, 1.1, 1.05, 0.95};
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(Variable.named("a").costing(1))
                .variable(Variable.named("b").between(-NONE, NONE))
                .between("r", Map.of("b", -1), 2, 5)
                .build();

        Result result = solve(Request.of(model, null)
                .withEstimatedConstraint("r", EstimatedConstraint.of(samples(List.of("a"), yields))));

        // The row spans 2ha, which must fit between its limits.
        double price = 1 / (2 * halfWidth(yields));
        assertOptimal(result, 3 * price);
        Result.BindingLimit upper = result.binding().get("r");
        assertThat(upper.limit()).isEqualTo(5);
        assertThat(upper.shadowPrice()).isCloseTo(price, withinPercentage(1e-3));
        assertThat(upper.opposite().limit()).isEqualTo(2);
        assertThat(upper.opposite().shadowPrice()).isCloseTo(-price, withinPercentage(1e-3));
        assertThat(Schemas.faults("result", ResultJson.write(result))).isEmpty();
        assertThat(ResultJson.read(ResultJson.write(result))).isEqualTo(result);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEstimatedConstraintIsMetFarOut(boolean whole) {
        double[] loads = {0.8, 1.2, 1, 0.9, 1.1};
        double[] prices = {3, 2.5, 3.5, 2.8, 3.2};
        LinearProgram model = LinearProgram.builder(Sense.MAXIMIZE)
                .variable(new Variable("a", 1, 1e10, null, whole))
                .variable(new Variable("b", -1e10, 2, 0.5, whole))
                .variable(Variable.named("c").between(1, 4).costing(1))
                .atMost("r", Map.of("b", 1, "c", 1), 20)
                .build();

        Result result = solve(Request.of(model, samples(List.of("a"), prices))
                .withMethod(Method.builder().confidence(0.9).build())
                .withEstimatedConstraint("r", EstimatedConstraint.of(samples(List.of("a"), loads))));

        // Each of the two rows is held at 95%. Every unit of b that is given up makes room for a.
        assertOptimal(result, 1e10 * ((3 - halfWidth(prices)) / (1 + halfWidth(loads)) - 0.5));
    }
}
