package dev.hedgerow.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.method.Method;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A quick version of {@code bench/run guarantee}. */
class GuaranteeTest {
    private static final int SETS = 150;
    private static final int REPLICATES = 60;
    private static final GuaranteeTrial TRIAL = new GuaranteeTrial(40, 2);

    static Stream<Arguments> cases() {
        return GuaranteeTrial.METHODS.stream()
                .flatMap(method -> Stream.of(GuaranteeTrial.Errors.values())
                        .filter(errors -> errors.coveredBy(method))
                        .map(errors -> Arguments.of(GuaranteeTrial.label(method), errors, method)));
    }

    @ParameterizedTest(name = "{0}, {1} errors")
    @MethodSource("cases")
    void theGuaranteeHoldsWhereTrustingTheEstimateDoesNot(String label, GuaranteeTrial.Errors errors, Method method) {
        GuaranteeTrial.Shares shares = TRIAL.run(GuaranteeTrial.withReplicates(method, REPLICATES), errors, SETS);

        assertThat(shares.guarantee()).as(label).isGreaterThanOrEqualTo(quantile(SETS, 0.001));
        assertThat(shares.plugIn()).as(label).isLessThan(0.6);
    }

    /** Here the level is exact, so a region that is too wide fails as well as one that is too narrow. */
    @Test
    void theFRegionHoldsTheTrueCostsAtItsStatedLevelUnderNormalErrors() {
        int sets = 1000;
        assertThat(TRIAL.run(Method.DEFAULT, GuaranteeTrial.Errors.NORMAL, sets).region())
                .isBetween(quantile(sets, 0.001), quantile(sets, 0.999));
    }

    /** Of the share of successes, when each has a chance of 95%. */
    private static double quantile(int sets, double probability) {
        return new BinomialDistribution(sets, 0.95).inverseCumulativeProbability(probability) / (double) sets;
    }
}
