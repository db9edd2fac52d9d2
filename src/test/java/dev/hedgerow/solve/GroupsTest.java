package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.LadSolver;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits with groups, held to Commons Math's least squares with a column for each group. */
class GroupsTest {
    private static final int STORES = 24;

    /** Stores have one to six rows. */
    private final Observations table = Panels.table(STORES, store -> 1 + store % 6, 0.5, Panels.Noise.NORMAL, 1);

    private static Result solve(Observations table, Method.Builder method) {
        return Problems.solve(Panels.MODEL, table, method);
    }

    /** The two amounts and then a column for each store, filtered within the stores, without one store's rows. */
    private static OLSMultipleLinearRegression dummies(Observations table, double rho, int without) {
        double[] store = table.column(3);
        double[] stores =
                Arrays.stream(store).filter(each -> each != without).distinct().toArray();
        Map<Double, double[]> before = new HashMap<>();
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < store.length; i++) {
            if (store[i] != without) {
                double[] row = new double[3 + stores.length];
                row[0] = table.column(2)[i];
                row[1] = table.column(0)[i];
                row[2] = table.column(1)[i];
                row[3 + Arrays.binarySearch(stores, store[i])] = 1;
                double[] last = before.put(store[i], row);
                rows.add(IntStream.range(0, row.length)
                        .mapToDouble(j -> last == null ? Math.sqrt(1 - rho * rho) * row[j] : row[j] - rho * last[j])
                        .toArray());
            }
        }
        OLSMultipleLinearRegression ols = new OLSMultipleLinearRegression();
        ols.setNoIntercept(true);
        ols.newSampleData(
                rows.stream().mapToDouble(row -> row[0]).toArray(),
                rows.stream().map(row -> Arrays.copyOfRange(row, 1, row.length)).toArray(double[][]::new));
        return ols;
    }

    private static Observations with(Observations table, String name, IntToDoubleFunction value) {
        List<String> names = Stream.concat(table.columns().stream(), Stream.of(name))
                .distinct()
                .toList();
        double[][] columns = new double[names.size()][];
        Arrays.setAll(
                columns,
                j -> names.get(j).equals(name)
                        ? IntStream.range(0, table.rowCount())
                                .mapToDouble(value)
                                .toArray()
                        : table.column(j));
        return Observations.ofColumns(names, columns)
                .withGroups("store")
                .withTime("week")
                .withResponse("y");
    }

    @ParameterizedTest
    @CsvSource({"INDEPENDENT,-1", "AR1,-1", "INDEPENDENT,0", "AR1,9"})
    void theRegionIsThatOfAColumnForEachGroup(Errors errors, int planned) {
        Result result = solve(
                planned < 0 ? table : table.withAt(Map.of("store", planned)),
                Method.builder().errors(errors).target(Target.NEXT));
        double rho = errors == Errors.AR1 ? result.fit().rho() : 0;
        OLSMultipleLinearRegression ols = dummies(table, rho, -1);
        RealMatrix pick = MatrixUtils.createRealMatrix(3, 2 + STORES);
        pick.setEntry(0, 0, 1);
        pick.setEntry(1, 1, 1);
        for (double store : table.column(3)) {
            pick.addToEntry(2, 2 + (planned < 0 ? (int) store : planned), 1.0 / table.rowCount());
        }
        double[] centre = pick.operate(ols.estimateRegressionParameters());
        RealMatrix covariance = pick.multiply(MatrixUtils.createRealMatrix(ols.estimateRegressionParametersVariance()))
                .multiply(pick.transpose())
                .scalarMultiply(ols.estimateErrorVariance());
        int freedom = table.rowCount() - 2 - STORES;

        for (int j = 0; j < 3; j++) {
            assertThat(result.region().center().get(j)).isCloseTo(centre[j], within(1e-9));
            for (int k = 0; k < 3; k++) {
                assertThat(result.region().covariance().get(j).get(k))
                        .isCloseTo(covariance.getEntry(j, k), within(1e-9));
            }
        }
        assertThat(result.region().radius())
                .isCloseTo(
                        Math.sqrt(3 * new FDistribution(3, freedom).inverseCumulativeProbability(0.95)), within(1e-6));
        assertThat(result.margin())
                .isCloseTo(
                        new TDistribution(freedom).inverseCumulativeProbability(0.95)
                                * Math.sqrt(ols.estimateErrorVariance() / (1 - rho * rho)),
                        within(1e-6));
    }

    @Test
    void rhoHasTheGreatestRestrictedLikelihood() {
        double rho = solve(table, Method.builder().errors(Errors.AR1)).fit().rho();

        assertThat(deviance(rho)).isLessThan(deviance(rho - 1e-4)).isLessThan(deviance(rho + 1e-4));
    }

    private double deviance(double rho) {
        OLSMultipleLinearRegression ols = dummies(table, rho, -1);
        return (table.rowCount() - 2 - STORES) * Math.log(ols.calculateResidualSumOfSquares())
                - Math.log(new LUDecomposition(MatrixUtils.createRealMatrix(ols.estimateRegressionParametersVariance()))
                        .getDeterminant())
                - STORES * Math.log(1 - rho * rho);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 70})
    void theJackknifeLeavesOutEachGroup(int stores) {
        Observations panel = Panels.table(stores, store -> 2 + store % 3, 0.5, Panels.Noise.NORMAL, 2);
        double[] refits = IntStream.range(0, stores)
                .mapToDouble(store -> dummies(panel, 0, store).estimateRegressionParameters()[0])
                .toArray();

        Result result = solve(panel, Method.builder().region(RegionKind.JACKKNIFE));

        assertThat(result.region().covariance().get(0).get(0))
                .isCloseTo((stores - 1) * StatUtils.populationVariance(refits), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"LS,", "LAD,EXACT", "LAD,IRLS"})
    void everyRegionWorksWithAControlThatOneGroupHas(Estimator estimator, @Nullable LadSolver solver) {
        Observations stores = Panels.table(30, store -> store < 3 ? 1 : 8, 0.5, Panels.Noise.NORMAL, 3);
        Observations panel = with(stores, "sale", row -> stores.column(3)[row] == 7 ? stores.column(4)[row] % 2 : 0)
                .withControls(List.of("sale"));
        for (Formulas formulas : Formulas.values()) {
            for (int kind = 0; kind < 4; kind++) {
                Result result = solve(
                        panel,
                        Method.builder()
                                .estimator(estimator)
                                .ladSolver(solver)
                                .formulas(formulas)
                                .errors(Errors.AR1)
                                .target(Target.TOTAL)
                                .region(
                                        kind == 0
                                                ? RegionKind.F
                                                : kind == 3 ? RegionKind.JACKKNIFE : RegionKind.BOOTSTRAP)
                                .scheme(kind == 2 ? Scheme.PAIRS : null)
                                .replicates(kind == 0 ? null : 60));

                assertThat(result.error()).isNull();
                assertThat(result.fit().coefficients().get("x1")).isCloseTo(2, within(0.4));
                assertThat(Problems.warningCodes(result)).doesNotContain("singular_resamples", "ties");
            }
        }
    }

    @ParameterizedTest
    @EnumSource(LadSolver.class)
    void ladResistsWildOutliersInEveryGroup(LadSolver solver) {
        Observations clean = Panels.table(5, store -> 60, 0, Panels.Noise.NORMAL, 4);
        Observations wild = with(clean, "y", row -> clean.column(2)[row] + (row % 13 == 0 ? 1e6 : 0));

        Result result = solve(
                wild,
                Method.builder().estimator(Estimator.LAD).ladSolver(solver).target(Target.TOTAL));

        assertThat(result.fit().coefficients().get("x1")).isCloseTo(2, within(0.25));
        assertThat(result.fit().intercept()).isCloseTo(10, within(1.5));
        assertThat(result.fit().standardErrors().get("x1")).isLessThan(0.15);
    }

    @ParameterizedTest
    @CsvSource({"2,NORMAL,CONTRIBUTION", "3,OUTLIERS,TOTAL", "12,SKEWED,CONTRIBUTION"})
    void ladCoversTheTruth(int weeks, Panels.Noise noise, Target target) {
        long held = IntStream.range(0, 200)
                .mapToObj(seed -> Panels.table(40, store -> weeks, 0, noise, seed))
                .filter(panel -> Panels.covers(
                        Panels.fit(
                                panel, Method.builder().estimator(Estimator.LAD).target(target), new Job()),
                        panel))
                .count();

        assertThat(held).isGreaterThanOrEqualTo(180);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 10})
    void theResidualTestsKeepTheirLevel(int weeks) {
        Map<String, Integer> counts = new HashMap<>();
        for (int seed = 0; seed < 300; seed++) {
            Job job = new Job();
            Panels.fit(
                    Panels.table(50, store -> store < 10 ? 1 : weeks, 0, Panels.Noise.NORMAL, seed),
                    Method.builder(),
                    job);
            job.warnings().forEach(warning -> counts.merge(warning.code(), 1, Integer::sum));
        }

        assertThat(counts.values()).allMatch(count -> count <= 9);
    }

    @Test
    void theResidualTestsFindFaultsWithinGroups() {
        Observations clean = Panels.table(60, store -> 8, 0, Panels.Noise.NORMAL, 5);
        double[] x = clean.column(1);
        SplittableRandom random = new SplittableRandom(5);
        Map.of(
                        "autocorrelated", Panels.table(60, store -> 8, 0.6, Panels.Noise.NORMAL, 5),
                        "nonlinear", with(clean, "y", row -> clean.column(2)[row] + x[row] * x[row]),
                        "heteroscedastic",
                                with(clean, "y", row -> clean.column(2)[row] + x[row] * random.nextGaussian()))
                .forEach((code, faulty) -> assertThat(Problems.warningCodes(solve(faulty, Method.builder())))
                        .contains(code));
    }

    @Test
    void rejectionsNameTheColumnAndTheGroups() {
        IntToDoubleFunction size = row -> 0.1 * table.column(3)[row];

        assertThat(solve(with(table, "x2", size), Method.builder()).error().message())
                .contains("amount \"x2\" never changes within a group of \"store\"");
        assertThat(solve(with(table, "area", size).withControls(List.of("area")), Method.builder())
                        .error()
                        .message())
                .contains("control \"area\" never changes within a group of \"store\"");
        assertThat(solve(with(table, "x2", row -> size.applyAsDouble(row) - table.column(0)[row]), Method.builder())
                        .error()
                        .message())
                .contains("Within each group of \"store\"", "\"x1\"", "\"x2\"");
        assertThat(solve(
                                Panels.table(19, store -> 5, 0, Panels.Noise.NORMAL, 1),
                                Method.builder().region(RegionKind.JACKKNIFE))
                        .error()
                        .message())
                .contains("at least 20", "\"store\" has 19");
        assertThat(solve(Panels.table(19, store -> 1, 0, Panels.Noise.NORMAL, 1), Method.builder())
                        .error()
                        .code())
                .isEqualTo(ErrorCode.TOO_FEW_OBSERVATIONS);
    }

    @Test
    void anyNumbersCanNameTheGroups() {
        Observations renamed = with(table, "store", row -> 1e9 * Math.sin(table.column(3)[row]));

        assertThat(solve(renamed, Method.builder()).objective())
                .isEqualTo(solve(table, Method.builder()).objective());
    }

    @Test
    void sharesNeedNoIntercept() {
        Observations first = with(table, "x1", row -> table.column(0)[row] / 12);
        Observations shares = with(first, "x2", row -> 1 - first.column(0)[row]);
        Method.Builder method = Method.builder().target(Target.TOTAL);

        assertThat(solve(shares, method).objective())
                .isCloseTo(
                        solve(shares.withGroups(null).withCategories(List.of("store")), method)
                                .objective(),
                        withinPercentage(1e-4));
    }

    @Test
    void anEstimatedConstraintFitsAsWithACategory() {
        Request known = Request.of(Panels.MODEL, table);
        Function<Observations, Result> solve = rows -> new Solver()
                .solve(known.withEstimatedConstraint(
                        "budget",
                        new EstimatedConstraint(
                                with(rows, "y", row -> rows.column(2)[row] - 60)
                                        .withGroups(rows.groups())
                                        .withCategories(rows.categories()),
                                null)));

        assertThat(solve.apply(table).objective())
                .isCloseTo(
                        solve.apply(table.withGroups(null).withCategories(List.of("store")))
                                .objective(),
                        withinPercentage(1e-3));
    }

    @Test
    void theLastBaselineIsTheMeanOfTheGroupsLatestRows() {
        double expected = IntStream.range(0, table.rowCount())
                .filter(row -> table.column(4)[row] == table.column(3)[row] % 6)
                .mapToDouble(row -> table.column(0)[row])
                .average()
                .orElseThrow();

        Result result = new Solver().solve(Request.of(Panels.MODEL, table).withBaseline(Baseline.LAST));

        assertThat(result.baseline().amounts().get("x1")).isCloseTo(expected, within(1e-12));
    }
}
