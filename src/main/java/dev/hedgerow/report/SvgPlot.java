package dev.hedgerow.report;

import dev.hedgerow.job.Text;
import dev.hedgerow.report.Plots.Dot;
import dev.hedgerow.report.Plots.Point;
import dev.hedgerow.report.Plots.Reference;
import dev.hedgerow.report.Plots.Series;
import dev.hedgerow.report.Plots.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Draws one plot as inline SVG. report.css has the colours. */
final class SvgPlot {
    private static final double TOP = 32;
    private static final double SERIES_PITCH = 9;
    private static final double CHARACTER = 7.2;
    private static final int CROWDED = 100;
    private static final int COLOURS = 8;

    private final StringBuilder shapes = new StringBuilder();
    private final double width;
    private final double right;
    private double bottom;

    SvgPlot(boolean small) {
        width = small ? 380 : 860;
        right = width - 24;
        bottom = small ? 220 : 400;
    }

    String dots(Plots.DotPlot plot) {
        List<Dot> dots =
                plot.dots().stream().filter(dot -> Double.isFinite(dot.value())).toList();
        if (dots.isEmpty()) {
            return "";
        }
        List<String> series = dots.stream().map(Dot::series).distinct().toList();
        List<String> labels = dots.stream().map(Dot::label).distinct().toList();
        double pitch = 12 + SERIES_PITCH * series.size();
        bottom = TOP + pitch * labels.size();
        int longest = labels.stream().mapToInt(String::length).max().orElse(0);
        double left = Math.min(width / 2, 20 + CHARACTER * longest);
        Stream<Double> ends = dots.stream()
                .flatMap(dot -> Stream.of(dot.value(), dot.value() - dot.error(), dot.value() + dot.error()));
        Axis axis = horizontalAxis(plot.axis(), ends, List.of(plot.reference()), left, SvgPlot::label);
        for (int row = 0; row < labels.size(); row++) {
            line("grid", left, TOP + pitch * row, right, TOP + pitch * row);
            text("end", left - 10, TOP + pitch * (row + 0.5) + 4, labels.get(row));
        }
        for (Dot dot : dots) {
            int place = series.indexOf(dot.series());
            double y = TOP
                    + pitch * (labels.indexOf(dot.label()) + 0.5)
                    + SERIES_PITCH * (place - (series.size() - 1) / 2.0);
            if (dot.error() > 0) {
                line(colour(place), axis.at(dot.value() - dot.error()), y, axis.at(dot.value() + dot.error()), y);
            }
            dot(place, axis.at(dot.value()), y, 4, dot.series() + ", " + dot.label() + ": " + Text.number(dot.value()));
        }
        return figure(plot.axis(), series);
    }

    String lines(Plots.LinePlot plot) {
        List<Point> outline = new ArrayList<>();
        for (Span span : plot.band()) {
            outline.add(0, new Point("", span.across(), span.low()));
            outline.add(new Point("", span.across(), span.high()));
        }
        List<Point> all = new ArrayList<>(finite(outline));
        plot.series().forEach(series -> all.addAll(finite(series.points())));
        if (all.isEmpty()) {
            return "";
        }
        Stream<Double> places = Stream.concat(all.stream().map(Point::across), plot.rug().stream());
        Axis across = horizontalAxis(plot.across(), places, plot.marks(), 76, tick -> name(plot.names(), tick));
        Axis up = Axis.over(all.stream().map(Point::up), bottom, TOP);
        text("start", 0, 12, plot.up());
        for (BigDecimal tick : up.ticks()) {
            double y = up.at(tick.doubleValue());
            line("grid", across.from(), y, right, y);
            text("end", across.from() - 8, y + 4, label(tick));
        }
        path("band", finite(outline), across, up);
        DoubleStream rug = plot.rug().stream().filter(Double::isFinite).mapToDouble(across::at);
        rug.map(Math::rint).distinct().forEach(x -> line("rug", x, bottom - 7, x, bottom));
        for (int place = 0; place < plot.series().size(); place++) {
            Series series = plot.series().get(place);
            List<Point> points = finite(series.points());
            path(colour(place), series.joined() ? points : List.of(), across, up);
            for (Point point : series.dotted() ? points : List.<Point>of()) {
                double x = across.at(point.across());
                String tip = (series.name() + " " + point.label()).strip() + ": "
                        + (plot.names().isEmpty()
                                ? Text.number(point.across())
                                : plot.names().get(point.across()));
                dot(place, x, up.at(point.up()), points.size() > CROWDED ? 2 : 4, tip + ", " + Text.number(point.up()));
                // Only the first series is labelled, to keep the plot legible.
                text("end", x - 8, up.at(point.up()) - 5, place == 0 ? point.label() : "");
            }
        }
        List<String> names = plot.series().stream().map(Series::name).toList();
        return figure(plot.up() + " against " + plot.across(), names);
    }

