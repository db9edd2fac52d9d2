package dev.hedgerow.cli;

import dev.hedgerow.job.Text;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.model.Sense;
import dev.hedgerow.solve.Claim;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result in words for a planner: what to do, what is guaranteed, and what trusting the estimate would risk. */
final class Report {
    private static final int MOST_ROWS = 25;
    private static final int MOST_WARNINGS = 10;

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
        if (result.obstacle() != null) {
            lines.add("  " + warningWith("cannot_guarantee"));
        }
        if (!result.conflicts().isEmpty()) {
            section("One way to make it feasible, with the least relative change");
            lines.addAll(LimitTables.conflicts(result.conflicts(), MOST_ROWS));
        }
        Map<String, Double> solution = result.solution();
        Claim claim = result.claim();
        if (solution != null && claim != null) {
            section(claim.statement());
            claim.remedies().forEach(remedy -> lines.add("  " + remedy.advice()));
            claim.notes().forEach(note -> lines.add("  " + note));
            decision(solution);
            estimatedConstraints();
            binding();
        }
        if (result.fit() != null) {
            costs(result.fit());
        }
        tables();
        if (claim != null) {
            section(claim.proof());
        }
        warnings();
    }

    private void tables() {
        Map<String, Result.FitSummary> fits = new LinkedHashMap<>();
        if (result.fit() != null && result.fit().table() != null) {
            fits.put("Objective", result.fit());
        }
        Objects.requireNonNullElse(result.estimatedConstraints(), Map.<String, Result.ConstraintSummary>of())
                .forEach((name, row) -> fits.put("Constraint " + Words.quote(name), row.fit()));
        if (!fits.isEmpty()) {
            section("What was read");
            fits.entrySet().stream()
                    .limit(MOST_ROWS)
                    .forEach(each -> lines.add("  " + each.getKey() + ": " + read(each.getValue())));
        }
    }

    private static String read(Result.FitSummary fit) {
        Result.TableSummary table = fit.table();
        StringBuilder text = new StringBuilder(Text.count(fit.sampleSize(), "row")).append(" used");
        text.append(
                table == null
                        ? ""
                        : ", " + (table.rowsLeftOut() == 0 ? "none" : Text.number(table.rowsLeftOut())) + " left out");
        text.append(fit.response() == null ? "" : "; outcome " + Words.quote(fit.response()));
        if (table != null && table.time() != null) {
            text.append("; time " + Words.quote(table.time()) + ", " + table.first() + " to " + table.last());
        }
        if (table != null && table.groups() != null && table.groupCount() != null) {
            text.append("; " + Text.count(table.groupCount(), "group") + " by " + Words.quote(table.groups()));
        }
        return text + ".";
    }

    private String headline() {
        String sofar =
                result.solution() == null ? " before any decision was found" : "; this is the best decision so far";
        return switch (result.status()) {
            case OPTIMAL -> "optimal";
            case BEST_FOUND -> "the best decision found, not proved optimal";
            case TIME_LIMIT -> "time ran out" + sofar;
            case CANCELLED -> "cancelled" + sofar;
            case INFEASIBLE ->
                result.obstacle() != null
                        ? "infeasible"
                        : "infeasible. No decision meets all the constraints and bounds.";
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
        Result.BaselineSummary baseline = result.baseline();
        Map<String, Double> today = baseline == null ? null : baseline.amounts();
        ToDoubleFunction<String> size = name -> Stream.of(solution, trusting, today)
                .filter(Objects::nonNull)
                .mapToDouble(plan -> Math.abs(plan.getOrDefault(name, 0.0)))
                .max()
                .orElse(0);
        List<String> used = solution.keySet().stream()
                .filter(name -> solution.size() <= MOST_ROWS || size.applyAsDouble(name) > 0)
                .toList();
        section("What to do, to " + (minimizing ? "minimize" : "maximize") + " the objective");
        Table table = new Table();
        table.add(
                "variable",
                "amount",
                today == null ? null : "baseline",
                trusting == null ? null : "trusting the estimate");
        largest(used, size)
                .forEach(name -> table.add(name, cell(solution, name), cell(today, name), cell(trusting, name)));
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
        if (baseline != null) {
            lines.add("  The baseline's own " + noun() + " is " + Text.number(baseline.expected())
                    + (estimated ? ", and at worst " + Text.number(baseline.worst()) : "") + ".");
        }
    }

    private String noun() {
        return minimizing ? "cost" : "value";
    }

    private String warningWith(String code) {
        return result.warnings().stream()
                .filter(warning -> warning.code().equals(code))
                .map(Warning::message)
                .collect(Collectors.joining(" "));
    }

    private void estimatedConstraints() {
        Map<String, Result.ConstraintSummary> constraints = result.estimatedConstraints();
        if (constraints != null) {
            section("Estimated constraints");
            lines.addAll(LimitTables.estimated(
                    constraints, Objects.requireNonNullElse(result.binding(), Map.of()), MOST_ROWS));
        }
    }

    private void binding() {
        Map<String, Result.BindingLimit> binding = result.binding();
        if (binding == null || binding.isEmpty()) {
            return;
        }
        section("What holds it back");
        Table table = new Table();
        table.add("constraint", "limit", "one more unit changes the " + noun() + " by");
        for (String name : largest(
                List.copyOf(binding.keySet()),
                row -> Math.abs(Objects.requireNonNull(binding.get(row)).shadowPrice()))) {
            Result.BindingLimit limit = Objects.requireNonNull(binding.get(name));
            for (; limit != null; limit = limit.opposite()) {
                table.add(
                        name,
                        Text.number(limit.limit()),
                        (limit.shadowPrice() > 0 ? "+" : "") + Text.number(limit.shadowPrice()));
            }
        }
        lines.addAll(table.lines());
        if (binding.size() > MOST_ROWS) {
            lines.add("  ... and " + (binding.size() - MOST_ROWS) + " more; --json lists them.");
        }
    }

    private void costs(Result.FitSummary fit) {
        section((minimizing ? "Costs" : "Values") + " per unit, estimated from "
                + Text.count(fit.sampleSize(), "observation")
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
            lines.add("  ... and " + Text.count(costs.size() - MOST_ROWS, "more " + noun()) + "; --json lists all.");
        }
        if (fit.intercept() != null) {
            lines.add("  Fixed part: " + Text.number(fit.intercept()) + ".");
        }
        Map<String, Double> controls = fit.controls();
        if (controls != null) {
            lines.add("  Effects of the controls: "
                    + controls.keySet().stream()
                            .limit(MOST_WARNINGS)
                            .map(name -> name + " " + cell(controls, name))
                            .collect(Collectors.joining("; "))
                    + (controls.size() > MOST_WARNINGS ? "; ..." : "."));
        }
        if (fit.rSquared() != null && fit.residualSd() != null) {
            lines.add(String.format(
                    Locale.ROOT,
                    "  The fit explains %.0f%% of the variance; a row's noise is about %s%s.",
                    100 * Math.max(0, fit.rSquared()),
                    Text.number(fit.residualSd()),
                    fit.rho() == null ? "" : ", and it keeps " + Text.rough(fit.rho()) + " of the row before's"));
        }
        lines.add("  Method: " + MethodSummary.of(method) + ".");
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
        List<Warning> warnings = result.warnings().stream()
                .filter(warning -> !warning.code().equals("cannot_guarantee"))
                .toList();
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
}
