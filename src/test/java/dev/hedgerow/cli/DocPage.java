package dev.hedgerow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page of the manual, as its tests read it. */
record DocPage(Path file, String text) {
    private static final Pattern FENCE = Pattern.compile("(?ms)^ *```(\\w*)\n(.*?)^ *```$");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.*)$");
    private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");

    /**
     * A fenced block.
     *
     * @param lead the paragraph just before it, which is empty if the block directly follows another
     * @param start where the body starts in the page's text
     */
    record Block(String language, String body, String lead, int start) {}

    static DocPage read(Path file) throws IOException {
        return new DocPage(file, Files.readString(file));
    }

    /** The README, and every page under docs and examples. */
    static List<DocPage> all() throws IOException {
        List<DocPage> pages = new ArrayList<>();
        for (String root : List.of("README.md", "docs", "examples")) {
            try (Stream<Path> files = Files.walk(Path.of(root))) {
                for (Path file :
                        files.filter(f -> f.toString().endsWith(".md")).sorted().toList()) {
                    pages.add(read(file));
                }
            }
        }
        return pages;
    }

    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        int end = 0;
        for (MatchResult fence : FENCE.matcher(text).results().toList()) {
            String prose = text.substring(end, fence.start()).strip();
            String lead = prose.substring(prose.lastIndexOf("\n\n") + 1).strip();
            blocks.add(new Block(fence.group(1), fence.group(2), lead, fence.start(2)));
            end = fence.end();
        }
        return blocks;
    }

    DocPage with(Block block, String body) {
        int end = block.start() + block.body().length();
        return new DocPage(file, text.substring(0, block.start()) + body + text.substring(end));
    }

    /** The targets of links and images that have no scheme, such as {@code ../curves.md#limits}. */
    List<String> relativeLinks() {
        return LINK.matcher(prose().replaceAll("`[^`\n]*`", ""))
                .results()
                .map(link -> link.group(1))
                .filter(target -> !target.matches("[a-z]+:.*"))
                .toList();
    }

    /** The anchors that GitHub gives the headings. It numbers a heading that repeats. */
    Set<String> anchors() {
        Set<String> anchors = new HashSet<>();
        Map<String, Integer> counts = new HashMap<>();
        for (MatchResult heading : HEADING.matcher(prose()).results().toList()) {
            String anchor = LINK.matcher(heading.group(1).strip())
                    .replaceAll("")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-');
            int earlier = counts.merge(anchor, 1, Integer::sum) - 1;
            anchors.add(earlier == 0 ? anchor : anchor + "-" + earlier);
        }
        return anchors;
    }

    private String prose() {
        return FENCE.matcher(text).replaceAll("");
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