    private static List<Point> finite(List<Point> points) {
        return points.stream()
                .filter(point -> Double.isFinite(point.across() + point.up()))
                .toList();
    }

    private Axis horizontalAxis(
            String name,
            Stream<Double> values,
            List<Reference> marks,
            double left,
            Function<BigDecimal, String> labels) {
        Axis axis = Axis.over(Stream.concat(values, marks.stream().map(Reference::value)), left, right);
        double taken = Double.NEGATIVE_INFINITY;
        for (BigDecimal tick : axis.ticks()) {
            double x = axis.at(tick.doubleValue());
            line("grid", x, TOP, x, bottom);
            String label = labels.apply(tick);
            // A label that would touch the one before is left out.
            double half = CHARACTER * (label.length() + 1) / 2;
            if (x - half >= taken) {
                text("middle", x, bottom + 17, label);
                taken = x + half;
            }
        }
        line("grid", left, bottom, right, bottom);
        text("middle", (left + right) / 2, bottom + 38, name);
        for (int k = 0; k < marks.size(); k++) {
            double x = axis.at(marks.get(k).value());
            if (Double.isFinite(x)) {
                // Labels alternate between two heights, since marks may coincide.
                line(k == 0 ? "reference" : "reference later", x, TOP, x, bottom);
                text("middle", x, TOP - 5 + 18 * (k % 2), marks.get(k).label());
            }
        }
        return axis;
    }

    private static String name(NavigableMap<Double, String> names, BigDecimal tick) {
        if (names.isEmpty()) {
            return label(tick);
        }
        Map.Entry<Double, String> named = names.floorEntry(tick.doubleValue());
        boolean between = tick.stripTrailingZeros().scale() > 0 || tick.doubleValue() > names.lastKey();
        return named == null || between ? "" : named.getValue();
    }

    private static String label(BigDecimal tick) {
        BigDecimal shortest = tick.stripTrailingZeros();
        return Math.abs(shortest.scale()) > 6
                ? shortest.toString()
                : String.format(Locale.ROOT, "%,." + Math.max(0, shortest.scale()) + "f", tick);
    }

    private static String colour(int place) {
        return "series-" + place % COLOURS;
    }

    private void path(String kind, List<Point> points, Axis across, Axis up) {
        shapes.append("<polyline class='" + kind + "' points='");
        points.forEach(point -> add("%.1f,%.1f ", across.at(point.across()), up.at(point.up())));
        shapes.append("'/>");
    }

    private void line(String kind, double x1, double y1, double x2, double y2) {
        add("<line class='%s' x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f'/>", kind, x1, y1, x2, y2);
    }

    private void text(String anchor, double x, double y, String words) {
        add("<text text-anchor='%s' x='%.1f' y='%.1f'>%s</text>", anchor, x, y, Html.escape(words));
    }

    private void dot(int series, double x, double y, int radius, String tip) {
        String title = Html.text("title", "", tip);
        add("<circle class='%s' cx='%.1f' cy='%.1f' r='%d'>%s</circle>", colour(series), x, y, radius, title);
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
    private void add(String format, Object... values) {
        shapes.append(String.format(Locale.ROOT, format, values));
    }

    private String figure(String description, List<String> series) {
        String legend = Html.join(series, name -> Html.text("span", colour(series.indexOf(name)), name));
        String svg = "<svg role='img' aria-label=\"" + Html.escape(description) + "\" viewBox='0 0 " + width + " "
                + (bottom + 48) + "'>" + shapes + "</svg>";
        return Html.element("figure", "scroll", Html.element("figcaption", "", legend) + svg);
    }
}
