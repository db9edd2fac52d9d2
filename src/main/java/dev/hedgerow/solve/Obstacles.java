package dev.hedgerow.solve;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.region.Ellipsoid;
import dev.hedgerow.search.Search;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.problem.UncertainLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Explains why no decision is sure to meet the estimated constraints, by asking of easier problems whether they have one. */
final class Obstacles {
    private static final double SECONDS = 10;

    private final Request request;
    private final Formulation formulation;
    private final Job job;

    private Obstacles(Request request, Formulation formulation, Job job) {
        this.request = request;
        this.formulation = formulation;
        this.job = job;
    }

    /** Null if the other constraints allow no decision by themselves, or time ran out before that was known. */
    static Result.@Nullable Obstacle of(
            Request request, Formulation formulation, List<Result.Conflict> conflicts, Job job) {
        Obstacles search = new Obstacles(request, formulation, job.aside(Math.max(SECONDS, job.seconds())));
        try {
            if (!search.allows(List.of())) {
                return search.atTheEstimates(conflicts);
            }
            return new Result.Obstacle(search.inTheWay(), true, search.highestConfidence());
        } catch (Stopped | ArithmeticException undecided) {
            return null;
        }
    }

    static Warning warning(Result.Obstacle obstacle, double confidence) {
        Double highest = obstacle.highestConfidence();
        String problem = "No decision is sure to meet " + Words.list(obstacle.constraints()) + " at "
                + Words.percent(confidence) + " confidence. ";
        String lower = highest == null
                ? "No confidence is low enough."
                : "The highest confidence that allows one is " + Words.percent(highest) + ".";
        String advice = obstacle.feasibleAtEstimate()
                ? "The estimates alone would allow one, so looser limits or more rows could help. " + lower
                : "None would even if the estimates were exactly right.";
        return Warning.of(
                "cannot_guarantee", problem + advice, highest == null ? Map.of() : Map.of("confidence", highest));
    }

    private Result.@Nullable Obstacle atTheEstimates(List<Result.Conflict> conflicts) {
        LinearProgram program = formulation.program();
        List<Constraint> rows = new ArrayList<>(program.constraints());
        for (var each : formulation.measured()) {
            rows.set(each.source().place(), each.terms().between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        }
        if (!allows(new Problem(
                new LinearProgram(program.sense(), program.variables(), rows, 0), new int[0], Ellipsoid.empty()))) {
            return null;
        }
        List<String> all = formulation.measured().stream()
                .map(each -> each.source().name())
                .toList();
        List<String> named = all.stream()
                .filter(name -> conflicts.stream().anyMatch(conflict -> name.equals(conflict.constraint())))
                .toList();
        return new Result.Obstacle(named.isEmpty() ? all : named, false, null);
    }

    /** Constraints that allow no decision together, and would with any one of them taken at its estimate. */
    private List<String> inTheWay() {
        List<Formulation.Measured> kept = new ArrayList<>(formulation.measured());
        for (int k = kept.size() - 1; k >= 0 && kept.size() > 1; k--) {
            Formulation.Measured tried = kept.remove(k);
            if (allows(kept.stream().flatMap(each -> each.limits().stream()).toList())) {
                kept.add(k, tried);
            }
        }
        return kept.stream().map(each -> each.source().name()).toList();
    }

    private @Nullable Double highestConfidence() {
        // Three decimals, or one more than it takes to tell the stated confidence from certainty.
        double steps = Math.max(
                1e3, Math.pow(10, 1 + Math.ceil(-Math.log10(1 - request.method().confidence()))));
        long low = 0;
        for (long high = (long) Math.ceil(steps * request.method().confidence()); high - low > 1; ) {
            long middle = (low + high) / 2;
            double each = Fits.confidenceOfEach(request, middle / steps);
            if (allows(formulation.measured().stream()
                    .flatMap(row -> row.limitsAt(each).stream())
                    .toList())) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low == 0 ? null : low / steps;
    }

    private boolean allows(List<UncertainLimit> limits) {
        return allows(new Translation(formulation, limits, new double[0]).problem());
    }

    private boolean allows(Problem problem) {
        SearchResult finding = Search.plain(problem.withoutObjective(), 0, job);
        job.checkpoint();
        return finding.best() != null;
    }
}
