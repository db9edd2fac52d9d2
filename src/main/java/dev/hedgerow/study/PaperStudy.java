package dev.hedgerow.study;

import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Observations;
import dev.hedgerow.report.Plots;
import dev.hedgerow.report.Section;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.study.StudyColumn.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;

/** The paper's Monte Carlo experiments, measured beside what it printed. Every method sees the same data sets. */
public final class PaperStudy implements Study {
    public static final int RUNS = 50;
    public static final int TABLES = 6;

    private static final List<StudyColumn> COLUMNS = List.of(
            new StudyColumn("errors", "errors", Style.TEXT),
            new StudyColumn("method", "method", Style.TEXT),
            new StudyColumn("mean", "mean", Style.NUMBER),
            new StudyColumn("printedMean", "printed", Style.NUMBER),
            new StudyColumn("sd", "sd", Style.NUMBER),
            new StudyColumn("printedSd", "printed", Style.NUMBER),
            new StudyColumn("trueValue", "true value", Style.NUMBER),
            new StudyColumn("halfWidth", "half-width", Style.NUMBER),
            new StudyColumn("held", "held", Style.SHARE));

    private final List<PaperTable> tables;
    private final Method shared;
    private final int runs;
    private final Truth truth = new Truth(PaperDesign.MODEL, PaperDesign.COSTS);

    /**
     * @param numbers which tables, from 1 to {@link #TABLES}; none means all
     * @param shared gives the outlook, the intercept, the formulas and the seed
     */
    public PaperStudy(Set<Integer> numbers, Method shared, int runs) {
        this.tables = PaperTable.ALL.stream()
                .filter(table -> numbers.isEmpty() || numbers.contains(table.number()))
                .toList();
        this.shared = shared;
        this.runs = runs;
    }

    @Override
    public String title() {
        String settings = Words.of(shared.formulas()) + " formulas, " + Words.of(shared.outlook())
                + (shared.intercept() ? ", with an intercept" : ", no intercept");
        return "The paper's experiments: " + Text.count(runs, "run") + " of " + PaperDesign.ROWS + " synthetic rows, "
                + settings + ", seed " + shared.seed();
    }

    @Override
    public List<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        for (PaperTable table : tables) {
            for (PaperErrors errors : PaperErrors.values()) {
                table.variants().forEach(variant -> cells.add(new PaperCell(table, errors, variant)));
            }
        }
        return cells;
    }

    @Override
    public List<Section> sections(List<StudyRow> rows) {
        return tables.stream()
                .filter(table -> rows.stream().anyMatch(row -> row.number("table") == table.number()))
                .map(table -> section(
                        table,
                        rows.stream()
                                .filter(row -> row.number("table") == table.number())
                                .toList()))
                .toList();
    }

    private Section section(PaperTable table, List<StudyRow> rows) {
        List<Plots.Dot> dots = new ArrayList<>();
        for (StudyRow row : rows) {
            String label = row.text("errors") + ", " + row.text("method");
            dots.add(new Plots.Dot(label, "measured", row.number("mean"), row.number("sd")));
            dots.add(new Plots.Dot(label, "printed", row.number("printedMean"), row.number("printedSd")));
        }
        String note = String.format(
                Locale.ROOT,
                "Mean and sd are of the objective; the true optimum is %.3f. Held is the share of runs whose decision was truly worth its objective.",
                truth.optimum());
        var plot =
                new Plots.DotPlot("objective, mean ± sd", dots, new Plots.Reference("true optimum", truth.optimum()));
        String title = "Table " + table.number() + ": " + table.subject();
        return StudyColumn.section(title, table.equals(tables.get(0)) ? note : "", COLUMNS, rows, plot);
    }

    /** How far the region reaches along a cost's axis, averaged over the costs. */
    private static double halfWidth(Result.RegionSummary region) {
        double sum = 0;
        for (int k = 0; k < region.center().size(); k++) {
            sum += region.upper() != null
                    ? region.upper().get(k) - region.center().get(k)
                    : Objects.requireNonNull(region.radius())
                            * Math.sqrt(Objects.requireNonNull(region.covariance())
                                    .get(k)
                                    .get(k));
        }
        return sum / region.center().size();
    }

    private final class PaperCell implements Cell {
        private final PaperTable table;
        private final PaperErrors errors;
        private final PaperTable.Variant variant;
        private final Outcomes outcomes = new Outcomes(truth);
        private final Tally halfWidth = new Tally();

        PaperCell(PaperTable table, PaperErrors errors, PaperTable.Variant variant) {
            this.table = table;
            this.errors = errors;
            this.variant = variant;
        }

        @Override
        public int runs() {
            return runs;
        }

        @Override
        public Request request(int run) {
            SplittableRandom random = Streams.of(shared.seed(), errors.label().hashCode(), run);
            Observations data = PaperDesign.draw(errors, truth, random);
            Method.Builder method = shared.toBuilder()
                    .estimator(table.estimator())
                    .region(variant.region())
                    .search(variant.search());
            return Request.of(PaperDesign.MODEL, data)
                    .withMethod(method.seed(random.nextInt()).build());
        }

        @Override
        public void add(Result result) {
            Result.RegionSummary region = result.region();
            if (region != null && outcomes.add(result)) {
                halfWidth.add(halfWidth(region));
            }
        }

        @Override
        public StudyRow row() {
            return new StudyRow()
                    .with("table", table.number())
                    .with("errors", errors.label())
                    .with("method", variant.name())
                    .with("estimator", table.estimator())
                    .with("region", variant.region())
                    .with("search", variant.search())
                    .with("runs", outcomes.objective().count())
                    .with("unfinished", runs - outcomes.objective().count())
                    .with("mean", outcomes.objective().mean())
                    .with("sd", outcomes.objective().deviation())
                    .with("printedMean", table.printedMean(errors, variant))
                    .with("printedSd", table.printedDeviation(errors, variant))
                    .with("trueValue", outcomes.trueValue().mean())
                    .with("halfWidth", halfWidth.mean())
                    .with("held", outcomes.held().mean());
        }
    }
}
