package dev.hedgerow.solve;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Sense;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Decides a result's {@link Claim}, from the result alone. */
final class ClaimWriter {
    /** Two figures that differ by less than this share of their size are the same to the reader. */
    private static final double SAME = 1e-7;

    private static final int WORTH_TIGHTENING = 5;
    private static final int MOST_NAMED = 10;

    private final Result result;
    private final double objective;
    private final Map<String, Double> solution;
    private final Map<String, Result.ConstraintSummary> constraints;
    private final Method method;
    private final boolean minimizing;
    private final Map<String, List<Warning>> doubts = new LinkedHashMap<>();
    private final Claim.Kind kind;

    ClaimWriter(Result result, double objective, Map<String, Double> solution) {
        this.result = result;
        this.objective = objective;
        this.solution = solution;
        this.method = Objects.requireNonNullElse(result.method(), Method.DEFAULT);
        this.minimizing = result.sense() == Sense.MINIMIZE;
        this.constraints = Objects.requireNonNullElse(result.estimatedConstraints(), Map.of());
        boolean promises = (result.fit() != null || !constraints.isEmpty()) && method.outlook() == Outlook.PESSIMISTIC;
        if (promises) {
            Warning.doubts(result.warnings())
                    .forEach(each -> doubts.computeIfAbsent(each.code(), code -> new ArrayList<>())
                            .add(each));
            this.kind = doubts.isEmpty() ? Claim.Kind.GUARANTEE : Claim.Kind.DOUBTFUL;
        } else {
            this.kind = result.fit() == null ? Claim.Kind.EXACT : Claim.Kind.BEST_CASE;
        }
    }

    Claim claim() {
        List<String> notes = new ArrayList<>();
        if (result.fit() != null) {
            expectation(notes);
            scope(notes);
        }
        assumption(notes);
        if (!constraints.isEmpty()) {
            trustingTheConstraints(notes);
        } else if (result.fit() != null) {
            plugIn(notes);
        }
        return new Claim(
                kind,
                List.copyOf(doubts.keySet()),
                label(),
                statement(),
                doubts.values().stream().map(ClaimWriter::remedy).toList(),
                notes,
                proof());
    }

    /** For the warnings of one code. */
    private static Claim.Remedy remedy(List<Warning> alike) {
        Map<String, Object> settings = new LinkedHashMap<>();
        alike.forEach(each -> settings.putAll(each.remedy()));
        return new Claim.Remedy(
                alike.get(0).code(),
                alike.stream().limit(MOST_NAMED).map(Warning::message).collect(Collectors.joining(" ")),
                Collections.unmodifiableMap(settings));
    }

    private boolean bends() {
        return (result.fit() != null && method.shape() == Shape.SMOOTH)
                || constraints.values().stream().anyMatch(each -> each.method().shape() == Shape.SMOOTH);
    }

    /** No test sees every bend in noisy data, so a straight line says that it is one. */
    private void assumption(List<String> notes) {
        boolean straight = (result.fit() != null && result.fit().response() != null && method.shape() == Shape.LINEAR)
                || constraints.values().stream()
                        .anyMatch(each ->
                                each.fit().response() != null && each.method().shape() == Shape.LINEAR);
        if (straight && !doubts.containsKey("nonlinear")) {
            notes.add("It assumes that each unit is worth as much as the last; `shape: smooth` does not.");
        }
        if (bends()) {
            notes.add(
                    "It assumes a smooth outcome, with no jump or dip between the amounts that were tried. Its confidence is simulated, not proved.");
        }
    }

    private String noun() {
        return gains() ? (minimizing ? "saving" : "gain") : minimizing ? "cost" : "value";
    }

    private boolean gains() {
        return result.baseline() != null;
    }

    /** A fall in cost reads better as a saving. */
    private String figure(double value) {
        return Text.number(gains() && minimizing ? -value : value);
    }

    private boolean lessIsBetter() {
        return minimizing && !gains();
    }

