package dev.hedgerow.cli;

import dev.hedgerow.job.Words;
import dev.hedgerow.study.Row;
import dev.hedgerow.study.Section;
import dev.hedgerow.study.Section.Column;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** A study as one page that needs no other file and runs no script. */
final class StudyHtml {
    private StudyHtml() {}

    static String of(String title, List<String> caveats, List<Section> sections) throws IOException {
        StringBuilder page = new StringBuilder("""
                <!doctype html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                """);
        try (InputStream style = Objects.requireNonNull(StudyHtml.class.getResourceAsStream("/study.css"))) {
            page.append("<style>")
                    .append(new String(style.readAllBytes(), StandardCharsets.UTF_8))
                    .append("</style>");
        }
        page.append(element("title", "", title)).append("</head><body><main>").append(element("h1", "", title));
        caveats.forEach(caveat -> page.append(element("p", "caveat", caveat)));
        for (Section section : sections) {
            page.append("<section>").append(element("h2", "", section.title()));
            section.note().lines().forEach(line -> page.append(element("p", "", line)));
            section.plots().forEach(plot -> page.append(SvgPlot.of(plot)));
            page.append(section.rows().isEmpty() ? "" : table(section)).append("</section>\n");
        }
        return page.append("</main></body></html>\n").toString();
    }

    private static String table(Section section) {
        StringBuilder table = new StringBuilder("<div class=\"scroll\"><table><thead><tr>");
        section.columns().forEach(column -> table.append(element("th", kind(column), column.heading())));
        table.append("</tr></thead><tbody>\n");
        for (Row row : section.rows()) {
            table.append("<tr>");
            section.columns()
                    .forEach(column -> table.append(element("td", kind(column), StudyText.cell(row, column, section))));
            table.append("</tr>\n");
        }
        return table.append("</tbody></table></div>").toString();
    }

    private static String kind(Column column) {
        return column.style() == Section.Style.TEXT ? "" : "number";
    }

    static String element(String tag, String classes, String text) {
        return "<" + tag + (classes.isEmpty() ? "" : " class=\"" + classes + "\"") + ">" + escape(text) + "</" + tag
                + ">";
    }

    static String escape(String text) {
        return Words.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
