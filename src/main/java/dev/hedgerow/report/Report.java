package dev.hedgerow.report;

import dev.hedgerow.job.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What there is to say about a result or a study. Its sentences name settings neutrally, and each layout words them with {@link Advice}.
 *
 * @param headline how the job ended; empty for a study
 * @param facts short texts by name, for setting several results side by side
 */
public record Report(
        String title, String headline, @Nullable Badge badge, Map<String, String> facts, List<Section> sections) {
    /** A study's report. */
    public Report(String title, List<Section> sections) {
        this(title, "", null, Map.of(), sections);
    }

    /** For a terminal: the lines are safe to print. */
    public List<String> lines() {
        String first = title + (title.isEmpty() || headline.isEmpty() ? "" : ": ") + headline;
        Stream<String> rest = sections.stream().flatMap(Section::lines);
        return Stream.concat(Stream.of(first), rest).map(Words::printable).toList();
    }

    /** One element, with no script. */
    public String html() {
        String status = badge == null ? "" : Html.text("span", "badge " + Words.of(badge.tone()), badge.label());
        String head = Html.element("header", "actions", Html.text("h1", "", title) + status);
        return Html.element(
                "article", "stack", head + Html.text("p", "headline", headline) + Html.join(sections, Section::html));
    }

    /** For the dashboard, as values that {@code Records.json} can write. */
    public Map<String, Object> json() {
        Map<String, Object> json = new LinkedHashMap<>(Map.of("title", title, "headline", headline, "facts", facts));
        json.put("sections", sections.stream().map(Section::json).toList());
        json.compute("badge", (name, absent) -> badge);
        return json;
    }
}
