package dev.hedgerow.study;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.Sense;
import dev.hedgerow.solve.FittedRow;
import dev.hedgerow.solve.Request;
import dev.hedgerow.study.Section.Column;
import dev.hedgerow.study.Section.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.jspecify.annotations.Nullable;

/** Walks forward through a user's own rows, and holds each period's promise, made from the rows before it, to what came. */
public final class BacktestStudy implements Study {
    /** Each period refits its whole past, so only the latest are checked. */
    public static final int MOST_PERIODS = 5_000;

    private static final int MISSES_SHOWN = 20;
    /** Misses that chance would give less often than this are more than it explains. */
    private static final double UNLIKELY = 0.05;

    private final Request request;
    private final List<BacktestPeriod.Source> sources = new ArrayList<>();
    private final @Nullable Integer window;
    private final int periods;

    /** How many of a period's rows may be checked, each with a fit of its own. */
    private final int mostTurns;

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
                "A backtest needs the rows themselves: give --data, --samples or a constraint's table.");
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
                    each.response()));
        }
        this.periods = Math.min(
                mostPeriods,
                sources.stream()
                        .map(BacktestPeriod.Source::history)
                        .mapToInt(history -> history.periods() - (window == null ? history.warmUp() : window))
                        .min()
                        .orElseThrow());
        require(periods > 0, "/window", "A window of " + window + " " + steps() + " leaves no later row to check.");
        this.mostTurns = mostPeriods / periods;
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
    public Optional<Row> summary(List<Row> rows) {
        List<Row> judged = judged(rows);
        long misses = judged.stream().filter(row -> !row.is("held")).count();
        double chance = misses == 0
                ? 1
                : 1
                        - new BinomialDistribution(
                                        null,
                                        judged.size(),
                                        1 - request.method().confidence())
                                .cumulativeProbability((int) misses - 1);
        Row summary = new Row()
                .with("periods", judged.size())
                .with("held", 1 - (double) misses / judged.size())
                .with("misses", misses)
                .with("skipped", rows.size() - judged.size())
                .with("confidence", request.method().confidence())
                .with("chance", chance)
                .with("moreThanChance", chance < UNLIKELY);
        return Optional.of(summary.with("verdict", verdict(summary)).with("scope", scope(rows)));
    }

    @Override
    public List<Section> sections(List<Row> rows) {
        Row summary = summary(rows).orElseThrow();
        List<Row> judged = judged(rows);
        List<Row> totals = new ArrayList<>();
        List<Section> misses = new ArrayList<>();
        for (BacktestPeriod.Source source : sources) {
            for (Sense side : source.sides(request.model().sense())) {
                String key = source.suffix(side);
                String name = key.isEmpty() ? "objective" : key.substring(1);
                boolean trusted = source.history().sampled();
                totals.add(new Row()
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
        List<Column> columns = List.of(
                new Column("promise", "promise", Style.TEXT),
                new Column("held", "held", Style.SHARE),
                new Column("promised", "mean promise", Style.NUMBER),
                new Column("came", "mean outcome", Style.NUMBER),
                new Column("trustingHeld", "trusting the estimate: held", Style.SHARE),
                new Column("trustingCame", "its mean outcome", Style.NUMBER));
        Section first = new Section(
                "Did the promise hold?",
                summary.text("verdict") + "\n" + summary.text("scope"),
                columns.subList(
                        0, sources.stream().anyMatch(source -> source.history().sampled()) ? 6 : 4),
                totals,
                List.of());
        return Stream.concat(Stream.of(first), misses.stream()).toList();
    }

    private Section misses(String name, String key, List<Row> judged) {
        List<Row> missed = judged.stream().filter(row -> !row.is("kept" + key)).toList();
        List<Section.Point> points = Stream.of("promise", "outcome")
                .flatMap(series -> judged.stream()
                        .map(row -> new Section.Point("", series, row.number("period"), row.number(series + key))))
                .toList();
        return new Section(
                "Misses: " + name,
                missed.isEmpty()
                        ? "None."
                        : missed.size() > MISSES_SHOWN
                                ? "The latest " + MISSES_SHOWN + " of " + missed.size()
                                        + "; JSON and CSV have every period."
                                : "",
                Stream.of(
                                new Column("period", "row", Style.TEXT),
                                new Column("group", "group", Style.TEXT),
                                new Column("date", "date", Style.TEXT),
                                new Column("promise" + key, "promise", Style.NUMBER),
                                new Column("outcome" + key, "outcome", Style.NUMBER))
                        .filter(column -> sources.get(0).history().grouped()
                                || !column.key().equals("group"))
                        .toList(),
                missed.subList(Math.max(0, missed.size() - MISSES_SHOWN), missed.size()),
                List.of(new Section.ScatterPlot("row", "value", points)));
    }

    private String verdict(Row summary) {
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
                                                ? " It is about the mean; for the next period try --target next, or --errors ar1."
                                                : " Mend the warnings of a solve, or try a shorter --window."));
    }

    private String scope(List<Row> rows) {
        List<Row> skipped = rows.stream().filter(row -> row.number("runs") == 0).toList();
        return (sources.stream().allMatch(source -> source.history().sampled())
                        ? "Each plan was made from earlier rows, and valued at the next one."
                        : "Only the decisions that were really taken have an outcome, so each was held to its bound for the next period. This tests the model, and not the recommended plan.")
                + (grouped()
                        ? " Each row was predicted for its own group, from earlier periods only. A shock that all groups share can cause many misses at once."
                        : "")
                + (skipped.isEmpty()
                        ? ""
                        : " " + Text.count(skipped.size(), grouped() ? "row" : "period")
                                + " could not be checked; the last gave: "
                                + skipped.get(skipped.size() - 1).text("reason"));
    }

    private static List<Row> judged(List<Row> rows) {
        return rows.stream().filter(row -> row.number("runs") > 0).toList();
    }

    private static double mean(List<Row> rows, ToDoubleFunction<Row> figure) {
        return rows.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }

    private static void require(boolean holds, String path, String message) {
        if (!holds) {
            throw new Rejection(ErrorCode.INVALID_REQUEST, path, message);
        }
    }
}
