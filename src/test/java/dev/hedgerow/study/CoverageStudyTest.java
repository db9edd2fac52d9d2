package dev.hedgerow.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.solve.Solver;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A quick version of the coverage study. */
class CoverageStudyTest {
    private static final int SETS = 150;
    private static final int REPLICATES = 60;
    private static final CoverageDesign DESIGN = CoverageDesign.of(40, 3);

    static StudyRow fill(Cell cell) {
        IntStream.range(0, cell.runs()).forEach(run -> cell.add(new Solver().solve(cell.request(run))));
        return cell.row();
    }

    static Stream<Arguments> cases() {
        return Stream.of(Estimator.values())
                .flatMap(estimator -> CoverageStudy.methods(estimator, 0).stream())
                .flatMap(method -> Stream.of(CoverageErrors.values())
                        .filter(errors -> errors.suit(method))
                        .map(errors -> Arguments.of(errors, method)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theGuaranteeHoldsWhereItsAssumptionsDo(CoverageErrors errors, Method method) {
        Method quick = method.region() == RegionKind.F
                ? method
                : method.toBuilder().replicates(REPLICATES).build();

        StudyRow row = fill(new CoverageCell(DESIGN, errors, quick, false, SETS));

        assertThat(row.number("unfinished")).isZero();
        assertThat(row.number("held"))
                .isGreaterThanOrEqualTo(quantile(SETS, 0.001))
                .isGreaterThanOrEqualTo(row.number("covered"));
    }

    @Test
    void trustingTheEstimatePromisesTooMuch() {
        StudyRow row = fill(new CoverageCell(DESIGN, CoverageErrors.NORMAL, Method.DEFAULT, true, SETS));

        assertThat(row.number("held")).isLessThan(0.5);
        assertThat(row.number("cost")).isNegative();
        assertThat(row.values()).doesNotContainKey("covered");
    }

    /** Here the level is exact, so a region that is too wide fails as well as one that is too narrow. */
    @Test
    void theFRegionHoldsTheTrueCostsAtItsStatedLevelUnderNormalErrors() {
        int sets = 1000;

        StudyRow row = fill(new CoverageCell(DESIGN, CoverageErrors.NORMAL, Method.DEFAULT, false, sets));

        double covered = row.number("covered");
        assertThat(covered).isBetween(quantile(sets, 0.001), quantile(sets, 0.999));
        assertThat(row.number("coveredError")).isCloseTo(Math.sqrt(covered * (1 - covered) / sets), within(1e-5));
    }

    static Stream<Arguments> promises() {
        return Stream.concat(
                        Promises.all().stream(),
                        Radii.all().stream()
                                .filter(scenario -> scenario.settings().equals("tight")))
                .map(scenario -> Arguments.of(scenario.world() + ": " + scenario.settings(), scenario));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("promises")
    void eachKindOfPromiseHoldsUnlessItsSettingsAreWrong(String name, Scenario scenario) {
        int sets = 600;
        StudyRow row = fill(new ScenarioCell(CoverageStudy.Part.PROMISES, scenario, sets, 1));
        assertThat(row.number("unfinished")).isLessThan(sets / 50.0);
        assertThat(row.number("held") >= quantile(sets, 0.001))
                .as(name + " " + row.values())
                .isEqualTo(scenario.sound());
    }

    /** The README's figures. A tight radius that was no smaller than the full one would pass the test above. */
    @ParameterizedTest
    @CsvSource({"40 costs, 0.38", "100 costs, 0.20"})
    void theTightRadiusBringsTheGuaranteeCloserToTheTrueOptimum(String world, double ratio) {
        assertThat(distanceToOptimum(world, "tight") / distanceToOptimum(world, "full"))
                .isCloseTo(ratio, within(0.06));
    }

    private static double distanceToOptimum(String world, String radius) {
        Scenario scenario = Radii.all().stream()
                .filter(each -> each.world().equals(world) && each.settings().equals(radius))
                .findFirst()
                .orElseThrow();
        return fill(new ScenarioCell(CoverageStudy.Part.RADIUS, scenario, 100, 1))
                .number("cost");
    }

    /** Of the share of successes, when each has a chance of 95%. */
    private static double quantile(int sets, double probability) {
        return new BinomialDistribution(sets, 0.95).inverseCumulativeProbability(probability) / (double) sets;
    }
}
