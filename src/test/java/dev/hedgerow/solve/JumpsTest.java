package dev.hedgerow.solve;

import static dev.hedgerow.solve.CurvedJobs.smooth;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.job.Warning;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only even amounts from 0 to 10 were tried, and the outcome may jump between two of them. */
class JumpsTest {
    private static final DoubleUnaryOperator JUMP = x -> x + (x < 7.9 ? 0 : 10);

    private static Observations tried(DoubleUnaryOperator truth) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] rows = IntStream.range(0, 60)
                .map(row -> 2 * random.nextInt(6))
                .mapToObj(x -> new double[] {x, truth.applyAsDouble(x) + random.nextGaussian()})
                .toArray(double[][]::new);
        return Observations.ofRows(List.of("x1", "y"), rows).withResponse("y");
    }

    private static Request upTo(double most, Sense sense, DoubleUnaryOperator truth) {
        LinearProgram model = LinearProgram.builder(sense)
                .variable(Variable.named("x1").between(0, most))
                .build();
        return Request.of(model, tried(x -> sense.sign() * truth.applyAsDouble(x)))
                .withMethod(smooth().build());
    }

    private static List<Warning> doubts(Request request) {
        Result result = new Solver().solve(request);
        List<Warning> doubts = Warning.doubts(result.warnings());
        assertThat(result.claim().kind()).isEqualTo(doubts.isEmpty() ? Claim.Kind.GUARANTEE : Claim.Kind.DOUBTFUL);
        return doubts;
    }

    @ParameterizedTest
    @EnumSource(Sense.class)
    void aPlanInsideTheGapIsInDoubtAndOneAtItsEdgeOrElsewhereIsNot(Sense sense) {
        assertThat(doubts(upTo(7.5, sense, JUMP))).singleElement().satisfies(doubt -> {
            assertThat(doubt.code()).isEqualTo("possible_jump");
            assertThat(doubt.message()).startsWith("The plan has \"x1\" between 6 and 8");
        });
        DoubleStream.of(5, 6, 8, 9)
                .forEach(most -> assertThat(doubts(upTo(most, sense, JUMP)))
                        .as("%s", most)
                        .isEmpty());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3, 5, 7, 9})
    void steepButSteadyOutcomesRaiseNoDoubt(double most) {
        assertThat(doubts(upTo(most, Sense.MAXIMIZE, x -> 10 * x))).isEmpty();
        assertThat(doubts(upTo(most, Sense.MAXIMIZE, x -> 50 * (1 - Math.exp(-x)))))
                .isEmpty();
        assertThat(doubts(upTo(most, Sense.MAXIMIZE, x -> x * x))).isEmpty();
    }

    @Test
    void aBaselineInsideTheGapMayAlreadyHaveTheGain() {
        Request request = upTo(10, Sense.MAXIMIZE, JUMP).withBaseline(Baseline.of(Map.of("x1", 6.5)));

        assertThat(doubts(request))
                .extracting(Warning::message)
                .singleElement()
                .asString()
                .startsWith("The baseline has");
    }

    @Test
    void aLimitThatOnlyTheRampMeetsIsInDoubt() {
        LinearProgram model = LinearProgram.builder(Sense.MINIMIZE)
                .variable(Variable.named("x1").costing(1))
                .atLeast("strength", Map.of(), 11)
                .build();
        Request request = Request.of(model, null)
                .withEstimatedConstraint("strength", EstimatedConstraint.of(tried(JUMP)))
                .withMethod(smooth().build());

        assertThat(doubts(request)).extracting(Warning::constraint).containsExactly("strength");
    }
}
