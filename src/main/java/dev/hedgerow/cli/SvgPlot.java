package dev.hedgerow.cli;

import dev.hedgerow.job.Text;
import dev.hedgerow.study.Section;
import dev.hedgerow.study.Section.Dot;
import dev.hedgerow.study.Section.Point;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Draws a study's plot as inline SVG. study.css has the colours. */
final class SvgPlot {
    private static final double WIDTH = 860;
    private static final double RIGHT = WIDTH - 24;
    private static final double TOP = 24;
    private static final double SCATTER_BOTTOM = 440;
    private static final double SERIES_PITCH = 9;
    private static final int CROWDED = 100;
    private static final int COLOURS = 8;

    private final StringBuilder marks = new StringBuilder();
    private final List<String> series;

    private double radius = 4;

    private SvgPlot(Stream<String> series) {
        this.series = series.distinct().toList();
    }

    /** Empty where there is nothing to draw. */
    static String of(Section.Plot plot) {
        if (plot instanceof Section.DotPlot dotted) {
            List<Dot> dots = dotted.dots().stream()
                    .filter(dot -> Double.isFinite(dot.value()))
                    .toList();
            return dots.isEmpty() ? "" : new SvgPlot(dots.stream().map(Dot::series)).dots(dotted, dots);
        }
        Section.ScatterPlot scatter = (Section.ScatterPlot) plot;
        List<Point> points = scatter.points().stream()
                .filter(point -> Double.isFinite(point.across() + point.up()))
                .toList();
        return points.isEmpty() ? "" : new SvgPlot(points.stream().map(Point::series)).scatter(scatter, points);
    }

    private String dots(Section.DotPlot plot, List<Dot> dots) {
        List<String> labels = dots.stream().map(Dot::label).distinct().toList();
        double pitch = 12 + SERIES_PITCH * series.size();
        double bottom = TOP + pitch * labels.size();
        double left = Math.min(
                WIDTH / 2,
                20 + 7.2 * labels.stream().mapToInt(String::length).max().orElse(0));
        Section.Reference reference = plot.reference();
        Axis axis = Axis.over(
                DoubleStream.concat(
                        dots.stream()
                                .flatMapToDouble(dot -> DoubleStream.of(
                                        dot.value(), dot.value() - dot.error(), dot.value() + dot.error())),
                        DoubleStream.of(reference == null ? Double.NaN : reference.value())),
                left,
                RIGHT);
        horizontalAxis(axis, bottom, plot.axis());
        for (int row = 0; row < labels.size(); row++) {
            line("grid", left, TOP + pitch * row, RIGHT, TOP + pitch * row);
            text("end", left - 10, TOP + pitch * (row + 0.5) + 4, labels.get(row));
        }
        if (reference != null) {
            line("reference", axis.at(reference.value()), TOP, axis.at(reference.value()), bottom);
            text("middle", axis.at(reference.value()), TOP - 8, reference.label());
        }
        for (Dot dot : dots) {
            double y = TOP
                    + pitch * (labels.indexOf(dot.label()) + 0.5)
                    + SERIES_PITCH * (series.indexOf(dot.series()) - (series.size() - 1) / 2.0);
            if (dot.error() > 0) {
                line(
                        colour(dot.series()),
                        axis.at(dot.value() - dot.error()),
                        y,
                        axis.at(dot.value() + dot.error()),
                        y);
            }
            mark(dot.series(), axis.at(dot.value()), y, dot.label() + ": " + Text.number(dot.value()));
        }
        return figure(plot.axis(), bottom);
    }

    private String scatter(Section.ScatterPlot plot, List<Point> points) {
        Axis across = Axis.over(points.stream().mapToDouble(Point::across), 96, RIGHT);
        Axis up = Axis.over(points.stream().mapToDouble(Point::up), SCATTER_BOTTOM, TOP);
        horizontalAxis(across, SCATTER_BOTTOM, plot.across());
        text("end", across.from() - 8, TOP - 10, plot.up());
        for (BigDecimal tick : up.ticks()) {
            double y = up.at(tick.doubleValue());
            line("grid", across.from(), y, RIGHT, y);
            text("end", across.from() - 8, y + 4, label(tick));
        }
        radius = points.size() > CROWDED ? 1.5 : radius;
        Map<String, Point> previous = new HashMap<>();
        for (Point point : points) {
            double x = across.at(point.across());
            double y = up.at(point.up());
            Point before = previous.put(point.series(), point);
            if (before != null) {
                line(colour(point.series()), across.at(before.across()), up.at(before.up()), x, y);
            }
            mark(
                    point.series(),
                    x,
                    y,
                    point.label() + ": " + Text.number(point.across()) + ", " + Text.number(point.up()));
            // One series shows which way the labels run; more would crowd the plot.
            if (point.series().equals(series.get(0))) {
                text("end", x - 8, y - 5, point.label());
            }
        }
        return figure(plot.up() + " against " + plot.across(), SCATTER_BOTTOM);
    }

    private void horizontalAxis(Axis axis, double bottom, String name) {
        for (BigDecimal tick : axis.ticks()) {
            double x = axis.at(tick.doubleValue());
            line("grid", x, TOP, x, bottom);
            text("middle", x, bottom + 17, label(tick));
        }
        line("grid", axis.from(), bottom, axis.to(), bottom);
        text("middle", (axis.from() + axis.to()) / 2, bottom + 38, name);
    }

    private static String label(BigDecimal tick) {
        BigDecimal shortest = tick.stripTrailingZeros();
        return Math.abs(shortest.scale()) > 6
                ? shortest.toString()
                : String.format(Locale.ROOT, "%,." + Math.max(0, shortest.scale()) + "f", tick);
    }

    private String colour(String name) {
        return "series-" + series.indexOf(name) % COLOURS;
    }

    private void line(String kind, double x1, double y1, double x2, double y2) {
        marks.append(String.format(
                Locale.ROOT,
                "<line class=\"%s\" x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"/>",
                kind,
                x1,
                y1,
                x2,
                y2));
    }

    private void text(String anchor, double x, double y, String words) {
        marks.append(String.format(
                Locale.ROOT,
                "<text text-anchor=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>",
                anchor,
                x,
                y,
                StudyHtml.escape(words)));
    }

    private void mark(String name, double x, double y, String tip) {
        marks.append(String.format(
                Locale.ROOT,
                "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\">%s</circle>",
                colour(name),
                x,
                y,
                radius,
                StudyHtml.element("title", "", name + ", " + tip)));
    }

    private String figure(String description, double bottom) {
        String legend = series.stream()
                .map(name -> StudyHtml.element("span", colour(name), name))
                .collect(Collectors.joining(" "));
        return String.format(
                Locale.ROOT,
                "<figure><figcaption>%s</figcaption><div class=\"scroll\"><svg role=\"img\" aria-label=\"%s\" viewBox=\"0 0 %.0f %.0f\">%s</svg></div></figure>",
                legend,
                StudyHtml.escape(description),
                WIDTH,
                bottom + 48,
                marks);
    }
}
