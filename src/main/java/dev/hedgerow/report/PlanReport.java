package dev.hedgerow.report;

import static dev.hedgerow.report.Sentence.Emphasis.MUTED;
import static dev.hedgerow.report.Sentence.Emphasis.PLAIN;
import static dev.hedgerow.report.Sentence.Emphasis.STRONG;

import dev.hedgerow.job.Precision;
import dev.hedgerow.job.Text;
import dev.hedgerow.model.Sense;
import dev.hedgerow.report.KeyFigures.Figure;
import dev.hedgerow.report.Ranges.Range;
import dev.hedgerow.report.ReportTable.Mark;
import dev.hedgerow.solve.Claim;
import dev.hedgerow.solve.ClaimFigures;
import dev.hedgerow.solve.ClaimNotes;
import dev.hedgerow.solve.Doubts;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Describes what to do and what it gives: the plan, its claim, the doubts, and a trial where no gain is shown. */
final class PlanReport {
    /** The warning that is shown beside the plan. */
    static final String LITTLE_CHOICE = "little_choice";

    private final Result result;
    private final Claim claim;
    private final Map<String, Double> plan;
    private final Map<String, Double> today;
    private final ClaimFigures figures;
    private final ClaimNotes notes;
    private final boolean minimizing;
    private final String noun;

    PlanReport(Result result, Claim claim, ClaimFigures figures) {
        this.result = result;
        this.claim = claim;
        this.figures = figures;
        this.plan = Objects.requireNonNull(result.solution());
        this.today = result.baseline() == null ? Map.of() : result.baseline().amounts();
        this.notes = new ClaimNotes(result, claim.kind(), figures);
        this.minimizing = result.sense() == Sense.MINIMIZE;
        this.noun = result.baseline() != null ? (minimizing ? "saving" : "gain") : minimizing ? "cost" : "value";
    }

    List<Section> sections() {
        return List.of(decision(), answer(), doubts(), trial());
    }

    List<String> assumptions() {
        return notes.assumptions();
    }

    /** The plan's amounts as its table shows them. */
    Map<String, String> amounts() {
        return shown(plan);
    }

    private Map<String, String> shown(Map<String, Double> amounts) {
        return claim.kind() == Claim.Kind.EXACT
                ? Amounts.exact(amounts, figures.amounts())
                : Amounts.rounded(
                        amounts,
                        figures.amounts(),
                        Objects.requireNonNullElse(result.curves(), Map.of()),
                        result.fit() == null ? null : result.fit().response());
    }

    private Section decision() {
        List<Section.Block> blocks = new ArrayList<>();
        if (claim.showsNoGain() && notes.isPlan(today)) {
            blocks.add(STRONG.of(result.baseline() == null ? "Do nothing." : "Keep the baseline."));
        }
        blocks.add(table(
                "amount",
                plan,
                result.plugIn() == null ? Map.of() : result.plugIn().solution()));
        result.warnings().stream()
                .filter(warning -> warning.code().equals(LITTLE_CHOICE))
                .forEach(warning -> blocks.add(Sentence.of(STRONG, warning)));
        if (result.baseline() != null) {
            blocks.add(MUTED.of(baseline(result.baseline())));
        }
        return new Section(
                "decision",
                "What to do, to " + (minimizing ? "minimize" : "maximize") + " the objective",
                Tone.NEUTRAL,
                blocks);
    }

    private ReportTable table(String heading, Map<String, Double> amounts, Map<String, Double> trusting) {
        Map<String, Double> other = today.isEmpty() ? trusting : today;
        ToDoubleFunction<String> size =
                name -> Amounts.largest(List.of(at(amounts, name), at(trusting, name), at(today, name)));
        int used = (int) amounts.keySet().stream()
                .filter(name -> amounts.size() <= Section.MOST_LINES || size.applyAsDouble(name) > 0)
                .count();
        String unused =
                "Leave " + Text.count(amounts.size() - used, used == 0 ? "variable" : "other variable") + " at 0.";
        Stream<String> rest = Stream.concat(
                Section.more(used, "smaller amount"), Stream.of(unused).filter(line -> used < amounts.size()));
        return new TableOf<>(amounts.keySet(), size, "variable", name -> name)
                .optional(heading, "bar", shown(amounts)::get)
                .optional("baseline", "other", shown(today)::get)
                .optional("trusting the estimate", today.isEmpty() ? "other" : "", shown(trusting)::get)
                .marks(name -> List.of(new Mark("bar", 0, at(amounts, name)), new Mark("other", 0, at(other, name))))
                .build(Math.min(used, Section.MOST_LINES), rest);
    }

    private String baseline(Result.BaselineSummary baseline) {
        Result.FitSummary fit = result.fit();
        Precision digits = Precision.ofError(
                (baseline.expected() - baseline.worst()) / ClaimFigures.USUAL_RADIUS, baseline.expected());
        return "The baseline's own " + (minimizing ? "cost" : "value") + " is " + digits.text(baseline.expected())
                + (fit == null ? "" : ", and at worst " + digits.text(baseline.worst(), minimizing ? 1 : -1))
                + (fit == null || fit.intercept() == null ? "." : ", not counting the fixed part.");
    }

