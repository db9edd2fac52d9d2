package dev.hedgerow.report;

import java.util.List;
import java.util.Map;

/** The few numbers that a page shows large. A terminal leaves them out, so the sentences must state them too. */
record KeyFigures(List<Figure> figures) implements Section.Block {
    public record Figure(String label, String value, String note) {
        String html() {
            return Html.element(
                    "div",
                    "",
                    Html.text("dt", "", label) + Html.text("dd", "figure", value) + Html.text("dd", "muted", note));
        }
    }

    @Override
    public String html() {
        return Html.element("dl", "figures", Html.join(figures, Figure::html));
    }

    @Override
    public Map<String, Object> json() {
        return Map.of("figures", figures);
    }
}
