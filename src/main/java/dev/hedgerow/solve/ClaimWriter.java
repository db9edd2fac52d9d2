package dev.hedgerow.solve;

import dev.hedgerow.job.Precision;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Sense;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Decides a result's {@link Claim}, from the result alone. */
final class ClaimWriter {
    /** A smaller gap is of the size of the solver's tolerances. */
    private static final double CLOSED = 1e-6;

    private final Result result;
    private final double objective;
    private final Map<String, Double> solution;
    private final Map<String, Result.ConstraintSummary> constraints;
    private final Method method;
    private final boolean minimizing;
    private final List<Claim.Remedy> remedies;
    private final Claim.Kind kind;
    private final ClaimFigures figures;
    private final ClaimNotes notes;

    ClaimWriter(Result result, double objective, Map<String, Double> solution) {
        this.result = result;
        this.objective = objective;
        this.solution = solution;
        this.method = Objects.requireNonNullElse(result.method(), Method.DEFAULT);
        this.minimizing = result.sense() == Sense.MINIMIZE;
        this.constraints = Objects.requireNonNullElse(result.estimatedConstraints(), Map.of());
        boolean promises = (result.fit() != null || !constraints.isEmpty()) && method.outlook() == Outlook.PESSIMISTIC;
        this.remedies = promises ? new Doubts(result).remedies() : List.of();
        if (promises) {
            this.kind = remedies.isEmpty() ? Claim.Kind.GUARANTEE : Claim.Kind.DOUBTFUL;
        } else {
            this.kind = result.fit() == null ? Claim.Kind.EXACT : Claim.Kind.BEST_CASE;
        }
        this.figures = new ClaimFigures(result);
        this.notes = new ClaimNotes(result, kind, figures);
    }

    Claim claim() {
        boolean noGain = kind != Claim.Kind.EXACT && (gains() ? figures.signed(objective) <= 0 : doesNothing());
        return new Claim(
                kind,
                remedies.stream().map(Claim.Remedy::doubt).toList(),
                noGain ? Claim.NO_GAIN : label() + (notes.leavesOutFixedPart() ? ", without the fixed part" : ""),
                noGain ? noGain() : statement(),
                remedies,
                notes.all(),
                proof());
    }

    private String noun() {
        return gains() ? (minimizing ? "saving" : "gain") : minimizing ? "cost" : "value";
    }

    private boolean gains() {
        return result.baseline() != null;
    }

    private boolean lessIsBetter() {
        return minimizing && !gains();
    }

    /** A variable that stands for the outcome is not something to do. */
    private boolean doesNothing() {
        String outcome = result.fit() == null ? null : result.fit().response();
        Precision all = figures.amounts();
        return solution.entrySet().stream()
                .allMatch(amount ->
                        all.isDust(amount.getValue()) || amount.getKey().equals(outcome));
    }

    private String label() {
        return switch (kind) {
            case GUARANTEE ->
                result.fit() == null ? "Limits guaranteed, at a " + noun() + " of" : "Guaranteed " + noun();
            case DOUBTFUL -> "Worst case, in doubt";
            case BEST_CASE -> "Best case";
            case EXACT -> noun().substring(0, 1).toUpperCase(Locale.ROOT) + noun().substring(1);
        };
    }

    private String statement() {
        String confidence = Words.percent(method.confidence());
        return switch (kind) {
            case GUARANTEE -> "Guaranteed: " + promise() + ", with " + confidence + " confidence.";
            case DOUBTFUL ->
                "In doubt: the " + confidence + " region gives " + promise() + ", but do not rely on this.";
            case BEST_CASE ->
                "Best case: as " + (lessIsBetter() ? "little" : "much") + " as " + figure() + ", within the "
                        + confidence + " region. This is no guarantee.";
            case EXACT -> label() + ": " + figure() + ". Every cost is known, so nothing is hedged.";
        };
    }

    private String promise() {
        String limit = result.fit() == null ? " of " : lessIsBetter() ? " of at most " : " of at least ";
        return "a " + noun() + limit + figure()
                + (constraints.isEmpty() ? "" : ", by a plan that meets " + Words.list(constraints.keySet()));
    }

    /** The objective, and what it measures. */
    private String figure() {
        Double fixed = result.fit() == null ? null : result.fit().intercept();
        String part = " from the decisions alone, not counting a fixed part"
                + (fixed == null ? "" : " of about " + figures.precision().about(fixed, 3));
        return figures.promise(objective)
                + (gains() ? " over the baseline" : "")
                + (notes.leavesOutFixedPart() ? part : "")
                + (method.target() == Target.NEXT && result.fit() != null ? " in the next period" : "");
    }

    private String noGain() {
        String confidence = Words.percent(method.confidence());
        String rival = gains() ? "the baseline" : "doing nothing";
        String decision = result.status() == Status.OPTIMAL ? "no decision" : "no decision that the search found";
        String text = Claim.NO_GAIN + ": "
                + (kind == Claim.Kind.BEST_CASE
                        ? "even at its best in the " + confidence + " region, " + decision + " beats "
                        : "at " + confidence + " confidence, " + decision + " is sure to beat ")
                + rival + ".";
        if (gains() && !figures.isNothing(objective)) {
            // The baseline would give 0, so a proved optimum below that means that it is not allowed.
            text += (result.status() == Status.OPTIMAL
                            ? " The baseline itself is outside the limits, and this plan"
                            : " This plan")
                    + (kind == Claim.Kind.BEST_CASE || result.fit() == null ? " is " : " could be ")
                    + figures.promise(objective).substring(1) + " worse.";
        } else if (!figures.isNothing(objective) && kind != Claim.Kind.BEST_CASE) {
            text += " Doing nothing gives " + promise() + ".";
        }
        return text + (kind == Claim.Kind.DOUBTFUL ? " This finding is itself in doubt." : "");
    }

    private String proof() {
        String effort = Text.count(result.iterations(), "iteration") + ", " + Text.rough(result.seconds()) + " s";
        Double bound = result.bound();
        if (notes.bends()) {
            return "This plan is the best found, and is not proved best. Its promise does not depend on that (" + effort
                    + ").";
        }
        if (bound == null) {
            boolean climbed = kind == Claim.Kind.BEST_CASE
                    && result.status() == Status.BEST_FOUND
                    && method.search() == SearchKind.MSA;
            return "No proof: a better decision may exist (" + effort + ")."
                    + (climbed ? " The climb can stop at a local best; `search: annealing` looks further." : "");
        }
        String beats = switch (kind) {
            case GUARANTEE -> lessIsBetter() ? "can guarantee a cost below " : "can guarantee more than ";
            case DOUBTFUL -> "has a worst case better than ";
            case BEST_CASE -> "has a best case better than ";
            case EXACT -> "does better than ";
        };
        return (result.status() == Status.OPTIMAL ? "Proof" : "Bound") + ": no decision " + beats + figures.bound(bound)
                + " (" + gap() + effort + ").";
    }

    private String gap() {
        Double gap = result.gap();
        return gap == null ? "" : "gap " + (gap == 0 || gap >= CLOSED ? Text.rough(gap) : "under a millionth") + ", ";
    }
}
