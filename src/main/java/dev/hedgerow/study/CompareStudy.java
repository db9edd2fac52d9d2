package dev.hedgerow.study;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Radius;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.Observations;
import dev.hedgerow.report.Plots;
import dev.hedgerow.report.Section;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import dev.hedgerow.solve.TightRadius;
import dev.hedgerow.study.StudyColumn.Style;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A user's own problem under each estimator and calibrated region, at several confidence levels. If it asks for a smooth fit,
 * that comes first, and the straight lines take the same target and range.
 */
public final class CompareStudy implements Study {
    private static final int MOST_VARIABLES = 25;
    /** Keeps the users' names apart from the row's own keys. */
    private static final String AMOUNT = "amount:";

    private static final List<Variant> VARIANTS = Stream.of(Estimator.values())
            .flatMap(estimator -> Stream.of(
                    new Variant(estimator, RegionKind.F, null),
                    new Variant(estimator, RegionKind.BOOTSTRAP, Scheme.INDEPENDENT),
                    new Variant(estimator, RegionKind.BOOTSTRAP, Scheme.PAIRS),
                    new Variant(estimator, RegionKind.JACKKNIFE, null)))
            .toList();

    private static final Variant SMOOTH = new Variant(Estimator.LS, RegionKind.F, null, Radius.FULL, Shape.SMOOTH);

    private final Request request;
    private final List<Double> confidences;
    private final int runs;

    private record Variant(
            Estimator estimator,
            RegionKind region,
            @Nullable Scheme scheme,
            Radius radius,
            Shape shape) {
        Variant(Estimator estimator, RegionKind region, @Nullable Scheme scheme) {
            this(estimator, region, scheme, Radius.FULL, Shape.LINEAR);
        }

        String name() {
            if (shape == Shape.SMOOTH) {
                return Words.of(shape);
            }
            return Words.of(estimator) + " " + (scheme == Scheme.PAIRS ? "pairs" : Words.of(region))
                    + (radius == Radius.TIGHT ? " tight" : "");
        }

        Request on(Request request, double confidence, int run) {
            return request.withMethod(request.method().toBuilder()
                    .search(SearchKind.MSA)
                    .annealing(null)
                    .outlook(Outlook.PESSIMISTIC)
                    .formulas(Formulas.CALIBRATED)
                    .ladSolver(null)
                    .estimator(estimator)
                    .region(region)
                    .scheme(scheme)
                    .radius(radius)
                    .shape(shape)
                    .confidence(confidence)
                    .replicates(isRandom() ? request.method().replicates() : null)
                    .seed(request.method().seed() + run)
                    .build());
        }

        boolean isRandom() {
            return region == RegionKind.BOOTSTRAP || (region == RegionKind.JACKKNIFE && estimator == Estimator.LAD);
        }
    }

    /**
     * @param request gives all but the estimator, the region and the search
     * @param runs how many seeds to average a resampled region over
     * @throws Rejection if nothing is estimated, or a confidence is out of range
     */
    public CompareStudy(Request request, List<Double> confidences, int runs) {
        if (request.evidence() == null && request.estimatedConstraints().isEmpty()) {
            throw new Rejection(
                    ErrorCode.INVALID_REQUEST,
                    "/observations",
                    "With no observations every method gives the same answer; add a table with `observations`.");
        }
        Request settled = request.method().auto() ? onChosenTerms(request) : request;
        this.request = settled.method().shape() == Shape.SMOOTH ? onSmoothTerms(settled) : settled;
        this.confidences = confidences.stream()
                .map(level -> Method.builder().confidence(level).build().confidence())
                .distinct()
                .sorted()
                .toList();
        this.runs = runs;
    }

    /** Every method gets the target, errors and limits that {@code auto} chooses. */
    private static Request onChosenTerms(Request request) {
        new Solver().check(request);
        Method chosen = Objects.requireNonNullElse(new Solver().solve(request).method(), request.method());
        return request.withMethod(chosen.toBuilder().auto(false).build());
    }

