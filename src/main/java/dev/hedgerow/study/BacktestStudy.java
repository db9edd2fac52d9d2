package dev.hedgerow.study;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.report.Plots;
import dev.hedgerow.report.Section;
import dev.hedgerow.report.Sentence;
import dev.hedgerow.report.Tone;
import dev.hedgerow.solve.FittedRow;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Solver;
import dev.hedgerow.study.StudyColumn.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.jspecify.annotations.Nullable;

/** Walks forward through a user's rows, and compares each period's outcome with the promise made from earlier rows. */
public final class BacktestStudy implements Study {
    /** Each period refits its whole past, so only the latest are checked. */
    public static final int MOST_PERIODS = 5_000;

    /** A smooth fit takes far longer than a straight line, so fewer of its periods are checked. */
    private static final int MOST_SMOOTH_PERIODS = 250;

    private static final int MISSES_SHOWN = 20;
    /** The significance level for judging that there are too many misses. */
    private static final double UNLIKELY = 0.05;

    private final Request request;
    private final List<BacktestPeriod.Source> sources = new ArrayList<>();
    private final @Nullable Integer window;
    private final int periods;

    /** How many of a period's rows may be checked, each with a fit of its own. */
    private final int mostTurns;

    /** Those of the claim from all rows. Promises that held do not clear them. */
    private final List<Warning> doubts;

    /**
     * @param window how many earlier rows, or with groups periods, each period sees; null for all
     * @throws Rejection if the request has no rows to walk through, or could not be solved
     */
    public BacktestStudy(Request request, @Nullable Integer window, int mostPeriods) {
        this.request = request;
        this.window = window;
        require(
                !request.tables().isEmpty() && !(request.evidence() instanceof Estimate),
                "/observations",
                "A backtest needs the rows themselves: give `observations`, `samples` or a constraint's table.");
        require(
                request.method().outlook() == Outlook.PESSIMISTIC,
                "/method/outlook",
                "A best case promises nothing to check; leave outlook out.");
        require(window == null || window >= 2, "/window", "The window must be at least 2 rows, not " + window + ".");
        require(
                request.warnings().stream().noneMatch(warning -> warning.code().equals("newest_first")),
                "/observations",
                "This job's rows came newest first, and were sent without their dates. Send the table oldest first.");
        int seen = Objects.requireNonNullElse(window, Integer.MAX_VALUE);
        for (FittedRow each : FittedRow.allOf(request, new Job())) {
            sources.add(new BacktestPeriod.Source(
                    each.constraint(),
                    each.terms(),
                    new History(each.evidence(), seen),
                    each.method(),
                    each.response(),
                    each.constraint() == null ? variableNamed(request, each.response()) : null));
        }
        int most = sources.stream().anyMatch(BacktestPeriod.Source::smooth)
                ? Math.min(mostPeriods, MOST_SMOOTH_PERIODS)
                : mostPeriods;
        this.periods = Math.min(
                most,
                sources.stream()
                        .map(BacktestPeriod.Source::history)
                        .mapToInt(history -> history.periods() - (window == null ? history.warmUp() : window))
                        .min()
                        .orElseThrow());
        require(periods > 0, "/window", "A window of " + window + " " + steps() + " leaves no later row to check.");
        this.mostTurns = most / periods;
        this.doubts = Warning.doubts(new Solver().solve(request).warnings());
    }

