package dev.hedgerow.solve;

import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.evidence.SmoothRow;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Warning;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Radius;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.method.Target;
import dev.hedgerow.method.Within;
import dev.hedgerow.region.Region;
import dev.hedgerow.search.problem.Decision;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.problem.UncertainLimit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result in the making. Each stage adds its part, so that a job that is stopped shows all that it has. */
final class ResultBuilder {

    private final Request request;
    private final @Nullable PricedOutcome outcome;
    private final Job job;
    private Method method;
    private @Nullable RowFit fit;
    private List<RowFit> allFits = List.of();

    /** The region of the objective's coefficients, and that of the fit's, which differs where the outcome has a price. */
    private @Nullable Region region;

    private @Nullable Region fitRegion;
    private Result.@Nullable BaselineSummary baseline;
    private List<PosedConstraint> measured = List.of();
    private List<UncertainLimit> limits = List.of();
    private final ResultFields fields = new ResultFields();
    private double allowance;
    private double fittedAt = Double.POSITIVE_INFINITY;
    private double drawnAt = Double.POSITIVE_INFINITY;

    ResultBuilder(Request request, @Nullable PricedOutcome outcome, Job job) {
        this.request = request;
        this.outcome = outcome;
        this.job = job;
        this.method = request.method().toBuilder()
                .annealing(null)
                .ladSolver(null)
                .scheme(null)
                .replicates(null)
                .build();
    }

    void annealed(Annealing settings) {
        method = method.toBuilder()
                .search(SearchKind.ANNEALING)
                .annealing(settings)
                .build();
    }

    void fitted(Fits fits, Within within) {
        fit = fits.objective();
        allFits = fits.all();
        Stream.concat(
                        Stream.ofNullable(fit),
                        fits.constraints().stream()
                                .filter(each -> Objects.requireNonNull(request.estimatedConstraints()
                                                        .get(each.name()))
                                                .method()
                                        == null)
                                .map(ConstraintFit::fit))
                .findFirst()
                .ifPresent(first -> method = first.method().toBuilder()
                        .annealing(null)
                        .confidence(method.confidence())
                        .build());
        method = method.toBuilder().within(within).build();
        fittedAt = job.seconds();
    }

    void estimatedWith(Region unit) {
        fitRegion = unit;
    }

    void blocked(List<Result.Conflict> conflicts, Result.@Nullable Obstacle estimates) {
        fields.with("conflicts", conflicts).with("obstacle", estimates);
    }

    /** What the search's values hold for one period's noise, which an expected value does not. */
    void allowed(double amount) {
        allowance = amount;
    }

    void compared(Map<String, Double> amounts, Decision valued) {
        baseline = new Result.BaselineSummary(amounts, valued.expected(), valued.objective());
    }

    void drawn(@Nullable Region drawn, Formulation formulation) {
        measured = formulation.constraints();
        limits = formulation.limits();
        region = drawn;
        drawnAt = job.seconds();
    }

    void tightened(Region smaller) {
        if (baseline != null && region != null && region.radius() > 0) {
            baseline = new Result.BaselineSummary(
                    baseline.amounts(),
                    baseline.expected(),
                    baseline.expected()
                            + (baseline.worst() - baseline.expected()) * smaller.radius() / region.radius());
        }
        region = smaller;
    }

