package dev.hedgerow.solve;

import dev.hedgerow.job.Precision;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a {@link Claim}'s notes, in three groups that a report puts in different places. */
public final class ClaimNotes {
    static final int MOST_NAMED = 10;

    /** Two figures that differ by less than this share of their size are the same to the reader. */
    private static final double SAME = 1e-7;

    private static final int WORTH_TIGHTENING = 5;

    private final Result result;
    private final Claim.Kind kind;
    private final double objective;
    private final Map<String, Double> solution;
    private final Map<String, Result.ConstraintSummary> constraints;
    private final Method method;
    private final ClaimFigures figures;
    private final double better;

    /** @param result one with a decision */
    public ClaimNotes(Result result, Claim.Kind kind, ClaimFigures figures) {
        this.result = result;
        this.kind = kind;
        this.figures = figures;
        this.objective = Objects.requireNonNull(result.objective());
        this.solution = Objects.requireNonNull(result.solution());
        this.method = Objects.requireNonNullElse(result.method(), Method.DEFAULT);
        this.constraints = Objects.requireNonNullElse(result.estimatedConstraints(), Map.of());
        this.better = result.sense() == Sense.MINIMIZE ? -1 : 1;
    }

    List<String> all() {
        return Stream.of(expectation(), trusting(), assumptions())
                .flatMap(List::stream)
                .toList();
    }

    /** What else the plan gives, and what its figure takes in. */
    public List<String> expectation() {
        List<String> notes = new ArrayList<>();
        Result.FitSummary fit = result.fit();
        Double expected = result.expected();
        if (fit != null && expected != null && !(figures.isNothing(expected) && figures.isNothing(objective))) {
            boolean published = result.region() != null
                    && result.region().lower() != null
                    && method.formulas() == Formulas.PUBLISHED;
            notes.add((published ? "At the box's centre" : "If the estimates are exactly right") + ", it is "
                    + figures.expected(expected) + ".");
        }
        if (fit != null && leavesOutFixedPart()) {
            notes.add((fit.intercept() == null || expected == null
                            ? ""
                            : "With the fixed part, the expected total is "
                                    + figures.expected(expected + fit.intercept()) + ". ")
                    + "For a claim about the whole outcome, use `target: total`.");
        }
        if (result.margin() != null) {
            notes.add("It allows "
                    + figures.precision().showing(result.margin(), 2).text(result.margin())
                    + " for one period's noise.");
        } else if (fit != null
                && method.target() != Target.NEXT
                && kind == Claim.Kind.GUARANTEE
                && result.baseline() == null) {
            noise(fit, notes);
        }
        if (constraints.values().stream().anyMatch(each -> each.method().target() != Target.NEXT)) {
            notes.add("A limit is met on average; `target: next` makes it hold for each batch or period.");
        }
        return notes;
    }

    /** Whether the objective is only the decisions' part of an outcome that has a fixed part too. */
    boolean leavesOutFixedPart() {
        Result.FitSummary fit = result.fit();
        return fit != null
                && (fit.intercept() != null
                        || (fit.table() != null && fit.table().groups() != null))
                && result.baseline() == null
                && method.target() == Target.CONTRIBUTION;
    }

    private void noise(Result.FitSummary fit, List<String> notes) {
        if (fit.residualSd() == null || figures.precision().isDust(fit.residualSd())) {
            return;
        }
        // A line's deviation is that of each row's new noise, without what the row keeps from the one before.
        double rho = fit.rho() == null || method.shape() == Shape.SMOOTH ? 0 : fit.rho();
        double noise = fit.residualSd() / Math.sqrt(1 - rho * rho);
        // A priced outcome's noise is in its own units, and not in the objective's.
        String priced = fit.response() != null && solution.containsKey(fit.response())
                ? "'s " + Words.quote(fit.response())
                : "";
        notes.add("That is on average: one period" + priced + " can differ by noise of about "
                + figures.precision().about(noise, 2) + ", which `target: next` allows for.");
    }

