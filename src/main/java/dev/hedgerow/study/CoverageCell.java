package dev.hedgerow.study;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/** Judges one method's decisions, or its plug-in decisions, by the true costs. */
final class CoverageCell implements Cell {
    private final CoverageDesign design;
    private final CoverageErrors errors;
    private final Method method;
    private final boolean plugIn;
    private final int runs;
    private final Tally covered = new Tally();
    private final Tally held = new Tally();
    private final Tally cost = new Tally();
    private final Tally regret = new Tally();

    /** The method's seed fixes the data sets, which are the same for every method. */
    CoverageCell(CoverageDesign design, CoverageErrors errors, Method method, boolean plugIn, int runs) {
        this.design = design;
        this.errors = errors;
        this.method = method;
        this.plugIn = plugIn;
        this.runs = runs;
    }

    @Override
    public int runs() {
        return runs;
    }

    @Override
    public Request request(int run) {
        SplittableRandom random =
                Streams.of(method.seed(), design.rows(), errors.label().hashCode(), run);
        return Request.of(design.model(), design.draw(errors, random))
                .withMethod(method.toBuilder()
                        .intercept(errors.needIntercept())
                        .seed(random.nextInt())
                        .build());
    }

    @Override
    public void add(Result result) {
        Result.PlugIn trusting = result.plugIn();
        Result.RegionSummary region = result.region();
        if (result.status() != Status.OPTIMAL || trusting == null || region == null) {
            return;
        }
        if (plugIn) {
            judge(trusting.expected(), trusting.solution());
        } else {
            judge(Objects.requireNonNull(result.objective()), Objects.requireNonNull(result.solution()));
            covered.add(holdsTrueCosts(region));
        }
    }

    private void judge(double promise, Map<String, Double> decision) {
        Truth truth = design.truth();
        held.add(truth.keeps(promise, decision));
        cost.add(truth.optimum() - promise);
        regret.add(truth.optimum() - truth.valueOf(decision));
    }

    /** From the reported ellipsoid alone, with none of the solver's algebra. A flat one holds them with no chance. */
    private boolean holdsTrueCosts(Result.RegionSummary region) {
        double[][] covariance = Objects.requireNonNull(region.covariance()).stream()
                .map(CoverageCell::unboxed)
                .toArray(double[][]::new);
        RealVector miss = MatrixUtils.createRealVector(design.truth().costsOf(region.variables()))
                .subtract(MatrixUtils.createRealVector(unboxed(region.center())));
        var solver = new LUDecomposition(MatrixUtils.createRealMatrix(covariance)).getSolver();
        return solver.isNonSingular()
                && Math.sqrt(miss.dotProduct(solver.solve(miss))) <= Objects.requireNonNull(region.radius());
    }

    private static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public StudyRow row() {
        String variant =
                plugIn ? "plug-in" : Words.of(method.region()) + (method.scheme() == Scheme.PAIRS ? " pairs" : "");
        return new StudyRow()
                .with("rows", design.rows())
                .with("variables", design.variables())
                .with("errors", errors.label())
                .with("method", Words.of(method.estimator()) + " " + variant)
                .with("estimator", method.estimator())
                .with("region", plugIn ? null : method.region())
                .with("scheme", method.scheme())
                .with("assumptions", plugIn ? null : errors.suit(method) ? "met" : "broken")
                .with("runs", held.count())
                .with("unfinished", runs - held.count())
                .with("covered", covered.mean())
                .with("coveredError", covered.error())
                .with("held", held.mean())
                .with("heldError", held.error())
                .with("cost", cost.mean())
                .with("costError", cost.error())
                .with("regret", regret.mean())
                .with("regretError", regret.error());
    }
}
