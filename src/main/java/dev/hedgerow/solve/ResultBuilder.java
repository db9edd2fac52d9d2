package dev.hedgerow.solve;

import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Warning;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Method;
import dev.hedgerow.region.Region;
import dev.hedgerow.search.Decision;
import dev.hedgerow.search.Finding;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result in the making. Each stage adds its part, so that a job that is stopped shows all that it has. */
final class ResultBuilder {
    /** A covariance of more variables would make most of a result. */
    private static final int LARGEST_COVARIANCE = 200;

    private final Request request;
    private final Job job;
    private Method method;
    private List<String> estimated = List.of();
    private Result.@Nullable FitSummary fit;
    private Result.@Nullable RegionSummary region;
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

    void fitted(RowFit row) {
        method = row.method().toBuilder().annealing(null).build();
        estimated = row.binding().names();
        fit = new Result.FitSummary(
                named(estimated, row.coefficients()), null, row.intercept(), row.response(), row.sampleSize());
        fittedAt = job.seconds();
    }

    void drawn(Region drawn) {
        if (fit != null) {
            fit = new Result.FitSummary(
                    fit.coefficients(),
                    named(estimated, drawn.standardErrors()),
                    fit.intercept(),
                    fit.response(),
                    fit.sampleSize());
            region = summary(drawn);
        }
        drawnAt = job.seconds();
        fittedAt = Math.min(fittedAt, drawnAt);
    }

    Result finish(Finding finding) {
        List<String> names = request.model().names();
        Decision best = finding.best();
        Decision plugIn = region == null ? null : finding.plugIn();
        double[] boundCosts = region == null ? null : finding.boundCosts();
        List<Result.Conflict> conflicts =
                finding.status() == Status.INFEASIBLE ? Conflicts.of(request.model(), job) : List.of();
        double seconds = job.seconds();
        return new Result(
                request.id(),
                finding.status(),
                request.model().sense(),
                best == null ? null : best.objective(),
                best == null ? null : named(names, best.x()),
                best == null ? null : best.expected(),
                best == null || region == null ? null : named(estimated, best.costs()),
                finding.bound(),
                finding.gap(),
                boundCosts == null ? null : named(estimated, boundCosts),
                plugIn == null
                        ? null
                        : new Result.PlugIn(plugIn.expected(), plugIn.objective(), named(names, plugIn.x())),
                fit,
                region,
                conflicts,
                method,
                job.count(Job.Count.ITERATIONS),
                seconds,
                work(seconds),
                null,
                warnings(),
                null);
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

    private Result.RegionSummary summary(Region drawn) {
        return switch (drawn.ball()) {
            case CUBE ->
                new Result.RegionSummary(
                        "box", estimated, boxed(drawn.center()), null, null, corner(drawn, -1), corner(drawn, 1));
            case ROUND ->
                new Result.RegionSummary(
                        "ellipsoid",
                        estimated,
                        boxed(drawn.center()),
                        estimated.size() > LARGEST_COVARIANCE
                                ? null
                                : Arrays.stream(drawn.covariance())
                                        .map(ResultBuilder::boxed)
                                        .toList(),
                        drawn.radius(),
                        null,
                        null);
        };
    }

    private static List<Double> corner(Region box, int side) {
        double[] corner = box.center().clone();
        Vectors.add(corner, side * box.radius(), box.standardErrors());
        return boxed(corner);
    }

    private static List<Double> boxed(double[] numbers) {
        return Arrays.stream(numbers).boxed().toList();
    }

    private static Map<String, Double> named(List<String> names, double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int j = 0; j < values.length; j++) {
            // Adding zero turns -0.0 into 0.0.
            named.put(names.get(j), values[j] + 0.0);
        }
        return Collections.unmodifiableMap(named);
    }
}
