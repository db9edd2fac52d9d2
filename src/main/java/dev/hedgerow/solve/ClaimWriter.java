package dev.hedgerow.solve;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.model.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Decides a result's {@link Claim}, from the result alone. */
final class ClaimWriter {
    /** Two figures that differ by less than this share of their size are the same to the reader. */
    private static final double SAME = 1e-7;

    private final Result result;
    private final double objective;
    private final Map<String, Double> solution;
    private final Method method;
    private final boolean minimizing;
    private final List<Doubt> doubts;
    private final Claim.Kind kind;

    ClaimWriter(Result result, double objective, Map<String, Double> solution) {
        this.result = result;
        this.objective = objective;
        this.solution = solution;
        this.method = Objects.requireNonNullElse(result.method(), Method.DEFAULT);
        this.minimizing = result.sense() == Sense.MINIMIZE;
        boolean promises = result.fit() != null && method.outlook() == Outlook.PESSIMISTIC;
        this.doubts = promises ? Doubt.among(result.warnings()) : List.of();
        if (promises) {
            this.kind = doubts.isEmpty() ? Claim.Kind.GUARANTEE : Claim.Kind.DOUBTFUL;
        } else {
            this.kind = result.fit() == null ? Claim.Kind.EXACT : Claim.Kind.BEST_CASE;
        }
    }

    Claim claim() {
        List<String> notes = new ArrayList<>();
        if (kind != Claim.Kind.EXACT) {
            expectation(notes);
            plugIn(notes);
        }
        return new Claim(
                kind,
                doubts.stream().map(Words::of).toList(),
                label(),
                statement(),
                doubts.stream().map(Doubt::remedy).toList(),
                notes,
                proof());
    }

    private String noun() {
        return minimizing ? "cost" : "value";
    }

    private String label() {
        return switch (kind) {
            case GUARANTEE -> "Guaranteed " + noun();
            case DOUBTFUL -> "Worst case, in doubt";
            case BEST_CASE -> "Best case";
            case EXACT -> minimizing ? "Cost" : "Value";
        };
    }

    private String statement() {
        String figure = Text.number(objective);
        String promise = "a " + noun() + (minimizing ? " of at most " : " of at least ") + figure;
        String confidence = Words.percent(method.confidence());
        return switch (kind) {
            case GUARANTEE -> "Guaranteed: " + promise + ", with " + confidence + " confidence.";
            case DOUBTFUL -> "In doubt: the " + confidence + " region gives " + promise + ", but do not rely on this.";
            case BEST_CASE ->
                "Best case: as " + (minimizing ? "little" : "much") + " as " + figure + ", within the " + confidence
                        + " region. This is no guarantee.";
            case EXACT -> label() + ": " + figure + ". Every cost is known, so nothing is hedged.";
        };
    }

    private void expectation(List<String> notes) {
        if (result.expected() != null) {
            boolean published = result.region() != null
                    && result.region().lower() != null
                    && method.formulas() == Formulas.PUBLISHED;
            notes.add((published ? "At the box's centre" : "If the estimates are exactly right") + ", it is "
                    + Text.number(result.expected()) + ".");
        }
        if (kind != Claim.Kind.BEST_CASE
                && result.status() == Status.OPTIMAL
                && solution.values().stream().allMatch(amount -> amount == 0)) {
            notes.add("Doing nothing is best: at this confidence, no other decision is sure to beat it.");
        }
    }

    private void plugIn(List<String> notes) {
        Result.PlugIn plugIn = result.plugIn();
        if (plugIn == null) {
            if (result.status() == Status.OPTIMAL) {
                notes.add("Trusting the estimate gives no decision: at those costs the objective has no limit.");
            }
        } else if (solution.entrySet().stream()
                .allMatch(entry -> same(entry.getValue(), plugIn.solution().getOrDefault(entry.getKey(), 0.0)))) {
            notes.add("Trusting the estimate leads to the same decision.");
        } else {
            String reach = kind == Claim.Kind.BEST_CASE
                    ? "at best reaches "
                    : minimizing ? "could rise to " : "could fall to ";
            notes.add("Trusting the estimate promises " + Text.number(plugIn.expected()) + ", but " + reach
                    + Text.number(plugIn.objective()) + ".");
            double gain = (minimizing ? -1 : 1) * (objective - plugIn.objective());
            if (kind != Claim.Kind.BEST_CASE
                    && result.expected() != null
                    && gain > 0
                    && !same(objective, plugIn.objective())) {
                notes.add("Hedging gives up " + Text.number(Math.abs(plugIn.expected() - result.expected()))
                        + " of that promise to improve the worst case by " + Text.number(gain) + ".");
            }
        }
    }

    private String proof() {
        String effort = Text.count(result.iterations(), "iteration") + ", " + Text.rough(result.seconds()) + " s";
        Double bound = result.bound();
        if (bound == null) {
            boolean climbed = kind == Claim.Kind.BEST_CASE
                    && result.status() == Status.BEST_FOUND
                    && method.search() == SearchKind.MSA;
            return "No proof: a better decision may exist (" + effort + ")."
                    + (climbed ? " The climb can stop at a local best; --search annealing looks further." : "");
        }
        String beats = switch (kind) {
            case GUARANTEE -> minimizing ? "can guarantee a cost below " : "can guarantee more than ";
            case DOUBTFUL -> "has a worst case better than ";
            case BEST_CASE -> "has a best case better than ";
            case EXACT -> "does better than ";
        };
        return (result.status() == Status.OPTIMAL ? "Proof" : "Bound") + ": no decision " + beats + Text.number(bound)
                + " (" + (result.gap() == null ? "" : "gap " + Text.rough(result.gap()) + ", ") + effort + ").";
    }

    private static boolean same(double a, double b) {
        return Math.abs(a - b) <= SAME * Math.max(Math.abs(a), Math.abs(b));
    }
}