    /** What the figure takes in, and what it leaves out. */
    private void scope(List<String> notes) {
        Result.FitSummary fit = result.fit();
        if (fit != null && fit.intercept() != null && !gains() && method.target() == Target.CONTRIBUTION) {
            notes.add("This is the decisions' part alone. It leaves out a fixed part of " + Text.number(fit.intercept())
                    + "; `target: total` counts it.");
        }
        if (result.margin() != null) {
            notes.add("It allows " + Text.number(result.margin()) + " for one period's noise.");
        } else if (fit != null
                && method.target() != Target.NEXT
                && kind == Claim.Kind.GUARANTEE
                && !gains()
                && fit.residualSd() != null
                && fit.residualSd() > 0) {
            // A priced outcome's noise is in its own units, and not in the objective's.
            String priced = fit.response() != null && solution.containsKey(fit.response())
                    ? "'s " + Words.quote(fit.response())
                    : "";
            notes.add("That is on average: one period" + priced + " can differ by noise of about "
                    + Text.number(fit.residualSd()) + ", which `target: next` allows for.");
        }
        if (fit != null && fit.at() != null) {
            notes.add("It takes "
                    + fit.at().entrySet().stream()
                            .limit(MOST_NAMED)
                            .map(control -> control.getKey() + " at " + control.getValue())
                            .collect(Collectors.joining(", "))
                    + "; `at` sets the period being planned.");
        }
        Result.RegionSummary region = result.region();
        if (region != null && region.directions() != null) {
            notes.add("The tight radius insures the " + region.directions() + " of "
                    + Text.count(region.variables().size(), "direction")
                    + " that this plan depends on. Its confidence is simulated, not proved.");
        } else if (fit != null
                && fit.coefficients().size() >= WORTH_TIGHTENING
                && region != null
                && region.radius() != null
                && result.boundCoefficients() != null
                && constraints.isEmpty()
                && TightRadius.obstacle(method).isEmpty()) {
            notes.add("With this many estimates, `radius: tight` may promise more at the same confidence.");
        }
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
        String figure = figure(objective)
                + (gains() ? " over the baseline" : "")
                + (method.target() == Target.NEXT && result.fit() != null ? " in the next period" : "");
        String promise = "a " + noun() + (lessIsBetter() ? " of at most " : " of at least ") + figure;
        String confidence = Words.percent(method.confidence());
        if (!constraints.isEmpty()) {
            promise = (result.fit() == null ? "a " + noun() + " of " + figure : promise) + ", by a plan that meets "
                    + Words.list(constraints.keySet());
        }
        return switch (kind) {
            case GUARANTEE -> "Guaranteed: " + promise + ", with " + confidence + " confidence.";
            case DOUBTFUL -> "In doubt: the " + confidence + " region gives " + promise + ", but do not rely on this.";
            case BEST_CASE ->
                "Best case: as " + (lessIsBetter() ? "little" : "much") + " as " + figure + ", within the " + confidence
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
                    + figure(result.expected()) + ".");
        }
        Map<String, Double> still =
                result.baseline() == null ? Map.of() : result.baseline().amounts();
        if (kind != Claim.Kind.BEST_CASE
                && (result.status() == Status.OPTIMAL || result.status() == Status.BEST_FOUND)
                && (gains()
                        ? solution.entrySet().containsAll(still.entrySet())
                        : solution.values().stream().allMatch(amount -> amount == 0))) {
            notes.add(
                    (gains() ? "Keeping the baseline" : "Doing nothing")
                            + (result.status() == Status.OPTIMAL
                                    ? " is best: at this confidence, no other decision is sure to beat it."
                                    : " is the best found: at this confidence, no decision that was tried is sure to beat it."));
        } else if (gains() && result.status() == Status.OPTIMAL && (minimizing ? objective > 0 : objective < 0)) {
            notes.add("That is a loss: the baseline itself is outside the limits.");
        }
    }

    private void trustingTheConstraints(List<String> notes) {
        if (constraints.values().stream().anyMatch(each -> each.method().target() != Target.NEXT)) {
            notes.add("A limit is met on average; `target: next` makes it hold for each batch or period.");
        }
        Result.PlugIn plugIn = result.plugIn();
        if (plugIn != null && plugIn.breaches() != null) {
            String broken = plugIn.breaches().entrySet().stream()
                    .filter(breach -> breach.getValue() > 0)
                    .limit(MOST_NAMED)
                    .map(breach -> Words.quote(breach.getKey()) + " by " + Text.number(breach.getValue()))
                    .collect(Collectors.joining(", "));
            notes.add("Trusting the estimates promises " + figure(plugIn.expected())
                    + (broken.isEmpty() ? ", and meets the limits too." : ", but could miss " + broken + "."));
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
                    : lessIsBetter() ? "could rise to " : "could fall to ";
            notes.add("Trusting the estimate promises " + figure(plugIn.expected()) + ", but " + reach
                    + figure(plugIn.objective()) + ".");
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
        if (bends()) {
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
        return (result.status() == Status.OPTIMAL ? "Proof" : "Bound") + ": no decision " + beats + figure(bound) + " ("
                + (result.gap() == null ? "" : "gap " + Text.rough(result.gap()) + ", ") + effort + ").";
    }

    private static boolean same(double a, double b) {
        return Math.abs(a - b) <= SAME * Math.max(Math.abs(a), Math.abs(b));
    }
}