    /** A smooth fit promises the whole outcome within the past range, and figures on other terms could not be compared with it. */
    private static Request onSmoothTerms(Request request) {
        Method asked = request.method();
        // A table that cannot carry a smooth fit is rejected here, before any straight line is shown in its place.
        new Solver().check(SMOOTH.on(request, asked.confidence(), 0));
        return request.withMethod(asked.toBuilder()
                .target(
                        asked.target() == Target.NEXT || !(request.evidence() instanceof Observations)
                                ? asked.target()
                                : Target.TOTAL)
                .within(asked.within() == Within.ANYWHERE ? Within.RANGE : asked.within())
                .build());
    }

    private boolean smooth() {
        return request.method().shape() == Shape.SMOOTH;
    }

    /** Whether a setting or a table gives the straight lines a fixed part. */
    private boolean hasIntercept() {
        return request.method().intercept()
                || request.tables().stream()
                        .anyMatch(table -> table.groups() != null
                                || !table.controls().isEmpty()
                                || !table.categories().isEmpty())
                || (request.evidence() instanceof Observations table
                        && (request.method().target() != Target.CONTRIBUTION
                                || request.model().names().stream().anyMatch(name -> name.equals(table.response()))));
    }

    @Override
    public String title() {
        return "Every method on " + Words.quote(Objects.requireNonNullElse(request.id(), "your problem")) + ": "
                + (hasIntercept() ? "with an" : "no")
                + " intercept, seed "
                + request.method().seed()
                + (runs == 1 ? "" : ", means of " + runs + " runs");
    }

    @Override
    public List<Cell> cells() {
        // Samples take only the first variant.
        Method plain = Method.builder().target(request.method().target()).build();
        return Stream.of(
                        Stream.of(SMOOTH).filter(variant -> smooth()),
                        VARIANTS.stream().limit(regresses() ? VARIANTS.size() : 1),
                        Stream.of(new Variant(Estimator.LS, RegionKind.F, null, Radius.TIGHT, Shape.LINEAR))
                                .filter(tight ->
                                        TightRadius.obstacle(request, plain).isEmpty()))
                .flatMap(variants -> variants)
                .<Cell>flatMap(variant -> confidences.stream().map(level -> new CompareCell(variant, level)))
                .toList();
    }

    private boolean regresses() {
        return request.evidence() instanceof Observations
                || request.evidence() instanceof Estimate
                || request.estimatedConstraints().values().stream()
                        .anyMatch(each -> each.evidence() instanceof Observations);
    }

    @Override
    public List<Section> sections(List<StudyRow> rows) {
        if (rows.isEmpty()) {
            return List.of();
        }
        List<StudyRow> decided =
                rows.stream().filter(row -> row.number("runs") > 0).toList();
        Map<String, Plots.Series> series = new LinkedHashMap<>();
        for (StudyRow row : decided) {
            String level = Words.percent(row.number("confidence"));
            series.computeIfAbsent(row.text("method"), name -> new Plots.Series(name, true, true, new ArrayList<>()))
                    .points()
                    .add(new Plots.Point(level, row.number("expected"), row.number("guaranteed")));
        }
        String note = "The goal is to " + Words.of(request.model().sense())
                + ". Plug-in is the worst case of the decision that trusts the estimate. Choose a method by what suits your"
                + " data, not by its guarantee: the best of several guarantees holds less often than its confidence says."
                + (smooth()
                        ? "\nEvery method but smooth fits a straight line, on the same target and within the same past amounts."
                                + " If the outcome bends, a line can promise more than its plan gives, with or without the warning nonlinear."
                        : "")
                + rows.stream()
                        .map(row -> row.text("reason"))
                        .filter(reason -> !reason.isEmpty())
                        .distinct()
                        .map(reason -> "\nNo decision: " + reason)
                        .collect(Collectors.joining());
        List<StudyColumn> columns = List.of(
                new StudyColumn("method", "method", Style.TEXT),
                new StudyColumn("confidence", "confidence", Style.SHARE),
                new StudyColumn("guaranteed", "guaranteed", Style.NUMBER, "guaranteedError"),
                new StudyColumn("expected", "expected", Style.NUMBER),
                new StudyColumn("plugInGuaranteed", "plug-in", Style.NUMBER),
                new StudyColumn("seconds", "time", Style.SECONDS),
                new StudyColumn("status", "status", Style.TEXT),
                new StudyColumn("warnings", "warnings", Style.TEXT));
        Section values = StudyColumn.section(
                "Guaranteed and expected values",
                note,
                columns,
                rows,
                new Plots.LinePlot("expected", "guaranteed", List.copyOf(series.values())));
        return decided.isEmpty() ? List.of(values) : List.of(values, decisions(decided));
    }

