package dev.hedgerow.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Each plan's range from its worst case to its expected value: a table, and on a page also a bar for each, on one scale.
 *
 * @param noun what the figures are, such as "gain"
 * @param plans the result's own first
 */
record Ranges(String noun, List<Range> plans) implements Section.Block {
    /** Keeps the dots at the ends inside the picture, in percent of its width. */
    private static final double MARGIN = 2;

    record Range(String plan, double worst, String worstText, double expected, String expectedText) {}

    @Override
    public Stream<String> lines() {
        return new TableOf<>(plans, each -> 0, noun, Range::plan)
                .text("at worst", "", Range::worstText)
                .text("expected", "", Range::expectedText)
                .build()
                .lines();
    }

    @Override
    public String html() {
        DoubleSummaryStatistics scale = plans.stream()
                .flatMapToDouble(each -> DoubleStream.of(each.worst(), each.expected()))
                .summaryStatistics();
        String head = Html.text("th", "", noun)
                + Html.text("th", "number worst", "at worst")
                + Html.text("th", "number expected", "expected");
        String rows = Html.join(plans, each -> Html.element("tbody", "", figures(each) + bar(each, scale)));
        return Html.element("table", "ranges", Html.element("thead", "", Html.element("tr", "", head)) + rows);
    }

    private static String figures(Range range) {
        return Html.element(
                "tr",
                "",
                Html.text("td", "", range.plan())
                        + Html.text("td", "number", range.worstText())
                        + Html.text("td", "number", range.expectedText()));
    }

    private static String bar(Range range, DoubleSummaryStatistics scale) {
        String zero = scale.getMin() <= 0 && scale.getMax() >= 0
                ? "<line class='zero' x1='%1$s' x2='%1$s' y1='0' y2='18'/>".formatted(at(0, scale))
                : "";
        String shapes = """
            <line x1='%1$s' x2='%2$s' y1='9' y2='9'/><circle class='worst' cx='%1$s' cy='9' r='5'/><circle class='expected' cx='%2$s' cy='9' r='5'/>""".formatted(at(range.worst(), scale), at(range.expected(), scale));
        return "<tr aria-hidden='true'><td colspan='3'><svg width='100%' height='18'>" + zero + shapes
                + "</svg></td></tr>";
    }

    private static String at(double value, DoubleSummaryStatistics scale) {
        double span = scale.getMax() - scale.getMin();
        double share = span > 0 ? (value - scale.getMin()) / span : 0.5;
        return String.format(Locale.ROOT, "%.1f%%", MARGIN + (100 - 2 * MARGIN) * share);
    }

    /** The dashboard shows it as it does a plot. */
    @Override
    public Map<String, Object> json() {
        return Map.of("plots", html());
    }
}
