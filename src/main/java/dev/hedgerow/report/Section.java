package dev.hedgerow.report;

import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A titled part of a report.
 *
 * @param id names the part for pages and programs; empty in a study
 */
public record Section(String id, String title, Tone tone, List<Block> blocks) {
    /** How many blocks of a section, or rows of a result's table, a terminal shows. */
    static final int MOST_LINES = 25;

    /** A piece of a section, with its layout for each front end. Its JSON is an object whose one field names its kind. */
    public sealed interface Block permits Sentence, KeyFigures, Ranges, ReportTable, Plots {
        /** None, for a block that only a page can show. */
        default Stream<String> lines() {
            return Stream.empty();
        }

        String html();

        Map<String, Object> json();
    }

    Stream<String> lines() {
        Stream<String> body = Stream.concat(
                blocks.stream().limit(MOST_LINES).flatMap(Block::lines), more(blocks.size(), "more line"));
        return Stream.concat(Stream.of("", title), body.map(line -> "  " + line));
    }

    /** The line that counts what a terminal leaves out, if it leaves out any. */
    static Stream<String> more(int total, String noun) {
        String line = "... and " + Text.count(total - MOST_LINES, noun) + "; `json` lists all.";
        return total > MOST_LINES ? Stream.of(Advice.FLAGS.word(line)) : Stream.empty();
    }

    String html() {
        return Html.element(
                "section", "card " + Words.of(tone), Html.text("h2", "", title) + Html.join(blocks, Block::html));
    }

    Map<String, Object> json() {
        List<?> content = blocks.stream().map(Block::json).toList();
        return Map.of("id", id, "title", title, "tone", tone, "blocks", content);
    }
}
