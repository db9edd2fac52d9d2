package dev.hedgerow.solve;

import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Warning;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Radius;
import dev.hedgerow.region.Region;
import dev.hedgerow.search.problem.Decision;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.problem.UncertainLimit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result in the making. Each stage adds its part, so that a job that is stopped shows all that it has. */
final class ResultBuilder {

    private final Request request;
    private final Job job;
    private Method method;
    private @Nullable RowFit fit;
    private @Nullable Region region;
    private Result.@Nullable BaselineSummary baseline;
    private List<PosedConstraint> measured = List.of();
    private List<UncertainLimit> limits = List.of();
    private final ResultFields fields = new ResultFields();
    private double allowance;
    private double fittedAt = Double.POSITIVE_INFINITY;
    private double drawnAt = Double.POSITIVE_INFINITY;

    ResultBuilder(Request request, Job job) {
        this.request = request;
        this.job = job;
        this.method = request.method().toBuilder()
                .annealing(null)
                .ladSolver(null)
                .scheme(null)
                .replicates(null)
                .build();
    }

    void annealed(Annealing settings) {
        method = method.toBuilder().annealing(settings).build();
    }

    void fitted(Fits fits) {
        fit = fits.objective();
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
        fittedAt = job.seconds();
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

    void drawn(Region drawn, Formulation formulation) {
        measured = formulation.constraints();
        limits = formulation.limits();
        region = fit == null ? null : drawn;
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
            fields.with("fit", ResultSummaries.fit(fit, region, request.evidence()))
                    .with("margin", fit.margin());
        }
        if (fit != null && region != null) {
            addRegion(fit.regionNames(), region, finding);
        }
        if (finding.plugIn() != null && (region != null || !measured.isEmpty())) {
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
                .with("solution", ResultSummaries.named(request.model().names(), best.x()));
        if (finding.prices() != null) {

            fields.with("binding", ResultSummaries.binding(request.model(), limits, best.x(), finding.prices()));
        }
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
                        ResultSummaries.named(request.model().names(), plugIn.x()),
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
