package dev.hedgerow.study;

import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.report.Plots;
import dev.hedgerow.report.Section;
import dev.hedgerow.study.StudyColumn.Style;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whether each calibrated method keeps its promise on synthetic data, and what the promise costs. */
public final class CoverageStudy implements Study {
    public static final int RUNS = 200;

    private static final List<StudyColumn> COLUMNS = List.of(
            new StudyColumn("method", "method", Style.TEXT),
            new StudyColumn("assumptions", "assumptions", Style.TEXT),
            new StudyColumn("covered", "covered", Style.SHARE, "coveredError"),
            new StudyColumn("held", "held", Style.SHARE, "heldError"),
            new StudyColumn("cost", "cost", Style.NUMBER, "costError"),
            new StudyColumn("regret", "regret", Style.NUMBER, "regretError"));
    private static final List<StudyColumn> PROMISE_COLUMNS = List.of(
            new StudyColumn("world", "data", Style.TEXT),
            COLUMNS.get(0),
            COLUMNS.get(1),
            COLUMNS.get(3),
            new StudyColumn("doubted", "doubted", Style.SHARE));
    private static final List<StudyColumn> CURVE_COLUMNS = List.of(
            new StudyColumn("world", "data", Style.TEXT),
            new StudyColumn("method", "shape", Style.TEXT),
            new StudyColumn("brokenGuarantee", "broken guarantee", Style.SHARE, "brokenGuaranteeError"),
            new StudyColumn("held", "held", Style.SHARE),
            new StudyColumn("doubted", "doubted", Style.SHARE),
            new StudyColumn("promised", "promise", Style.NUMBER),
            new StudyColumn("trueValue", "true value", Style.NUMBER));
    private static final String NOTE =
            "Covered: the region held the true costs. Held: the decision was truly worth its promise."
                    + " Cost: the true optimum less the promise. Regret: the true optimum less the decision's true value."
                    + " A plug-in decision promises its value at the estimate. After ± stands one standard error."
                    + " With skewed errors, every fit has an intercept.";

    private final List<CoverageDesign> designs =
            List.of(CoverageDesign.of(24, 3), CoverageDesign.of(76, 9), CoverageDesign.of(240, 3));
    private final Set<Part> parts;
    private final int runs;
    private final long seed;

    /** What the study measures. */
    public enum Part {
        /** Each estimator and region, under four kinds of error. */
        METHODS,
        /** Each kind of evidence and of target. */
        PROMISES,
        /** The full radius beside the tight one. */
        RADIUS,
        /** A straight line beside a smooth fit, where the outcome bends. */
        CURVES
    }

    /** With no part named it runs them all. */
    public CoverageStudy(List<Part> parts, int runs, long seed) {
        this.parts = parts.isEmpty() ? EnumSet.allOf(Part.class) : EnumSet.copyOf(parts);
        this.runs = runs;
        this.seed = seed;
    }

    /** Each region and scheme with this estimator, the F region first. */
    static List<Method> methods(Estimator estimator, long seed) {
        return Stream.of(
                        Method.builder(),
                        Method.builder().region(RegionKind.BOOTSTRAP).scheme(Scheme.INDEPENDENT),
                        Method.builder().region(RegionKind.BOOTSTRAP).scheme(Scheme.PAIRS),
                        Method.builder().region(RegionKind.JACKKNIFE))
                .map(method -> method.estimator(estimator).seed(seed).build())
                .toList();
    }

    @Override
    public String title() {
        return String.format(
                Locale.ROOT,
                "Coverage at %.0f%% confidence: %,d synthetic data sets for each cell, seed %d",
                100 * Method.DEFAULT.confidence(),
                runs,
                seed);
    }

    @Override
    public List<Cell> cells() {
        return parts.stream()
                .flatMap(part -> switch (part) {
                    case METHODS -> methodCells().stream();
                    case PROMISES -> scenarioCells(part, Promises.all());
                    case RADIUS -> scenarioCells(part, Radii.all());
                    case CURVES -> scenarioCells(part, CurvedWorlds.all());
                })
                .toList();
    }

    private Stream<Cell> scenarioCells(Part part, List<Scenario> scenarios) {
        return scenarios.stream().map(scenario -> new ScenarioCell(part, scenario, runs, seed));
    }

    private List<Cell> methodCells() {
        List<Cell> cells = new ArrayList<>();
        for (CoverageDesign design : designs) {
            for (CoverageErrors errors : CoverageErrors.values()) {
                for (Estimator estimator : Estimator.values()) {
                    List<Method> methods = methods(estimator, seed);
                    cells.add(new CoverageCell(design, errors, methods.get(0), true, runs));
                    methods.forEach(method -> cells.add(new CoverageCell(design, errors, method, false, runs)));
                }
            }
        }
        return cells;
    }

    @Override
    public List<Section> sections(List<StudyRow> rows) {
        Map<String, List<StudyRow>> groups = inPart(rows, "").stream()
                .collect(Collectors.groupingBy(
                        row -> "%s rows, %s costs, %s errors"
                                .formatted(row.text("rows"), row.text("variables"), row.text("errors")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Section> sections = new ArrayList<>();
        groups.forEach((title, group) ->
                sections.add(StudyColumn.section(title, sections.isEmpty() ? NOTE : "", COLUMNS, group, plot(group))));
        List<StudyRow> promises = inPart(rows, "promises");
        if (!promises.isEmpty()) {
            sections.add(StudyColumn.section(
                    "Each kind of promise",
                    "Held: the truth was as good as the promise. Doubted: the claim was marked doubtful.",
                    PROMISE_COLUMNS,
                    promises,
                    plot(promises)));
        }
        List<StudyRow> radii = inPart(rows, "radius");
        if (!radii.isEmpty()) {
            sections.add(StudyColumn.section(
                    "The full radius and the tight one",
                    "Cost is the price of the guarantee: the true optimum less the promise.",
                    Stream.concat(
                                    PROMISE_COLUMNS.stream().limit(4),
                                    COLUMNS.stream().skip(4))
                            .toList(),
                    radii,
                    plot(radii)));
        }
        List<StudyRow> curves = inPart(rows, "curves");
        if (!curves.isEmpty()) {
            sections.add(StudyColumn.section(
                    "Outcomes that bend",
                    "Broken guarantee: the claim was a guarantee with no doubt, and the plan's true value was below it."
                            + " The promise and the true value are means over all runs.",
                    CURVE_COLUMNS,
                    curves,
                    plot(curves)));
        }
        return sections;
    }

    private static List<StudyRow> inPart(List<StudyRow> rows, String part) {
        return rows.stream().filter(row -> row.text("part").equals(part)).toList();
    }

    private static Plots.Plot plot(List<StudyRow> rows) {
        List<Plots.Dot> dots = new ArrayList<>();
        for (StudyRow row : rows) {
            for (String share : List.of("held", "covered")) {
                if (!Double.isNaN(row.number(share))) {
                    dots.add(new Plots.Dot(
                            (row.text("world").isEmpty() ? "" : row.text("world") + ": ") + row.text("method"),
                            share,
                            100 * row.number(share),
                            100 * row.number(share + "Error")));
                }
            }
        }
        return new Plots.DotPlot(
                "% of data sets, ± one standard error",
                dots, new Plots.Reference("confidence", 100 * Method.DEFAULT.confidence()));
    }
}
