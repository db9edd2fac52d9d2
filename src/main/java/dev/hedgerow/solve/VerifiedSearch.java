package dev.hedgerow.solve;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.search.Search;
import dev.hedgerow.search.problem.Decision;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.problem.ValuedPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches until a verdict passes {@link Verification}. Each new attempt gives the solvers other units or another origin. */
final class VerifiedSearch {
    /** A gain below this share of its terms is rounding. */
    private static final double NO_GAIN = 1e-10;

    private static final double[] UNKNOWN = {};

    /** The ways to pose the problem, in the order in which they are tried. */
    private enum Attempt {
        BALANCED,
        IN_THE_PLANS_UNITS,
        FROM_THE_PLAN,
        WITH_EVERY_ENTRY
    }

    private final Formulation formulation;
    private final Search.@Nullable Radii radii;
    private final Method method;
    private final double gapLimit;
    private final Consumer<Annealing> annealed;
    private final Job job;

    /** The plans that the attempts came to, feasible or not. */
    private final List<double[]> plans = new ArrayList<>();

    private @Nullable SearchResult kept;
    private @Nullable String cause;

    VerifiedSearch(
            Formulation formulation,
            Search.@Nullable Radii radii,
            Request request,
            Consumer<Annealing> annealed,
            Job job) {
        this.formulation = formulation;
        this.radii = radii;
        this.method = request.method();
        this.gapLimit = request.limits().gap();
        this.annealed = annealed;
        this.job = job;
    }

    /** In the formulation's amounts. Throws an {@link ArithmeticException} with the cause if nothing passes. */
    SearchResult run() {
        for (Attempt attempt : Attempt.values()) {
            if (settles(attempt)) {
                return Objects.requireNonNull(kept);
            }
        }
        if (kept == null) {
            throw new ArithmeticException(cause);
        }
        if (cause != null && kept.status() == Status.BEST_FOUND) {
            job.warn("unproved", cause + " This decision meets every limit, but a better one may exist.");
        }
        return kept;
    }

    private boolean settles(Attempt attempt) {
        double[] plan = kept != null && kept.best() != null
                ? kept.best().x()
                : plans.isEmpty() ? new double[formulation.program().variables().size()] : plans.get(0);
        Translation translation =
                new Translation(formulation, formulation.limits(), attempt == Attempt.FROM_THE_PLAN ? plan : UNKNOWN);
        Problem problem = switch (attempt) {
            case BALANCED, FROM_THE_PLAN -> translation.problem();
            case IN_THE_PLANS_UNITS -> translation.problem().scaledBy(translation.steps(plan), false);
            case WITH_EVERY_ENTRY -> translation.problem().scaledBy(UNKNOWN, true);
        };
        SearchResult found;
        try {
            found = Search.run(problem, radii, method, gapLimit, annealed, job);
        } catch (ArithmeticException beyondPrecision) {
            cause = cause == null ? beyondPrecision.getMessage() : cause;
            return false;
        }
        Integer directions = found.directions();
        if (radii == null || directions == null) {
            return take(found, translation, problem);
        }
        return take(found, translation, problem.within(radii.regions().apply(directions)));
    }

    private boolean take(SearchResult found, Translation translation, Problem problem) {
        Verification verification = new Verification(formulation, translation, problem, method.outlook(), gapLimit);
        Optional<double[]> still = formulation.standingStill(
                found.best() == null ? null : translation.amounts(found.best().x()));
        Verification.Verdict verdict = verification.check(
                found, Stream.concat(plans.stream(), still.stream()).toList());
        SearchResult finding = verdict.finding();
        Stream.concat(Stream.ofNullable(found.best()), Stream.ofNullable(found.plugIn()))
                .forEach(each -> plans.add(translation.amounts(each.x())));
        if (finding != null && finding.status() == Status.OPTIMAL && finding.best() != null) {
            ValuedPlan best = problem.price(translation.steps(finding.best().x()));
            // Where no gain can be shown, the answer is the baseline itself.
            if (still.isPresent()
                    && best.worth(method.outlook()) <= NO_GAIN * best.magnitude()
                    && verification.breach(translation.steps(still.get())).isEmpty()) {
                finding = finding.withBest(
                        new Decision(still.get(), 0, 0, finding.best().costs()));
            }
        }
        cause = cause == null ? verdict.fault() : cause;
        if (found.status() == Status.TIME_LIMIT || found.status() == Status.CANCELLED) {
            keep(finding == null ? SearchResult.none(found.status()) : finding);
            kept = Objects.requireNonNull(kept).status() == Status.OPTIMAL ? kept : kept.ending(found.status());
            return true;
        }
        if (verdict.fault() == null
                && (found.status() != Status.BEST_FOUND || method.outlook() == Outlook.OPTIMISTIC)) {
            kept = finding;
            return true;
        }
        if (finding != null) {
            keep(finding);
        }
        return false;
    }

    private void keep(SearchResult finding) {
        if (kept == null || isBetter(finding, kept)) {
            kept = finding;
        }
    }

    /** A decision that is clearly better wins, and otherwise the narrower gap. */
    private boolean isBetter(SearchResult one, SearchResult other) {
        if (one.best() == null || other.best() == null) {
            return one.best() != null;
        }
        double gain = formulation.program().sense().sign()
                * (one.best().objective() - other.best().objective());
        return Math.abs(gain) > gapLimit * Math.abs(other.best().objective())
                ? gain > 0
                : one.gap() != null && (other.gap() == null || one.gap() < other.gap());
    }
}
