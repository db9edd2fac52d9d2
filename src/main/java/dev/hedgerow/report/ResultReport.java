package dev.hedgerow.report;

import static dev.hedgerow.report.Sentence.Emphasis.MUTED;
import static dev.hedgerow.report.Sentence.Emphasis.PLAIN;
import static dev.hedgerow.report.Sentence.Emphasis.STRONG;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Sense;
import dev.hedgerow.report.KeyFigures.Figure;
import dev.hedgerow.report.ReportTable.Mark;
import dev.hedgerow.solve.Claim;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes a result in the order that a planner asks: what to do, what it gives, what that rests on, and then the estimates and the proof. */
public final class ResultReport {
    /** The warnings that say why there is no decision. */
    private static final Set<String> CAUSES = Set.of("cannot_guarantee", "nothing_tried_fits", "none_found");

    private final Result result;
    private final @Nullable Claim claim;
    private final Method method;
    private final boolean minimizing;
    private final String noun;
    private final Map<String, Result.ConstraintSummary> constraints;
    private final List<Section> sections = new ArrayList<>();

    private ResultReport(Result result) {
        this.result = result;
        this.claim = result.claim();
        this.method = Objects.requireNonNullElse(result.method(), Method.DEFAULT);
        this.minimizing = result.sense() == Sense.MINIMIZE;
        this.noun = minimizing ? "cost" : "value";
        this.constraints = Objects.requireNonNullElse(result.estimatedConstraints(), Map.of());
    }

    public static Report of(Result result) {
        return new ResultReport(result).describe();
    }

    /** An objective as its claim states it: a fall in cost from the baseline is a saving, and so positive. */
    public static String figure(@Nullable Double objective, boolean saving) {
        return objective == null ? "-" : Text.number(saving ? -objective : objective);
    }

    private String figure(@Nullable Double objective) {
        return figure(objective, minimizing && result.baseline() != null);
    }

    private Report describe() {
        if (claim != null && result.solution() != null) {
            decision(result.solution());
            promise(claim);
        } else {
            noDecision();
        }
        tablesRead();
        warnings();
        nearest();
        curves();
        sections.addAll(new LimitsReport(result, noun).sections());
        if (result.fit() != null) {
            estimates(result.fit());
            controls(result.fit());
        }
        proof();
        Badge badge = Badge.of(Words.of(result.status()), claim == null ? null : Words.of(claim.kind()));
        String headline = headline() + (doubts().isEmpty() ? "" : "; the guarantee is in doubt");
        return new Report(
                Objects.requireNonNullElse(result.id(), ""),
                headline,
                badge,
                facts(),
                sections.stream().filter(section -> !section.blocks().isEmpty()).toList());
    }

    /** Starts a section, and returns its blocks to add to. A section that gets none is left out. */
    private List<Section.Block> section(String id, String title, Tone tone) {
        List<Section.Block> blocks = new ArrayList<>();
        sections.add(new Section(id, title, tone, blocks));
        return blocks;
    }

    private String headline() {
        String soFar =
                result.solution() == null ? " before any decision was found" : "; this is the best decision so far";
        return switch (result.status()) {
            case OPTIMAL, INFEASIBLE, UNBOUNDED, REJECTED, FAILED -> Words.of(result.status());
            case BEST_FOUND ->
                result.solution() == null
                        ? "no decision was found, though one may exist"
                        : "the best decision found, not proved optimal";
            case TIME_LIMIT -> "time ran out" + soFar;
            case CANCELLED -> "cancelled" + soFar;
        };
    }