    /** At the level nearest to the request's own. */
    private Section decisions(List<StudyRow> decided) {
        double level = decided.stream()
                .map(row -> row.number("confidence"))
                .min(Comparator.comparingDouble(
                        candidate -> Math.abs(candidate - request.method().confidence())))
                .orElseThrow();
        List<StudyRow> methods = decided.stream()
                .filter(row -> row.number("confidence") == level)
                .toList();
        List<StudyColumn> columns = new ArrayList<>(List.of(new StudyColumn("variable", "variable", Style.TEXT)));
        methods.forEach(row -> columns.add(new StudyColumn(row.text("method"), row.text("method"), Style.NUMBER)));
        List<String> names = new ArrayList<>(request.model().names());
        boolean cut = names.size() > MOST_VARIABLES;
        if (cut) {
            names.sort(Comparator.comparingDouble(name -> -methods.stream()
                    .mapToDouble(row -> Math.abs(row.number(AMOUNT + name)))
                    .sum()));
        }
        List<StudyRow> rows = new ArrayList<>();
        for (String name : names.subList(0, Math.min(names.size(), MOST_VARIABLES))) {
            StudyRow amounts = new StudyRow().with("variable", name);
            methods.forEach(row -> amounts.with(row.text("method"), row.number(AMOUNT + name)));
            rows.add(amounts);
        }
        return StudyColumn.section(
                "Decisions at " + Words.percent(level),
                (runs > 1 ? "From the first run. " : "") + (cut ? "The largest amounts; JSON and CSV have all." : ""),
                columns,
                rows);
    }

    private final class CompareCell implements Cell {
        private final Variant variant;
        private final double confidence;
        private final Tally guaranteed = new Tally();
        private final Tally expected = new Tally();
        private final Tally plugIn = new Tally();
        private final Tally seconds = new Tally();
        private final Set<String> warnings = new LinkedHashSet<>();
        private Map<String, Double> decision = Map.of();
        private Status status = Status.OPTIMAL;
        private @Nullable String reason;

        CompareCell(Variant variant, double confidence) {
            this.variant = variant;
            this.confidence = confidence;
        }

        @Override
        public int runs() {
            return variant.isRandom() ? runs : 1;
        }

        @Override
        public Request request(int run) {
            return variant.on(request, confidence, run);
        }

        @Override
        public void add(Result result) {
            result.warnings().forEach(warning -> warnings.add(warning.code()));
            seconds.add(result.seconds());
            if (result.status() != Status.OPTIMAL) {
                status = result.status();
                reason = result.error() == null ? null : result.error().message();
            }
            // A decision that was cut short still has its guarantee.
            if (result.objective() != null && result.expected() != null && result.solution() != null) {
                decision = guaranteed.count() == 0 ? result.solution() : decision;
                guaranteed.add(result.objective());
                expected.add(result.expected());
                plugIn.add(
                        result.plugIn() == null ? Double.NaN : result.plugIn().objective());
            }
        }

        @Override
        public StudyRow row() {
            StudyRow row = new StudyRow()
                    .with("method", variant.name())
                    .with("estimator", variant.estimator())
                    .with("region", variant.region())
                    .with("scheme", variant.scheme())
                    .with("radius", variant.radius())
                    .with("shape", variant.shape())
                    .with("confidence", confidence)
                    .with("status", status)
                    .with("reason", reason)
                    .with("runs", guaranteed.count())
                    .with("unfinished", runs() - guaranteed.count())
                    .with("guaranteed", guaranteed.mean())
                    .with("guaranteedError", guaranteed.error())
                    .with("expected", expected.mean())
                    .with("plugInGuaranteed", plugIn.mean())
                    .with("seconds", seconds.mean())
                    .with("warnings", String.join(" ", warnings));
            decision.forEach((name, amount) -> row.with(AMOUNT + name, amount));
            return row;
        }
    }
}
