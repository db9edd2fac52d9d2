package dev.hedgerow.cli;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.model.Sense;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A result in words for a planner: what to do, what is guaranteed, and what trusting the estimate would risk. */
final class Report {
    private static final int MOST_ROWS = 25;
    private static final int MOST_WARNINGS = 10;

    /** Two figures that differ by less than this share of their size are the same to the reader. */
    private static final double SAME = 1e-7;

    private final Result result;
    private final Method method;
    private final boolean optimistic;
    private final boolean minimizing;
    private final boolean estimated;
    private final List<String> lines = new ArrayList<>();

    private Report(Result result) {
        this.result = result;
        this.method = Objects.requireNonNullElse(result.method(), Method.DEFAULT);
        this.optimistic = method.outlook() == Outlook.OPTIMISTIC;
        this.minimizing = result.sense() == Sense.MINIMIZE;
        this.estimated = result.fit() != null;
    }

    /** The report's lines, which are safe to print. */
    static List<String> of(Result result) {
        Report report = new Report(result);
        report.write();
        return report.lines.stream().map(Words::printable).toList();
    }

    private void write() {
        lines.add((result.id() == null ? "" : result.id() + ": ") + headline());
        Result.Fault error = result.error();
        if (error != null) {
            lines.add("  " + error.message());
            lines.add("  (" + Words.of(error.code()) + (error.path().isEmpty() ? "" : " at " + error.path()) + ")");
        }
        if (!result.conflicts().isEmpty()) {
            section("One way to make it feasible, with the least relative change");
            lines.addAll(ConflictTable.lines(result.conflicts(), MOST_ROWS));
        }
        Map<String, Double> solution = result.solution();
        Double objective = result.objective();
        if (solution != null && objective != null) {
            decision(solution);
            value(objective);
            plugIn(solution, objective);
        }
        if (result.fit() != null) {
            costs(result.fit());
        }
        if (objective != null) {
            proof();
        }
        warnings();
    }

    private String headline() {
        String sofar =
                result.solution() == null ? " before any decision was found" : "; this is the best decision so far";
        return switch (result.status()) {
            case OPTIMAL -> "optimal";
            case BEST_FOUND -> "the best decision found, not proved optimal";
            case TIME_LIMIT -> "time ran out" + sofar;
            case CANCELLED -> "cancelled" + sofar;
            case INFEASIBLE -> "infeasible. No decision meets all the constraints and bounds.";
            case UNBOUNDED ->
                "unbounded. The objective can " + (minimizing ? "fall" : "rise") + " without limit"
                        + (!estimated
                                ? ""
                                : optimistic ? " under some costs of the region" : " even under the worst costs")
                        + "; a constraint or bound may be missing.";
            case REJECTED -> "rejected";
            case FAILED -> "failed";
        };
    }

    private void decision(Map<String, Double> solution) {
        Map<String, Double> trusting =
                result.plugIn() == null ? null : result.plugIn().solution();
        ToDoubleFunction<String> size = name -> Math.max(
                Math.abs(solution.getOrDefault(name, 0.0)),
                trusting == null ? 0 : Math.abs(trusting.getOrDefault(name, 0.0)));
        List<String> used = solution.keySet().stream()
                .filter(name -> solution.size() <= MOST_ROWS || size.applyAsDouble(name) > 0)
                .toList();
        section("What to do, to " + (minimizing ? "minimize" : "maximize") + " the objective");
        Table table = new Table();
        table.add("variable", "amount", trusting == null ? null : "trusting the estimate");
        largest(used, size).forEach(name -> table.add(name, cell(solution, name), cell(trusting, name)));
        if (!used.isEmpty()) {
            lines.addAll(table.lines());
        }
        if (used.size() > MOST_ROWS) {
            lines.add("  ... and " + Text.count(used.size() - MOST_ROWS, "smaller amount") + "; --json lists all.");
        }
        if (used.size() < solution.size()) {
            lines.add("  Leave "
                    + Text.count(solution.size() - used.size(), used.isEmpty() ? "variable" : "other variable")
                    + " at 0.");
        }
    }

    private void value(double objective) {
        String figure = Text.number(objective);
        if (!estimated) {
            section((minimizing ? "Cost: " : "Value: ") + figure + ". Every cost is known, so nothing is hedged.");
            return;
        }
        String confidence = Words.percent(method.confidence());
        String region = method.formulas() == Formulas.PUBLISHED
                ? "published " + confidence + (box() == null ? " region" : " box")
                : confidence + " confidence region";
        if (optimistic) {
            section("Best case: as " + (minimizing ? "little" : "much") + " as " + figure + ", within the " + region
                    + ". This is no guarantee.");
        } else if (!MethodSummary.keepsConfidence(method)) {
            section("Worst case in the " + region + ": " + figure + ". It is not calibrated, so this is no guarantee.");
        } else {
            section("Guaranteed: " + (minimizing ? "a cost of at most " : "a value of at least ") + figure + ", with "
                    + confidence + " confidence.");
        }
        if (result.warnings().stream().anyMatch(warning -> warning.code().equals("nonzero_mean"))) {
            lines.add("  Do not rely on this: the data call for an intercept. Run again with --intercept.");
        }
        if (result.expected() != null) {
            String costs = box() == null ? "If the estimated costs are exactly right" : "At the box's centre";
            lines.add("  " + costs + ", it is " + Text.number(result.expected()) + ".");
        }
        if (!optimistic && result.status() == Status.OPTIMAL && doesNothing(result.solution())) {
            lines.add("  Doing nothing is best: at this confidence, no other decision is sure to beat it.");
        }
    }

