package dev.hedgerow.solve;

import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Certificate;
import dev.hedgerow.search.problem.Decision;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.smooth.CurvedProblem;
import dev.hedgerow.search.smooth.SmoothSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Poses a formulation in which some row bends, searches it, and checks the plan before it leaves. */
final class CurvedSolve {
    /** Past rows of each table that the search may start from. */
    private static final int ROWS = 150;

    /** A gain below this share of the outcomes' deviation is rounding. */
    private static final double NO_GAIN = 1e-7;

    private final Formulation formulation;
    private final Request request;
    private final Job job;
    private final List<RowFit> curves;
    private final List<PosedConstraint> bent;
    private final Translation translation;
    private final Verification verification;
    private final CurvedProblem problem;

    /** @param curves the smooth fits, the objective's first */
    CurvedSolve(Formulation formulation, List<RowFit> curves, Request request, Job job) {
        this.formulation = formulation;
        this.request = request;
        this.job = job;
        this.curves = curves;
        this.bent = formulation.constraints().stream()
                .filter(each -> each.source().fit().curve() != null)
                .toList();
        this.translation = new Translation(formulation, formulation.limits(), new double[0]);
        Outlook outlook = request.method().outlook();
        this.verification = new Verification(
                formulation,
                translation,
                translation.problem(),
                outlook,
                request.limits().gap());
        this.problem = new CurvedProblem(
                translation.problem(),
                translation.origin(),
                formulation.curvedObjective(),
                bent.stream()
                        .flatMap(each -> Arrays.stream(each.sides())
                                .mapToObj(side -> new CurvedProblem.Limit(
                                        each.known(),
                                        each.row(),
                                        side,
                                        each.limit(side),
                                        deviation(each.source().fit()))))
                        .toList(),
                outlook == Outlook.PESSIMISTIC ? 1 : -1,
                curves.stream()
                        .flatMapToInt(fit -> Arrays.stream(fit.binding().estimated()))
                        .distinct()
                        .sorted()
                        .toArray());
    }

    /** In the formulation's amounts. */
    SearchResult run(Consumer<Annealing> annealed) {
        SearchResult found = SmoothSearch.run(problem, starts(), request.method(), annealed, job);
        if (found.status() == Status.INFEASIBLE) {
            // The linear part alone must prove that.
            SearchResult linear =
                    new VerifiedSearch(formulation, null, request.withMethod(Method.DEFAULT), unused -> {}, job).run();
            if (linear.best() != null || linear.status() == Status.UNBOUNDED) {
                throw new ArithmeticException(
                        "The search found no plan to start from. The model's numbers may span too many orders of magnitude.");
            }
            return linear;
        }
        Verification.Verdict verdict = verification.check(found, List.of());
        if (verdict.finding() == null || verdict.fault() != null || !meetsCurves(verdict.finding())) {
            throw new ArithmeticException(Objects.requireNonNullElse(
                    verdict.fault(), "The plan that was found misses a curved limit, and is withheld."));
        }
        if (found.status() == Status.BEST_FOUND && found.best() == null) {
            job.warn(
                    "none_found",
                    "No plan was found that is sure to meet "
                            + Words.list(bent.stream()
                                    .map(each -> each.source().name())
                                    .toList())
                            + " at this confidence. One may still exist. Looser limits, a lower `confidence` or more rows could help.");
        }
        return standingStill(verdict.finding());
    }

    private boolean meetsCurves(SearchResult result) {
        if (result.certificate() instanceof Certificate.Ray ray) {
            return problem.limits().stream()
                    .allMatch(limit -> limit.side() * limit.known().activity(ray.direction())
                            <= NO_GAIN * limit.known().magnitude(ray.direction()));
        }
        return result.best() == null || meetsCurves(result.best().x());
    }

    private boolean meetsCurves(double[] x) {
        return bent.stream()
                .allMatch(each ->
                        each.breach(x) <= NO_GAIN * deviation(each.source().fit()));
    }

    /** Where no gain can be shown, the answer is the baseline itself. */
    private SearchResult standingStill(SearchResult found) {
        Decision best = found.best();
        CurvedProblem.Priced objective = problem.objective();
        double rounding = objective == null ? 0 : NO_GAIN * Math.abs(objective.price()) * deviation(curves.get(0));
        if (best == null || request.model().sense().sign() * best.objective() > rounding) {
            return found;
        }
        return formulation
                .standingStill(best.x())
                .filter(x -> verification.breach(translation.steps(x)).isEmpty() && meetsCurves(x))
                .map(x -> found.withBest(new Decision(x, 0, 0, best.costs())))
                .orElse(found);
    }

    /** The baseline or else the mean of the rows, and then rows from all along each table, each brought within its bounds. */
    private List<double[]> starts() {
        List<Variable> variables = formulation.program().variables();
        double[] usual = formulation.baseline();
        for (RowFit fit : request.baseline() == null ? curves : List.<RowFit>of()) {
            copyInto(usual, fit, Vectors::mean);
        }
        List<double[]> starts = new ArrayList<>(List.of(usual));
        for (RowFit fit : curves) {
            int count = Math.min(ROWS, fit.sampleSize());
            for (int k = 0; k < count; k++) {
                int row = (int) ((long) k * fit.sampleSize() / count);
                starts.add(copyInto(usual.clone(), fit, column -> column[row]));
            }
        }
        return starts.stream()
                .map(x -> IntStream.range(0, x.length)
                        .mapToDouble(j -> variables.get(j).tidy(x[j], 0))
                        .toArray())
                .map(translation::steps)
                .toList();
    }

    private static double[] copyInto(double[] x, RowFit fit, ToDoubleFunction<double[]> figure) {
        double[] plan = Objects.requireNonNull(fit.past()).plan(figure, x.length);
        Arrays.stream(fit.binding().estimated()).forEach(j -> x[j] = plan[j]);
        return x;
    }

    private static double deviation(RowFit fit) {
        double[] outcomes = Objects.requireNonNull(fit.regressed()).outcomes();
        double deviation = Math.sqrt(Vectors.squaresAboutMean(outcomes) / outcomes.length);
        return deviation > 0 ? deviation : Math.max(1, Math.abs(outcomes[0]));
    }
}
