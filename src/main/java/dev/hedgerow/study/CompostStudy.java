package dev.hedgerow.study;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Text;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.report.Plots;
import dev.hedgerow.report.Section;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.study.StudyColumn.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** The six methods of the paper's Table 7, with its formulas, on synthetic data: its own were never published. */
public final class CompostStudy implements Study {
    public static final int RUNS = 50;

    private record Variant(
            String name, RegionKind region, SearchKind search, double printedValue, double printedMinutes) {}

    private static final List<Variant> VARIANTS = List.of(
            new Variant("msa", RegionKind.F, SearchKind.MSA, 18_700, 59.8),
            new Variant("saamsa", RegionKind.F, SearchKind.ANNEALING, 23_600, 162.9),
            new Variant("msa-bootstrap", RegionKind.BOOTSTRAP, SearchKind.MSA, 25_200, 181.4),
            new Variant("saamsa-bootstrap", RegionKind.BOOTSTRAP, SearchKind.ANNEALING, 34_900, 263.4),
            new Variant("msa-jackknife", RegionKind.JACKKNIFE, SearchKind.MSA, 32_450, 199.2),
            new Variant("saamsa-jackknife", RegionKind.JACKKNIFE, SearchKind.ANNEALING, 34_573, 108.4));
    private static final List<StudyColumn> COLUMNS = List.of(
            new StudyColumn("method", "method", Style.TEXT),
            new StudyColumn("mean", "value", Style.NUMBER, "meanError"),
            new StudyColumn("trueValue", "true value", Style.NUMBER),
            new StudyColumn("held", "held", Style.SHARE),
            new StudyColumn("seconds", "time", Style.SECONDS),
            new StudyColumn("printedValue", "printed value", Style.NUMBER),
            new StudyColumn("printedMinutes", "printed minutes", Style.NUMBER));

    private final Truth truth = new Truth(CompostDesign.MODEL, CompostDesign.CONTENTS);
    private final int runs;
    private final long seed;

    public CompostStudy(int runs, long seed) {
        this.runs = runs;
        this.seed = seed;
    }

    @Override
    public String title() {
        return "A tax on nine metals in waste: " + Text.count(runs, "synthetic data set") + " of "
                + CompostDesign.ENTERPRISES + " enterprises, published formulas, seed " + seed;
    }

    @Override
    public List<Cell> cells() {
        return VARIANTS.stream().<Cell>map(CompostCell::new).toList();
    }

    @Override
    public List<Section> sections(List<StudyRow> rows) {
        if (rows.isEmpty()) {
            return List.of();
        }
        List<Plots.Dot> dots = new ArrayList<>();
        for (StudyRow row : rows) {
            dots.add(new Plots.Dot(row.text("method"), "promised", row.number("mean"), row.number("meanError")));
            dots.add(new Plots.Dot(row.text("method"), "true value", row.number("trueValue"), 0));
        }
        String note = String.format(
                Locale.ROOT,
                "Value is the promised tax for an enterprise, and time that of one solve; both are means over the runs."
                        + " The true optimum is %,.0f. The printed values come from other data, and cannot be compared with these.",
                truth.optimum());
        var optimum = new Plots.Reference("true optimum", truth.optimum());
        var plot = new Plots.DotPlot("tax for an enterprise (synthetic)", dots, optimum);
        return List.of(StudyColumn.section("Table 7: the compost tax, on synthetic data", note, COLUMNS, rows, plot));
    }

    private final class CompostCell implements Cell {
        private final Variant variant;
        private final Outcomes outcomes = new Outcomes(truth);
        private final Tally seconds = new Tally();

        CompostCell(Variant variant) {
            this.variant = variant;
        }

        @Override
        public int runs() {
            return runs;
        }

        @Override
        public Request request(int run) {
            SplittableRandom random = Streams.of(seed, run);
            Method.Builder method = Method.builder()
                    .formulas(Formulas.PUBLISHED)
                    .region(variant.region())
                    .search(variant.search());
            return Request.of(CompostDesign.MODEL, CompostDesign.draw(random))
                    .withMethod(method.seed(random.nextInt()).build());
        }

        @Override
        public void add(Result result) {
            if (result.status() == Status.OPTIMAL && outcomes.add(result)) {
                seconds.add(result.seconds());
            }
        }

        @Override
        public StudyRow row() {
            return new StudyRow()
                    .with("table", 7)
                    .with("data", "synthetic")
                    .with("method", variant.name())
                    .with("region", variant.region())
                    .with("search", variant.search())
                    .with("runs", outcomes.objective().count())
                    .with("unfinished", runs - outcomes.objective().count())
                    .with("mean", outcomes.objective().mean())
                    .with("meanError", outcomes.objective().error())
                    .with("sd", outcomes.objective().deviation())
                    .with("trueValue", outcomes.trueValue().mean())
                    .with("held", outcomes.held().mean())
                    .with("seconds", seconds.mean())
                    .with("printedValue", variant.printedValue())
                    .with("printedMinutes", variant.printedMinutes());
        }
    }
}
