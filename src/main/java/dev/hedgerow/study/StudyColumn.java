package dev.hedgerow.study;

import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.report.Plots;
import dev.hedgerow.report.ReportTable;
import dev.hedgerow.report.Section;
import dev.hedgerow.report.Sentence;
import dev.hedgerow.report.Tone;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a report shows one value of each {@link StudyRow}.
 *
 * @param errorKey the figure that holds this one's sampling error, to show after a plus-minus sign
 */
record StudyColumn(
        String key, String heading, Style style, @Nullable String errorKey) {
    /** A share is shown in per cent. */
    enum Style {
        TEXT,
        NUMBER,
        SHARE,
        SECONDS
    }

    StudyColumn(String key, String heading, Style style) {
        this(key, heading, style, null);
    }

    /** A paragraph for each line of the note, then the plots, and then the table. */
    static Section section(
            String title, String note, List<StudyColumn> columns, List<StudyRow> rows, Plots.Plot... plots) {
        List<Section.Block> blocks = new ArrayList<>();
        note.lines().forEach(line -> blocks.add(Sentence.Emphasis.MUTED.of(line)));
        Stream.of(plots).forEach(plot -> blocks.add(new Plots(List.of(plot))));
        if (!rows.isEmpty()) {
            blocks.add(table(columns, rows));
        }
        return new Section("", title, Tone.NEUTRAL, blocks);
    }

    static ReportTable table(List<StudyColumn> columns, List<StudyRow> rows) {
        var headings =
                columns.stream().map(each -> new ReportTable.Heading(each.heading, each.style != Style.TEXT, ""));
        var cells = rows.stream()
                .map(row -> columns.stream().map(each -> each.cell(row, rows)).toList());
        var entries = cells.map(texts -> new ReportTable.Entry(texts, List.of()));
        return new ReportTable(headings.toList(), entries.toList(), rows.size(), List.of());
    }

    private String cell(StudyRow row, List<StudyRow> rows) {
        double value = row.number(key);
        if (style == Style.TEXT || Double.isNaN(value)) {
            return style == Style.TEXT ? row.text(key) : "-";
        }
        double error = errorKey == null ? Double.NaN : row.number(errorKey);
        DoubleFunction<String> figure = switch (style) {
            case SHARE -> this::share;
            case SECONDS -> seconds -> seconds < 1 ? Text.rough(1000 * seconds) + " ms" : Text.rough(seconds) + " s";
            default -> aligned(rows);
        };
        return figure.apply(value) + (Double.isNaN(error) ? "" : " ± " + figure.apply(error));
    }

    /** A confidence keeps the digits that it was given with; a measured share has one decimal. */
    private String share(double share) {
        return key.equals("confidence") ? Words.percent(share) : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    /** One number of decimals for a whole column, enough for four digits of its largest figure. */
    private DoubleFunction<String> aligned(List<StudyRow> rows) {
        DoubleStream sizes = rows.stream().mapToDouble(row -> Math.abs(row.number(key)));
        double largest = sizes.filter(Double::isFinite).max().orElse(0);
        if (largest < 1e-4 || largest >= 1e15) {
            return Text::number;
        }
        int decimals = Math.max(largest < 1e6 ? 2 : 0, 3 - (int) Math.floor(Math.log10(largest)));
        return value -> value != 0 && Math.abs(value) < Math.pow(10, -decimals)
                ? Text.rough(value)
                : String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }
}
