package dev.hedgerow.report;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** One plot at full width, or several small ones side by side. A terminal leaves them out. */
public record Plots(List<Plot> plots) implements Section.Block {
    /** The data of a plot. Values that are not finite are left out. */
    public sealed interface Plot {
        /** A figure with inline SVG; empty if there is nothing to draw. */
        String html(boolean small);
    }

    /** A row for each label and a colour for each series, with the dots along one axis. */
    public record DotPlot(String axis, List<Dot> dots, Reference reference) implements Plot {
        @Override
        public String html(boolean small) {
            return new SvgPlot(small).dots(this);
        }
    }

    /**
     * Series on two axes, over a shaded band, with vertical marks, and a rug of ticks along the horizontal axis.
     *
     * @param names if there are any, they stand on the horizontal axis in place of its numbers, each from its place to the next
     */
    public record LinePlot(
            String across,
            String up,
            List<Series> series,
            List<Span> band,
            List<Reference> marks,
            List<Double> rug,
            NavigableMap<Double, String> names)
            implements Plot {
        public LinePlot(
                String across,
                String up,
                List<Series> series,
                List<Span> band,
                List<Reference> marks,
                List<Double> rug) {
            this(across, up, series, band, marks, rug, Collections.emptyNavigableMap());
        }

        public LinePlot(String across, String up, List<Series> series) {
            this(across, up, series, List.of(), List.of(), List.of());
        }

        @Override
        public String html(boolean small) {
            return new SvgPlot(small).lines(this);
        }
    }

    /** @param error the half-length of its bar; zero or NaN for none */
    public record Dot(String label, String series, double value, double error) {}

    /** Points that are joined in their order, drawn as dots, or both. */
    public record Series(String name, boolean joined, boolean dotted, List<Point> points) {}

    public record Point(String label, double across, double up) {}

    /** A band's two edges at one place. */
    public record Span(double across, double low, double high) {}

    /** A labelled vertical line. */
    public record Reference(String label, double value) {}

    @Override
    public String html() {
        boolean small = plots.size() > 1;
        return Html.element("div", small ? "plots small" : "plots", Html.join(plots, plot -> plot.html(small)));
    }

    @Override
    public Map<String, Object> json() {
        return Map.of("plots", html());
    }
}