    private static @Nullable Variable variableNamed(Request request, @Nullable String name) {
        return request.model().variables().stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    @Override
    public String title() {
        return "Backtest of " + Words.quote(Objects.requireNonNullElse(request.id(), "your problem")) + " at "
                + Words.percent(request.method().confidence()) + ": each period from "
                + (window == null ? "all" : "the " + window) + " " + steps() + " before it";
    }

    @Override
    public List<Cell> cells() {
        return IntStream.range(0, periods)
                .boxed()
                .flatMap(period -> cells(periods - period))
                .toList();
    }

    private Stream<Cell> cells(int ago) {
        int turns =
                sources.stream().mapToInt(source -> source.history().size(ago)).reduce(mostTurns, Math::min);
        return IntStream.range(0, turns)
                .mapToObj(turn -> new BacktestPeriod(request, sources, history -> history.row(ago, turn, turns)));
    }

    private boolean grouped() {
        return sources.stream().anyMatch(source -> source.history().grouped());
    }

    /** What the window counts. */
    private String steps() {
        return grouped() ? "periods" : "rows";
    }

    @Override
    public Optional<StudyRow> summary(List<StudyRow> rows) {
        List<StudyRow> judged = judged(rows);
        long misses = judged.stream().filter(row -> !row.is("held")).count();
        double chance = misses == 0
                ? 1
                : 1
                        - new BinomialDistribution(
                                        null,
                                        judged.size(),
                                        1 - request.method().confidence())
                                .cumulativeProbability((int) misses - 1);
        StudyRow summary = new StudyRow()
                .with("periods", judged.size())
                .with("held", 1 - (double) misses / judged.size())
                .with("misses", misses)
                .with("skipped", rows.size() - judged.size())
                .with("outsideRange", outsideRange(rows))
                .with("confidence", request.method().confidence())
                .with("chance", chance)
                .with("moreThanChance", chance < UNLIKELY);
        summary.with(
                "doubts",
                doubts.isEmpty()
                        ? null
                        : doubts.stream().map(Warning::code).distinct().collect(Collectors.joining(", ")));
        String caveat = doubts.isEmpty()
                ? ""
                : " The claim for the plan is in doubt (" + summary.text("doubts")
                        + "), and a backtest does not clear that.";
        return Optional.of(summary.with("verdict", verdict(summary) + caveat).with("scope", scope(rows)));
    }

    @Override
    public List<Section> sections(List<StudyRow> rows) {
        StudyRow summary = summary(rows).orElseThrow();
        List<StudyRow> judged = judged(rows);
        List<StudyRow> totals = new ArrayList<>();
        List<Section> misses = new ArrayList<>();
        for (BacktestPeriod.Source source : sources) {
            for (Sense side : source.sides(request.model().sense())) {
                String key = source.suffix(side);
                String name = key.isEmpty() ? "objective" : key.substring(1);
                boolean trusted = source.history().sampled();
                totals.add(new StudyRow()
                        .with("promise", name)
                        .with("held", mean(judged, row -> row.is("kept" + key) ? 1 : 0))
                        .with("promised", mean(judged, row -> row.number("promise" + key)))
                        .with("came", mean(judged, row -> row.number("outcome" + key)))
                        .with(
                                "trustingHeld",
                                trusted
                                        ? mean(
                                                judged,
                                                row -> side.sign()
                                                                        * (row.number("plugInOutcome" + key)
                                                                                - row.number("plugInPromise" + key))
                                                                >= 0
                                                        ? 1
                                                        : 0)
                                        : null)
                        .with("trustingCame", mean(judged, row -> row.number("plugInOutcome" + key))));
                misses.add(misses(name, key, judged));
            }
        }
        List<StudyColumn> columns = List.of(
                new StudyColumn("promise", "promise", Style.TEXT),
                new StudyColumn("held", "held", Style.SHARE),
                new StudyColumn("promised", "mean promise", Style.NUMBER),
                new StudyColumn("came", "mean outcome", Style.NUMBER),
                new StudyColumn("trustingHeld", "trusting the estimate: held", Style.SHARE),
                new StudyColumn("trustingCame", "its mean outcome", Style.NUMBER));
        boolean sampled = sources.stream().anyMatch(source -> source.history().sampled());
        List<Section.Block> blocks = List.of(
                Sentence.Emphasis.STRONG.of(summary.text("verdict")),
                Sentence.Emphasis.MUTED.of(summary.text("scope")),
                StudyColumn.table(columns.subList(0, sampled ? 6 : 4), totals));
        Tone tone = summary.is("moreThanChance") || !doubts.isEmpty() ? Tone.CAUTION : Tone.NEUTRAL;
        return Stream.of(
                        Stream.of(new Section("", "Did the promise hold?", tone, blocks)),
                        doubtSection().stream(),
                        misses.stream())
                .flatMap(sections -> sections)
                .toList();
    }

    private Optional<Section> doubtSection() {
        List<Section.Block> blocks = doubts.stream()
                .limit(MISSES_SHOWN)
                .<Section.Block>map(doubt -> Sentence.Emphasis.PLAIN.of(doubt.message() + " (" + doubt.code() + ")"))
                .toList();
        return Optional.of(new Section("", "Why the claim is in doubt", Tone.CAUTION, blocks))
                .filter(section -> !blocks.isEmpty());
    }

    private Section misses(String name, String key, List<StudyRow> judged) {
        List<StudyRow> kept =
                judged.stream().filter(row -> row.is("kept" + key)).toList();
        List<StudyRow> missed =
                judged.stream().filter(row -> !row.is("kept" + key)).toList();
        List<Plots.Series> series = List.of(
                new Plots.Series("promise", true, false, points(judged, "promise" + key)),
                new Plots.Series("miss", false, true, points(missed, "outcome" + key)),
                new Plots.Series("outcome", false, true, points(kept, "outcome" + key)));
        NavigableMap<Double, String> dates = new TreeMap<>();
        judged.stream()
                .filter(row -> row.values().containsKey("date"))
                .forEach(row -> dates.put(row.number("period"), row.text("date")));
        return StudyColumn.section(
                "Misses: " + name,
                missed.isEmpty()
                        ? "None."
                        : missed.size() > MISSES_SHOWN
                                ? "The latest " + MISSES_SHOWN + " of " + missed.size()
                                        + "; JSON and CSV have every period."
                                : "",
                Stream.of(
                                new StudyColumn("period", "row", Style.TEXT),
                                new StudyColumn("group", "group", Style.TEXT),
                                new StudyColumn("date", "date", Style.TEXT),
                                new StudyColumn("promise" + key, "promise", Style.NUMBER),
                                new StudyColumn("outcome" + key, "outcome", Style.NUMBER))
                        .filter(column -> grouped() || !column.key().equals("group"))
                        .filter(column -> !dates.isEmpty() || !column.key().equals("date"))
                        .toList(),
                missed.subList(Math.max(0, missed.size() - MISSES_SHOWN), missed.size()),
                new Plots.LinePlot(
                        dates.isEmpty() ? "row" : "date", "value", series, List.of(), List.of(), List.of(), dates));
    }

    private static List<Plots.Point> points(List<StudyRow> rows, String key) {
        return rows.stream()
                .map(row -> new Plots.Point("", row.number("period"), row.number(key)))
                .toList();
    }

    private String verdict(StudyRow summary) {
        if (summary.number("periods") == 0) {
            return "No period could be checked.";
        }
        String found = String.format(
                Locale.ROOT,
                "It held in %.1f%% of %s, against the %s stated. ",
                100 * summary.number("held"),
                Text.count((long) summary.number("periods"), grouped() ? "row" : "period"),
                Words.percent(request.method().confidence()));
        boolean forTheMean = sources.stream()
                .anyMatch(
                        source -> source.history().sampled() && source.method().target() != Target.NEXT);
        return found
                + (summary.number("misses") == 0
                        ? "There was no miss."
                        : !summary.is("moreThanChance")
                                ? "Chance explains that many misses."
                                : "That is more misses than chance explains: do not rely on the promise."
                                        + (forTheMean
                                                ? " It is about the mean; for the next period try `target: next`, or `errors: ar1`."
                                                : " Act on the warnings of a solve, or try a shorter `window`."));
    }

    private String scope(List<StudyRow> rows) {
        List<StudyRow> skipped = rows.stream()
                .filter(row -> row.number("runs") == 0 && !row.is("outsideRange"))
                .toList();
        long outside = outsideRange(rows);
        return (sources.stream().allMatch(source -> source.history().sampled())
                        ? "Each plan was made from earlier rows, and valued at the next one."
                        : "Only the decisions that were really taken have an outcome, so each was held to its bound for the next period. This tests the model, and not the recommended plan.")
                + (request.method().auto() ? " Each period's settings were chosen from its earlier rows alone." : "")
                + (grouped()
                        ? " Each row was predicted for its own group, from earlier periods only. A shock that all groups share can cause many misses at once."
                        : "")
                + (outside == 0
                        ? ""
                        : " In " + Text.count(outside, grouped() ? "row" : "period") + " of " + rows.size()
                                + ", an amount was outside the range of the earlier rows. The fit promises nothing there,"
                                + " so that counts as neither held nor missed.")
                + (skipped.isEmpty()
                        ? ""
                        : " " + Text.count(skipped.size(), grouped() ? "row" : "period")
                                + " could not be checked; the last gave: "
                                + skipped.get(skipped.size() - 1).text("reason"));
    }

    private static long outsideRange(List<StudyRow> rows) {
        return rows.stream().filter(row -> row.is("outsideRange")).count();
    }

    private static List<StudyRow> judged(List<StudyRow> rows) {
        return rows.stream().filter(row -> row.number("runs") > 0).toList();
    }

    private static double mean(List<StudyRow> rows, ToDoubleFunction<StudyRow> figure) {
        return rows.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }

    private static void require(boolean holds, String path, String message) {
        if (!holds) {
            throw new Rejection(ErrorCode.INVALID_REQUEST, path, message);
        }
    }
}