    private Section answer() {
        Tone tone = switch (claim.kind()) {
            case GUARANTEE, EXACT -> claim.showsNoGain() ? Tone.NEUTRAL : Tone.GOOD;
            case DOUBTFUL -> Tone.CAUTION;
            case BEST_CASE -> Tone.NEUTRAL;
        };
        List<Section.Block> blocks = new ArrayList<>();
        if (!claim.showsNoGain()) {
            blocks.add(keyFigures());
        }
        blocks.add(STRONG.of(claim.statement()));
        notes.expectation().forEach(note -> blocks.add(PLAIN.of(note)));
        if (result.fit() != null && result.expected() != null) {
            Ranges ranges = ranges(result.expected());
            // The sentences give a lone plan's range, unless they give its best case.
            if (ranges.plans().size() > 1 || claim.kind() == Claim.Kind.BEST_CASE) {
                blocks.add(ranges);
            }
        }
        notes.trusting().forEach(note -> blocks.add(PLAIN.of(note)));
        boolean sure = claim.kind() == Claim.Kind.GUARANTEE || claim.kind() == Claim.Kind.EXACT;
        return new Section("answer", sure ? "What it is sure to give" : "What it may give", tone, blocks);
    }

    private KeyFigures keyFigures() {
        Figure promised = new Figure(claim.label(), figures.promise(Objects.requireNonNull(result.objective())), "");
        if (result.fit() == null || result.expected() == null) {
            return new KeyFigures(List.of(promised));
        }
        boolean box = result.region() != null && result.region().lower() != null;
        String where = box ? "at the box's centre" : "if the estimates are right";
        return new KeyFigures(List.of(promised, new Figure("Expected", figures.expected(result.expected()), where)));
    }

    private Ranges ranges(double expected) {
        boolean best = claim.kind() == Claim.Kind.BEST_CASE;
        double objective = Objects.requireNonNull(result.objective());
        List<Range> plans = new ArrayList<>();
        plans.add(
                best
                        ? range("this plan", opposite(objective, expected), expected)
                        : new Range(
                                "this plan",
                                figures.signed(objective),
                                figures.promise(objective),
                                figures.signed(expected),
                                figures.expected(expected)));
        Result.PlugIn plugIn = result.plugIn();
        if (plugIn != null && !notes.isPlan(plugIn.solution())) {
            double worst = best ? opposite(plugIn.objective(), plugIn.expected()) : plugIn.objective();
            plans.add(range("trusting the estimate", worst, plugIn.expected()));
        }
        Result.Trial trial = result.trial();
        if (trial != null) {
            plans.add(range("the trial", opposite(trial.best(), trial.expected()), trial.expected()));
        }
        if (result.baseline() != null && !notes.isPlan(today)) {
            plans.add(range("the baseline", 0, 0));
        }
        return new Ranges(noun + (result.baseline() == null ? "" : " over the baseline"), plans);
    }

    /** Every region is symmetric about its centre, so a plan's worst case is as far from it as its best. */
    private static double opposite(double best, double expected) {
        return 2 * expected - best;
    }

    private Range range(String name, double worst, double expected) {
        return new Range(
                name,
                figures.signed(worst),
                figures.extreme(worst),
                figures.signed(expected),
                figures.expected(expected));
    }

    private Section doubts() {
        List<Section.Block> blocks = new ArrayList<>();
        if (!claim.doubts().isEmpty() && new Doubts(result).autoCouldClearSome()) {
            blocks.add(new Sentence(
                    STRONG,
                    "Try `auto` first: it chooses each setting that you left open, and says why.",
                    "auto",
                    Map.of("auto", true)));
        }
        for (Claim.Remedy each : claim.remedies()) {
            blocks.add(new Sentence(PLAIN, each.advice() + " (" + each.doubt() + ")", each.doubt(), each.method()));
        }
        return new Section("doubts", "Why it is in doubt", Tone.CAUTION, blocks);
    }

    private Section trial() {
        List<Section.Block> blocks = new ArrayList<>();
        Result.Trial trial = result.trial();
        String learn = " Add its rows to the table, and solve again.";
        if (trial != null) {
            blocks.add(PLAIN.of(
                    "The plan with the best case is the one most worth a trial. Its " + noun + " is expected to be "
                            + figures.expected(trial.expected()) + ", and at best " + figures.extreme(trial.best())
                            + ". This is no guarantee." + learn));
            blocks.add(table("trial", trial.solution(), Map.of()));
        } else if (claim.showsNoGain()
                && claim.kind() != Claim.Kind.BEST_CASE
                && result.estimatedConstraints() == null) {
            blocks.add(new Sentence(
                    PLAIN,
                    "The plan with the best case is the one most worth a trial, and `outlook: optimistic` finds it."
                            + learn,
                    "no_gain",
                    Map.of("outlook", "optimistic")));
        }
        return new Section("trial", "What to try next", Tone.NEUTRAL, blocks);
    }

    private static double at(Map<String, Double> values, String name) {
        return values.getOrDefault(name, 0.0);
    }
}