    Result finish(SearchResult finding) {
        Decision best = finding.best();
        if (best != null) {
            addPlan(best, finding);
        }
        if (fit != null) {
            addFit(fit, best == null ? null : best.x());
        }
        if (fit != null && region != null) {
            addRegion(fit.regionNames(), region, finding);
        }
        if (finding.plugIn() != null && (fit != null || !measured.isEmpty())) {
            addPlugIn(finding.plugIn());
        }
        if (!measured.isEmpty()) {
            fields.with(
                    "estimatedConstraints",
                    ResultSummaries.constraints(measured, best == null ? null : best.x(), finding.limitPoints()));
        }
        double seconds = job.seconds();
        return fields.with("id", request.id())
                .with("status", finding.status())
                .with("sense", request.model().sense())
                .with("bound", finding.bound())
                .with("gap", finding.gap())
                .with("baseline", baseline)
                .with(
                        "method",
                        finding.directions() == null && best != null
                                ? method.toBuilder().radius(Radius.FULL).build()
                                : method)
                .with("iterations", job.count(Job.Count.ITERATIONS))
                .with("seconds", seconds)
                .with("work", work(seconds))
                .with("warnings", warnings())
                .build();
    }

    private void addPlan(Decision best, SearchResult finding) {
        fields.with("objective", best.objective())
                .with("expected", best.expected() - allowance)
                .with("solution", solution(best.x()))
                .with(
                        "nearest",
                        allFits.stream()
                                .filter(each -> each.past() != null)
                                .findFirst()
                                .map(each -> NearestRows.of(each, best.x()))
                                .orElse(null));
        if (finding.prices() != null) {

            fields.with("binding", ResultSummaries.binding(request.model(), limits, best.x(), finding.prices()));
        }
    }

    private void addFit(RowFit row, double @Nullable [] x) {
        SmoothRow curve = row.curve();
        double price = outcome == null ? 1 : outcome.price();
        Double margin =
                curve != null && x != null && baseline == null && row.method().target() == Target.NEXT
                        ? (Double) curve.at(x).margin()
                        : row.margin();
        fields.with("fit", ResultSummaries.fit(row, fitRegion, request.evidence(), x))
                .with("margin", margin == null ? null : Math.abs(price) * margin)
                .with(
                        "curves",
                        x == null
                                ? null
                                : Curves.of(row, x, 0, request.model().sense().sign() * price > 0 ? -1 : 1));
    }

    /** A variable that stands for the outcome has its expected value. */
    private Map<String, Double> solution(double[] x) {
        List<String> names = new ArrayList<>(request.model().names());
        double[] amounts = x.clone();
        if (outcome != null && fit != null && fit.regressed() != null) {
            names.set(outcome.place(), outcome.name());
            amounts[outcome.place()] = fit.regressed().outcome().at(x).expected();
        }
        return ResultSummaries.named(names, amounts);
    }

    private void addRegion(List<String> names, Region drawn, SearchResult finding) {
        fields.with("region", ResultSummaries.region(names, drawn, 1, finding.directions()))
                .with(
                        "coefficients",
                        finding.best() == null
                                ? null
                                : ResultSummaries.named(names, finding.best().costs()))
                .with(
                        "boundCoefficients",
                        finding.boundCosts() == null ? null : ResultSummaries.named(names, finding.boundCosts()));
    }

    private void addPlugIn(Decision plugIn) {
        fields.with(
                "plugIn",
                new Result.PlugIn(
                        plugIn.expected() - allowance,
                        plugIn.objective(),
                        solution(plugIn.x()),
                        measured.isEmpty() ? null : ResultSummaries.breaches(measured, plugIn.x())));
    }

    /** What bears on the promise comes before what was noticed in the files. */
    private List<Warning> warnings() {
        return Stream.concat(job.warnings().stream(), request.warnings().stream())
                .distinct()
                .sorted(Comparator.comparing(warning -> warning.code().startsWith("unused_")))
                .toList();
    }

    private Result.Work work(double seconds) {
        double fitEnd = Math.min(fittedAt, seconds);
        double regionEnd = Math.min(drawnAt, seconds);
        return new Result.Work(
                fitEnd,
                regionEnd - fitEnd,
                seconds - regionEnd,
                job.count(Job.Count.LP_SOLVES),
                job.count(Job.Count.REPLICATES),
                job.count(Job.Count.SINGULAR_RESAMPLES),
                job.count(Job.Count.ANNEALING_TRIALS));
    }
}
