package dev.hedgerow.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One table of a report, with its plots.
 *
 * @param note what the reader needs to know of the columns
 */
public record Section(String title, String note, List<Column> columns, List<Row> rows, List<Plot> plots) {

    /** How a column's values are written. A share is shown in per cent. */
    public enum Style {
        TEXT,
        NUMBER,
        SHARE,
        SECONDS
    }

    /** @param errorKey the figure that holds this one's sampling error, to show after a plus-minus sign */
    public record Column(
            String key,
            String heading,
            Style style,
            @Nullable String errorKey) {
        public Column(String key, String heading, Style style) {
            this(key, heading, style, null);
        }
    }

    /** A row for each label and a colour for each series, with the marks along one axis. */
    public record DotPlot(
            String axis, List<Dot> dots, @Nullable Reference reference) implements Plot {}

    /** Marks on two axes; those of a series are joined in their order. */
    public record ScatterPlot(String across, String up, List<Point> points) implements Plot {}

    public sealed interface Plot {}

    /** @param error the half-length of its bar; zero or NaN for none */
    public record Dot(String label, String series, double value, double error) {}

    public record Point(String label, String series, double across, double up) {}

    /** A line to hold the marks against. */
    public record Reference(String label, double value) {}
}
