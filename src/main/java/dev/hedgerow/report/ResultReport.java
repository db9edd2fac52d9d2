package dev.hedgerow.report;

import static dev.hedgerow.report.Sentence.Emphasis.MUTED;
import static dev.hedgerow.report.Sentence.Emphasis.PLAIN;

import dev.hedgerow.job.Precision;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.model.Sense;
import dev.hedgerow.solve.Claim;
import dev.hedgerow.solve.ClaimFigures;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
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
    private final ClaimFigures figures;
    private final Map<String, Result.ConstraintSummary> constraints;
    private final List<Section> sections = new ArrayList<>();

    private ResultReport(Result result) {
        this.result = result;
        this.claim = result.claim();
        this.method = Objects.requireNonNullElse(result.method(), Method.DEFAULT);
        this.minimizing = result.sense() == Sense.MINIMIZE;
        this.figures = new ClaimFigures(result);
        this.constraints = Objects.requireNonNullElse(result.estimatedConstraints(), Map.of());
    }

    public static Report of(Result result) {
        return new ResultReport(result).describe();
    }

    /** An objective whose standard error is not at hand, as in a list of jobs. As in its claim, a fall in cost from the baseline is a saving, and so positive. */
    public static String figure(@Nullable Double objective, boolean saving) {
        return objective == null ? "-" : Text.number(saving ? -objective : objective);
    }

    private Report describe() {
        PlanReport plan = claim == null ? null : new PlanReport(result, claim, figures);
        LimitsReport limits = new LimitsReport(result, figures.precision());
        if (plan == null) {
            noDecision();
        } else {
            sections.addAll(plan.sections());
        }
        sections.add(limits.estimated());
        section("read", plan == null ? "What was read" : "What that rests on", Tone.NEUTRAL)
                .addAll(new BasisReport(result).blocks(plan == null ? List.of() : plan.assumptions()));
        warnings();
        nearest();
        if (plan != null) {
            curves(plan.amounts());
        }
        sections.add(limits.binding());
        if (result.fit() != null) {
            sections.addAll(new EstimatesReport(result, result.fit(), method).sections());
        }
        proof();
        boolean noGain = claim != null && claim.showsNoGain();
        Badge badge = Badge.of(Words.of(result.status()), claim == null ? null : Words.of(claim.kind()), noGain);
        String headline = noGain ? noGainHeadline() : headline() + verdict();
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

    private String verdict() {
        if (claim != null && claim.kind() == Claim.Kind.GUARANTEE) {
            return "; guaranteed with " + Words.percent(method.confidence()) + " confidence";
        }
        return doubts().isEmpty() ? "" : "; the guarantee is in doubt";
    }

    private String noGainHeadline() {
        boolean finished = result.status() == Status.OPTIMAL || result.status() == Status.BEST_FOUND;
        return "no gain shown over " + (result.baseline() == null ? "doing nothing" : "the baseline")
                + (doubts().isEmpty() ? "" : ", which is in doubt") + (finished ? "" : "; " + headline());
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
        facts.put("Objective", result.objective() == null ? "-" : figures.promise(result.objective()));
        facts.put("Claim", claim == null ? "-" : Advice.LABELS.word(claim.statement()));
        facts.put("Expected", result.expected() == null ? "-" : figures.expected(result.expected()));
        facts.put("Bound", result.bound() == null ? "-" : figures.bound(result.bound()));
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
        result.warnings().stream().filter(this::isCause).forEach(cause -> blocks.add(Sentence.of(PLAIN, cause)));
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
                    .text("change", "", each -> (each.change() > 0 ? "+" : "") + Text.number(each.change()))
                    .number("to", "", each -> each.limit() + each.change(), each -> Precision.beside(each.limit()))
                    .build());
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

    private void curves(Map<String, String> amounts) {
        if (result.fit() != null) {
            curves("curves", outcome(result.fit()), result.curves(), amounts, optimistic());
        }
        constraints.forEach((name, row) -> curves("constraint-curves", name, row.curves(), amounts, false));
    }

    private void curves(
            String id,
            String outcome,
            @Nullable Map<String, Result.Curve> curves,
            Map<String, String> amounts,
            boolean optimistic) {
        if (curves != null && result.solution() != null) {
            Map<String, Double> today =
                    result.baseline() == null ? Map.of() : result.baseline().amounts();
            section(id, "How " + Words.quote(outcome) + " follows each amount", Tone.NEUTRAL)
                    .addAll(new CurveReport(outcome, result.solution(), amounts, today, optimistic).blocks(curves));
        }
    }

    private static String outcome(Result.FitSummary fit) {
        return Objects.requireNonNullElse(fit.response(), "outcome");
    }

    private void warnings() {
        var blocks = section("warnings", "Warnings", Tone.CAUTION);
        result.warnings().stream()
                .filter(warning -> !isCause(warning) && !doubts().contains(warning.code()))
                .filter(warning -> claim == null || !warning.code().equals(PlanReport.LITTLE_CHOICE))
                .forEach(warning -> blocks.add(Sentence.of(PLAIN, warning)));
    }

    private boolean isCause(Warning warning) {
        return claim == null && CAUSES.contains(warning.code());
    }

    private List<String> doubts() {
        return claim == null ? List.of() : claim.doubts();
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

    private boolean optimistic() {
        return method.outlook() == Outlook.OPTIMISTIC;
    }
}