    /** What the plan that trusts the estimate would do. */
    public List<String> trusting() {
        Result.PlugIn plugIn = result.plugIn();
        if (!constraints.isEmpty()) {
            return plugIn == null || plugIn.breaches() == null
                    ? List.of()
                    : List.of(breaches(plugIn, plugIn.breaches()));
        }
        if (result.fit() == null) {
            return List.of();
        }
        if (plugIn == null) {
            return result.status() == Status.OPTIMAL
                    ? List.of("Trusting the estimate gives no decision: at those costs the objective has no limit.")
                    : List.of();
        }
        if (isPlan(plugIn.solution())) {
            return List.of("Trusting the estimate leads to the same decision.");
        }
        String reach = kind == Claim.Kind.BEST_CASE
                ? "at best reaches "
                : better < 0 && result.baseline() == null ? "could rise to " : "could fall to ";
        String risk = "Trusting the estimate promises " + figures.expected(plugIn.expected()) + ", but " + reach
                + figures.extreme(plugIn.objective()) + ".";
        // Differences of the figures as shown, so that the reader's own subtraction agrees.
        Precision digits = figures.precision();
        double gain = better
                * (digits.round(figures.isNothing(objective) ? 0 : objective, -better)
                        - digits.round(plugIn.objective(), -better));
        if (kind == Claim.Kind.BEST_CASE || result.expected() == null || gain <= 0) {
            return List.of(risk);
        }
        double cost = Math.abs(digits.round(plugIn.expected(), 0) - digits.round(result.expected(), 0));
        return List.of(
                risk,
                "Hedging gives up " + (cost == 0 ? "almost none" : digits.text(cost))
                        + " of that promise to improve the worst case by " + digits.text(gain) + ".");
    }

    private String breaches(Result.PlugIn plugIn, Map<String, Double> breaches) {
        String broken = breaches.entrySet().stream()
                .filter(breach -> breach.getValue() > SAME * size(breach.getKey()))
                .limit(MOST_NAMED)
                .map(breach -> Words.quote(breach.getKey()) + " by "
                        + Precision.beside(0).leading(breach.getValue(), 2).text(breach.getValue(), 1))
                .collect(Collectors.joining(", "));
        return "Trusting the estimates promises " + figures.expected(plugIn.expected())
                + (broken.isEmpty() ? ", and meets the limits too." : ", but could miss " + broken + ".");
    }

    private double size(String constraint) {
        Result.ConstraintSummary row = constraints.get(constraint);
        return row == null || row.expected() == null ? 0 : Math.abs(row.expected());
    }

    /** Whether the result's plan has these amounts, to the reader. */
    public boolean isPlan(Map<String, Double> amounts) {
        Precision all = figures.amounts();
        return amounts.entrySet().stream().allMatch(amount -> {
            double difference = amount.getValue() - solution.getOrDefault(amount.getKey(), 0.0);
            return all.isDust(difference) || Math.abs(difference) <= SAME * Math.abs(amount.getValue());
        });
    }

    /** What the claim takes for granted. */
    public List<String> assumptions() {
        List<String> notes = new ArrayList<>();
        Result.FitSummary fit = result.fit();
        // No test sees every bend in noisy data, so a straight line says that it is one.
        boolean straight = (fit != null && fit.response() != null && method.shape() == Shape.LINEAR)
                || constraints.values().stream()
                        .anyMatch(each ->
                                each.fit().response() != null && each.method().shape() == Shape.LINEAR);
        if (straight
                && result.warnings().stream()
                        .noneMatch(warning -> warning.code().equals("nonlinear"))) {
            notes.add("It assumes that each unit is worth as much as the last"
                    + (method.auto() ? "." : "; `shape: smooth` does not."));
        }
        if (bends()) {
            notes.add(
                    "It assumes a smooth outcome, with no jump or dip between the amounts that were tried. Its confidence is simulated, not proved.");
        }
        if (fit != null && fit.at() != null) {
            notes.add("It takes "
                    + fit.at().entrySet().stream()
                            .limit(MOST_NAMED)
                            .map(control -> control.getKey() + " at " + control.getValue())
                            .collect(Collectors.joining(", "))
                    + "; `at` sets the period being planned.");
        }
        if (fit != null && result.region() != null) {
            radius(fit, result.region(), notes);
        }
        return notes;
    }

    boolean bends() {
        return (result.fit() != null && method.shape() == Shape.SMOOTH)
                || constraints.values().stream().anyMatch(each -> each.method().shape() == Shape.SMOOTH);
    }

    private void radius(Result.FitSummary fit, Result.RegionSummary region, List<String> notes) {
        if (region.directions() != null) {
            notes.add("The tight radius insures the " + region.directions() + " of "
                    + Text.count(region.variables().size(), "direction")
                    + " that this plan depends on. Its confidence is simulated, not proved.");
        } else if (fit.coefficients().size() >= WORTH_TIGHTENING
                && region.radius() != null
                && result.boundCoefficients() != null
                && constraints.isEmpty()
                && TightRadius.obstacle(method).isEmpty()) {
            notes.add("With this many estimates, `radius: tight` may promise more at the same confidence.");
        }
    }
}