    private Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Objective", figure(result.objective()));
        facts.put("Claim", claim == null ? "-" : Advice.LABELS.word(claim.statement()));
        facts.put("Expected", figure(result.expected()));
        facts.put("Bound", figure(result.bound()));
        facts.put(
                "Observations",
                result.fit() == null ? "-" : Text.number(result.fit().sampleSize()));
        facts.put("Time", Text.rough(result.seconds()) + " s");
        List<String> codes =
                result.warnings().stream().map(Warning::code).distinct().toList();
        facts.put("Warnings", codes.isEmpty() ? "None" : String.join(", ", codes));
        return facts;
    }

    private void noDecision() {
        var blocks = section("fault", "Why there is no decision", Tone.CAUTION);
        result.warnings().stream().filter(this::isCause).forEach(cause -> blocks.add(sentence(cause)));
        Result.Fault error = result.error();
        if (error != null) {
            blocks.add(PLAIN.of(error.message()));
            blocks.add(MUTED.of(
                    "(" + Words.of(error.code()) + (error.path().isEmpty() ? "" : " at " + error.path()) + ")"));
        } else if (result.status() == Status.INFEASIBLE && result.obstacle() == null) {
            blocks.add(PLAIN.of("No decision meets all the constraints and bounds."));
        } else if (result.status() == Status.UNBOUNDED) {
            String costs = optimistic() ? " under some costs of the region" : " even under the worst costs";
            blocks.add(PLAIN.of("The objective can " + (minimizing ? "fall" : "rise") + " without limit"
                    + (result.fit() == null ? "" : costs) + "; a constraint or bound may be missing."));
        } else if (result.status() == Status.TIME_LIMIT) {
            blocks.add(PLAIN.of("Allow more time with `seconds`."));
        }
        if (!result.conflicts().isEmpty()) {
            blocks.add(PLAIN.of("One way to make it feasible, with the least relative change:"));
            Function<Result.Conflict, String> name = each ->
                    Objects.requireNonNullElse(each.constraint(), "variable " + each.variable()) + ", " + each.side();
            blocks.add(new TableOf<>(result.conflicts(), each -> 0, "limit", name)
                    .number("now", "", Result.Conflict::limit)
                    .text("change", "", each -> signed(each.change()))
                    .number("to", "", each -> each.limit() + each.change())
                    .build());
        }
    }

    private void decision(Map<String, Double> plan) {
        var blocks = section(
                "decision",
                "What to do, to " + (minimizing ? "minimize" : "maximize") + " the objective",
                Tone.NEUTRAL);
        Result.BaselineSummary baseline = result.baseline();
        Map<String, Double> trusting =
                result.plugIn() == null ? Map.of() : result.plugIn().solution();
        Map<String, Double> today = baseline == null ? Map.of() : baseline.amounts();
        Map<String, Double> other = baseline == null ? trusting : today;
        ToDoubleFunction<String> size = name ->
                Math.max(Math.abs(at(plan, name)), Math.max(Math.abs(at(trusting, name)), Math.abs(at(today, name))));
        int used = (int) plan.keySet().stream()
                .filter(name -> plan.size() <= Section.MOST_LINES || size.applyAsDouble(name) > 0)
                .count();
        String unused = "Leave " + Text.count(plan.size() - used, used == 0 ? "variable" : "other variable") + " at 0.";
        Stream<String> rest = Stream.concat(
                Section.more(used, "smaller amount"), Stream.of(unused).filter(line -> used < plan.size()));
        blocks.add(new TableOf<>(plan.keySet(), size, "variable", name -> name)
                .number("amount", "bar", plan::get)
                .number("baseline", "other", today::get)
                .number("trusting the estimate", baseline == null ? "other" : "", trusting::get)
                .marks(name -> List.of(new Mark("bar", 0, at(plan, name)), new Mark("other", 0, at(other, name))))
                .build(Math.min(used, Section.MOST_LINES), rest));
        if (baseline != null) {
            String worst = result.fit() == null ? "" : ", and at worst " + Text.number(baseline.worst());
            blocks.add(
                    MUTED.of("The baseline's own " + noun + " is " + Text.number(baseline.expected()) + worst + "."));
        }
    }

    private void promise(Claim claim) {
        Tone tone = switch (claim.kind()) {
            case GUARANTEE, EXACT -> Tone.GOOD;
            case DOUBTFUL -> Tone.CAUTION;
            case BEST_CASE -> Tone.NEUTRAL;
        };
        List<Figure> figures = new ArrayList<>(List.of(new Figure(claim.label(), figure(result.objective()), "")));
        if (result.fit() != null && result.expected() != null) {
            boolean box = result.region() != null && result.region().lower() != null;
            figures.add(new Figure(
                    "Expected", figure(result.expected()), box ? "at the box's centre" : "if the estimates are right"));
        }
        if (result.plugIn() != null) {
            figures.add(
                    new Figure("Trusting the estimate", figure(result.plugIn().expected()), "with no hedge"));
        }
        var blocks = section("answer", tone == Tone.GOOD ? "What it is sure to give" : "What it may give", tone);
        blocks.addAll(List.of(new KeyFigures(figures), STRONG.of(claim.statement())));
        claim.notes().forEach(note -> blocks.add(PLAIN.of(note)));
        var doubts = section("doubts", "Why it is in doubt", Tone.CAUTION);
        for (Claim.Remedy each : claim.remedies()) {
            doubts.add(new Sentence(PLAIN, each.advice() + " (" + each.doubt() + ")", each.doubt(), each.method()));
        }
    }

    private void nearest() {
        if (result.nearest() != null && !result.nearest().isEmpty()) {
            Stream<Result.FitSummary> fits = Stream.concat(
                    Stream.ofNullable(result.fit()),
                    constraints.values().stream().map(Result.ConstraintSummary::fit));
            String outcome = fits.filter(fit -> fit.response() != null)
                    .findFirst()
                    .map(ResultReport::outcome)
                    .orElse("outcome");
            section("nearest", "The past rows most like this plan", Tone.NEUTRAL)
                    .addAll(NearestReport.blocks(result.nearest(), outcome));
        }
    }

    private void curves() {
        if (result.fit() != null) {
            curves("curves", outcome(result.fit()), result.curves(), optimistic());
        }
        constraints.forEach((name, row) -> curves("constraint-curves", name, row.curves(), false));
    }

    private void curves(String id, String outcome, @Nullable Map<String, Result.Curve> curves, boolean optimistic) {
        if (curves != null && result.solution() != null) {
            Map<String, Double> today =
                    result.baseline() == null ? Map.of() : result.baseline().amounts();
            section(id, "How " + Words.quote(outcome) + " follows each amount", Tone.NEUTRAL)
                    .addAll(new CurveReport(outcome, result.solution(), today, optimistic).blocks(curves));
        }
    }

    private static String outcome(Result.FitSummary fit) {
        return Objects.requireNonNullElse(fit.response(), "outcome");
    }

    private void tablesRead() {
        var blocks = section("read", "What was read", Tone.NEUTRAL);
        if (result.fit() != null && result.fit().table() != null) {
            blocks.add(PLAIN.of("Objective: " + read(result.fit())));
        }
        constraints.forEach((name, row) -> blocks.add(PLAIN.of(Words.inConstraint(name) + read(row.fit()))));
    }

    private static String read(Result.FitSummary fit) {
        Result.TableSummary table = fit.table();
        String text = Text.count(fit.sampleSize(), "row") + " used";
        if (table != null) {
            text += ", " + (table.rowsLeftOut() == 0 ? "none" : Text.number(table.rowsLeftOut())) + " left out";
        }
        text += fit.response() == null ? "" : "; outcome " + Words.quote(fit.response());
        if (table != null && table.time() != null) {
            text += "; time " + Words.quote(table.time()) + ", " + table.first() + " to " + table.last();
        }
        if (table != null && table.groups() != null && table.groupCount() != null) {
            text += "; " + Text.count(table.groupCount(), "group") + " by " + Words.quote(table.groups());
        }
        return text + ".";
    }

    private void warnings() {
        var blocks = section("warnings", "Warnings", Tone.CAUTION);
        result.warnings().stream()
                .filter(warning -> !isCause(warning) && !doubts().contains(warning.code()))
                .forEach(warning -> blocks.add(sentence(warning)));
    }

    private static Sentence sentence(Warning warning) {
        return new Sentence(PLAIN, warning.message() + " (" + warning.code() + ")", warning.code(), warning.remedy());
    }

    private boolean isCause(Warning warning) {
        return claim == null && CAUSES.contains(warning.code());
    }

    private List<String> doubts() {
        return claim == null ? List.of() : claim.doubts();
    }

    private void estimates(Result.FitSummary fit) {
        String source = Text.count(fit.sampleSize(), "observation")
                + (fit.response() == null ? "" : " of " + Words.quote(fit.response()));
        boolean priced = priced(fit);
        String slopes =
                priced ? "What one more unit adds to the outcome" : (minimizing ? "Costs" : "Values") + " per unit";
        var blocks = section(
                "costs",
                slopes + (result.curves() == null ? "" : " at the plan") + ", estimated from " + source,
                Tone.NEUTRAL);
        Map<String, Double> costs = fit.coefficients();
        Map<String, Double> plan = Objects.requireNonNullElse(result.solution(), Map.of());
        Map<String, Double> errors = Objects.requireNonNullElse(fit.standardErrors(), Map.of());
        // With a price, the region is about the objective's coefficients, which are in other units than these.
        Map<String, Double> extreme = priced ? Map.of() : Objects.requireNonNullElse(result.coefficients(), Map.of());
        Map<String, Double> lower = priced ? Map.of() : regionEnds(-1, errors);
        Map<String, Double> upper = priced ? Map.of() : regionEnds(1, errors);
        blocks.add(new TableOf<>(costs.keySet(), name -> at(costs, name) * at(plan, name), "variable", name -> name)
                .number("estimate", "", costs::get)
                .number("standard error", "", errors::get)
                .number("region from", "", lower::get)
                .number("to", "", upper::get)
                .number(optimistic() ? "best case" : "worst case", "dot", extreme::get)
                .marks(name -> lower.containsKey(name)
                        ? interval(at(lower, name), at(upper, name), at(costs, name), extreme.get(name))
                        : List.of())
                .build());
        if (fit.rSquared() != null && fit.residualSd() != null) {
            String kept = fit.rho() == null ? "" : ", and it keeps " + Text.rough(fit.rho()) + " of the row before's";
            blocks.add(MUTED.of("The fit explains " + Math.round(100 * Math.max(0, fit.rSquared()))
                    + "% of the variance; a row's noise is about " + Text.number(fit.residualSd()) + kept + "."));
        }
    }

    /** How far the confidence region reaches along each cost, downwards or upwards by the sign. */
    private Map<String, Double> regionEnds(int sign, Map<String, Double> errors) {
        Result.RegionSummary region = result.region();
        Map<String, Double> ends = new HashMap<>();
        for (int j = 0; region != null && j < region.variables().size(); j++) {
            String name = region.variables().get(j);
            List<Double> box = sign < 0 ? region.lower() : region.upper();
            double reach = Objects.requireNonNullElse(region.radius(), 0.0) * at(errors, name);
            ends.put(name, box == null ? region.center().get(j) + sign * reach : box.get(j));
        }
        return ends;
    }

    private void controls(Result.FitSummary fit) {
        Map<String, Double> effects = Objects.requireNonNullElse(fit.controls(), Map.of());
        var blocks =
                section("controls", "The fixed part" + (effects.isEmpty() ? "" : " and the controls"), Tone.NEUTRAL);
        if (fit.intercept() != null) {
            boolean counts = result.baseline() == null && method.target() != Target.CONTRIBUTION;
            blocks.add(PLAIN.of(Text.number(fit.intercept()) + (priced(fit) ? " of " + Words.quote(outcome(fit)) : "")
                    + " comes whatever you decide. The figures above " + (counts ? "include it." : "leave it out.")));
        }
        if (!effects.isEmpty()) {
            var table = new TableOf<>(effects.keySet(), name -> 0, "control", name -> name);
            blocks.add(table.number("effect", "", effects::get).build());
            blocks.add(MUTED.of("An effect is for a unit, for a day, or for a level beside its category's first."));
        }
    }

    private void proof() {
        var blocks = section("proof", "How it was found", Tone.NEUTRAL);
        if (result.fit() != null || !constraints.isEmpty()) {
            blocks.add(PLAIN.of(
                    "Method: " + MethodSummary.of(method) + ", at " + Words.percent(method.confidence()) + "."));
        }
        if (claim != null) {
            blocks.add(PLAIN.of(claim.proof()));
        }
    }

    /** Whether a variable stands for the outcome. */
    private boolean priced(Result.FitSummary fit) {
        return fit.response() != null
                && result.solution() != null
                && result.solution().containsKey(fit.response());
    }

    private boolean optimistic() {
        return method.outlook() == Outlook.OPTIMISTIC;
    }

    static List<Mark> interval(double from, double to, double tick, @Nullable Double dot) {
        Stream<Mark> marks = Stream.of(new Mark("range", from, to), new Mark("tick", tick, tick));
        return (dot == null ? marks : Stream.concat(marks, Stream.of(new Mark("dot", dot, dot)))).toList();
    }

    private static double at(Map<String, Double> values, String name) {
        return values.getOrDefault(name, 0.0);
    }

    static String signed(double value) {
        return (value > 0 ? "+" : "") + Text.number(value);
    }
}