    private void plugIn(Map<String, Double> solution, double objective) {
        Result.PlugIn plugIn = result.plugIn();
        if (!estimated) {
            return;
        }
        if (plugIn == null) {
            if (result.status() == Status.OPTIMAL) {
                lines.add("  Trusting the estimate gives no decision: at those costs the objective has no limit.");
            }
            return;
        }
        if (solution.entrySet().stream()
                .allMatch(entry -> same(entry.getValue(), plugIn.solution().getOrDefault(entry.getKey(), 0.0)))) {
            lines.add("  Trusting the estimate leads to the same decision.");
            return;
        }
        String reach = optimistic ? "at best reaches " : minimizing ? "could rise to " : "could fall to ";
        lines.add("  Trusting the estimate promises " + Text.number(plugIn.expected()) + ", but " + reach
                + Text.number(plugIn.objective()) + ".");
        double gain = (minimizing ? -1 : 1) * (objective - plugIn.objective());
        Double expected = result.expected();
        if (!optimistic && expected != null && gain > 0 && !same(objective, plugIn.objective())) {
            lines.add("  Hedging gives up " + Text.number(Math.abs(plugIn.expected() - expected))
                    + " of that promise to improve the worst case by " + Text.number(gain) + ".");
        }
    }

    private void costs(Result.FitSummary fit) {
        section("Costs per unit, estimated from " + Text.count(fit.sampleSize(), "observation")
                + (fit.response() == null ? "" : " of " + Words.quote(fit.response())));
        Map<String, Double> amounts = Objects.requireNonNullElse(result.solution(), Map.of());
        Map<String, Double> extreme = result.coefficients();
        Result.RegionSummary box = box();
        Map<String, Double> lower = box == null ? null : byName(box.variables(), box.lower());
        Map<String, Double> upper = box == null ? null : byName(box.variables(), box.upper());
        Table table = new Table();
        table.add(
                "variable",
                "estimate",
                fit.standardErrors() == null ? null : "standard error",
                box == null ? null : "box from",
                box == null ? null : "to",
                extreme == null ? null : optimistic ? "best case" : "worst case");
        Map<String, Double> costs = fit.coefficients();
        ToDoubleFunction<String> share =
                name -> Math.abs(costs.getOrDefault(name, 0.0) * amounts.getOrDefault(name, 0.0));
        largest(List.copyOf(costs.keySet()), share)
                .forEach(name -> table.add(
                        name,
                        cell(costs, name),
                        cell(fit.standardErrors(), name),
                        cell(lower, name),
                        cell(upper, name),
                        cell(extreme, name)));
        lines.addAll(table.lines());
        if (costs.size() > MOST_ROWS) {
            lines.add("  ... and " + Text.count(costs.size() - MOST_ROWS, "more cost") + "; --json lists all.");
        }
        if (fit.intercept() != null) {
            lines.add("  The fitted intercept, " + Text.number(fit.intercept()) + ", is not part of the objective.");
        }
        lines.add("  Method: " + MethodSummary.of(method) + ".");
    }

    private void proof() {
        String effort = Text.count(result.iterations(), "iteration") + ", " + Text.rough(result.seconds()) + " s";
        Double bound = result.bound();
        if (bound == null) {
            section("No proof: a better decision may exist (" + effort + ").");
            if (optimistic && result.status() == Status.BEST_FOUND && method.search() == SearchKind.MSA) {
                lines.add("  The climb can stop at a local best; --search annealing looks further.");
            }
            return;
        }

        String gap = result.gap() == null ? "" : "gap " + Text.rough(result.gap()) + ", ";
        section((result.status() == Status.OPTIMAL ? "Proof" : "Bound") + ": no decision " + claim()
                + Text.number(bound) + " (" + gap + effort + ").");
    }

    private String claim() {
        if (!estimated) {
            return "does better than ";
        }
        if (optimistic || !MethodSummary.keepsConfidence(method)) {
            return "has a " + (optimistic ? "best" : "worst") + " case better than ";
        }
        return minimizing ? "can guarantee a cost below " : "can guarantee more than ";
    }

    private Result.@Nullable RegionSummary box() {
        Result.RegionSummary region = result.region();
        return region != null && region.shape().equals("box") ? region : null;
    }

    private static Map<String, Double> byName(List<String> names, @Nullable List<Double> values) {
        Map<String, Double> map = new HashMap<>();
        for (int j = 0; values != null && j < values.size(); j++) {
            map.put(names.get(j), values.get(j));
        }
        return map;
    }

    private void warnings() {
        List<Warning> warnings = result.warnings();
        if (!warnings.isEmpty()) {
            section("Warnings");
        }
        warnings.stream()
                .limit(MOST_WARNINGS)
                .forEach(warning -> lines.add("  " + warning.message() + " (" + warning.code() + ")"));
        if (warnings.size() > MOST_WARNINGS) {
            lines.add("  ... and " + (warnings.size() - MOST_WARNINGS) + " more; --json lists all.");
        }
    }

    private void section(String title) {
        lines.add("");
        lines.add(title);
    }

    /** All the names in the model's order if they fit, else the largest first. */
    private static List<String> largest(List<String> names, ToDoubleFunction<String> size) {
        return names.size() <= MOST_ROWS
                ? names
                : names.stream()
                        .sorted(Comparator.comparingDouble(size).reversed())
                        .limit(MOST_ROWS)
                        .toList();
    }

    private static @Nullable String cell(@Nullable Map<String, Double> column, String name) {
        if (column == null) {
            return null;
        }
        Double value = column.get(name);
        return value == null ? "-" : Text.number(value);
    }

    private static boolean doesNothing(@Nullable Map<String, Double> solution) {
        return solution != null && solution.values().stream().allMatch(amount -> amount == 0);
    }

    private static boolean same(double a, double b) {
        return Math.abs(a - b) <= SAME * Math.max(Math.abs(a), Math.abs(b));
    }
}
