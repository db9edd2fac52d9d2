package dev.hedgerow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.cli.DocPage.Block;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks the manual's commands, excerpts and links.
 *
 * <p>Each {@code ./hedgerow solve} or {@code study} in an {@code sh} block is run. If a {@code text} block directly
 * follows, it must hold the whole output, apart from times. Otherwise the command must exit with 0, and a long study
 * need only parse. {@link #REFRESH} rewrites the blocks that differ.
 */
class DocsTest {
    private static final String REFRESH = ".ci/refresh-docs";
    private static final Pattern TIME =
            Pattern.compile("\\b\\d[\\d.]*(e-\\d+)? m?s\\b|(?<=\"seconds\":) ?[\\d.]+([eE]-?\\d+)?");

    static List<DocPage> pages() throws IOException {
        return DocPage.all();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    void commandsPrintWhatIsShown(DocPage page, @TempDir Path folder) throws IOException {
        DocPage current = withCurrentOutput(page, folder);

        if (Boolean.getBoolean("docs.refresh") && !current.equals(page)) {
            Files.writeString(page.file(), current.text());
        } else {
            assertThat(page.file())
                    .as("%s shows other output than its commands print. To update it, run %s", page, REFRESH)
                    .usingCharset(UTF_8)
                    .hasContent(current.text());
        }
    }

    /** An excerpt is an lp or csv block whose lead names an example file of that kind. Tutorials have no others. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    void excerptsAreInTheirFiles(DocPage page) throws IOException {
        boolean teaches =
                page.file().startsWith("docs/tutorials") || page.file().startsWith("README.md");
        for (Block block : page.blocks()) {
            if (List.of("lp", "csv").contains(block.language())) {
                List<String> files = Pattern.compile("examples/[\\w/-]+\\." + block.language())
                        .matcher(block.lead())
                        .results()
                        .map(MatchResult::group)
                        .toList();
                if (teaches || !files.isEmpty()) {
                    assertThat(files).as("files named in: %s", block.lead()).isNotEmpty();
                    String whole = Files.readString(Path.of(files.get(files.size() - 1)));
                    assertThat("\n" + whole).contains("\n" + block.body());
                }
            }
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    void linksResolve(DocPage page) throws IOException {
        assertThat(brokenLinks(page)).as("broken links in %s", page).isEmpty();
    }

    @Test
    void staleOutputIsReplacedButTimesAreNot(@TempDir Path folder) throws IOException {
        String text = "```sh\n./hedgerow solve examples/paper.json\n```\n\n```text\nstale\n```\n";
        DocPage fresh = withCurrentOutput(new DocPage(folder, text), folder);
        DocPage slower = new DocPage(folder, TIME.matcher(fresh.text()).replaceAll("99 s"));
        DocPage wrong = new DocPage(folder, fresh.text().replace("10.73", "10.83"));

        assertThat(fresh.text()).contains("at least 10.73").doesNotContain("stale");
        assertThat(slower.text()).contains("99 s");
        assertThat(withCurrentOutput(slower, folder)).isEqualTo(slower);
        assertThat(withCurrentOutput(wrong, folder)).isNotEqualTo(wrong);
    }

    @Test
    void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.md"),
                "# What's `--auto`?\n[a](#whats---auto) [b](a.md#other) [c](b.md) [d](https://example.com/e)\n");

        assertThat(brokenLinks(DocPage.read(file))).containsExactly("a.md#other", "b.md");
    }

    /** Runs the page's commands, and replaces each block of output that differs by more than its times. */
    private static DocPage withCurrentOutput(DocPage page, Path folder) throws IOException {
        List<Block> blocks = page.blocks();
        DocPage current = page;
        // Going backwards keeps the earlier blocks' positions valid.
        for (int i = blocks.size() - 1; i >= 0; i--) {
            if (!blocks.get(i).language().equals("sh")) {
                continue;
            }
            List<ShownCommand> commands = ShownCommand.in(blocks.get(i).body());
            if (i + 1 < blocks.size() && isOutputOf(commands, blocks.get(i + 1))) {
                StringBuilder output = new StringBuilder();
                for (ShownCommand command : commands) {
                    output.append(command.run(folder).output());
                }
                Block shown = blocks.get(i + 1);
                if (!withoutTimes(shown.body()).equals(withoutTimes(output.toString()))) {
                    current = current.with(shown, output.toString().stripTrailing() + "\n");
                }
            } else {
                assertSucceed(commands, folder);
            }
        }
        return current;
    }

    private static boolean isOutputOf(List<ShownCommand> commands, Block next) {
        return next.language().equals("text")
                && next.lead().isEmpty()
                && commands.stream().allMatch(c -> c.isSolveOrStudy() && !c.isRedirected() && !c.needsService());
    }

    private static void assertSucceed(List<ShownCommand> commands, Path folder) throws IOException {
        for (ShownCommand command :
                commands.stream().filter(ShownCommand::isSolveOrStudy).toList()) {
            if (command.isLongStudy() || command.needsService()) {
                command.parseStudy();
            } else {
                ShownCommand.Run run = command.run(folder);
                assertThat(run.status()).as("%s%n%s", command, run.output()).isZero();
            }
        }
    }

    /** Also evens out the spaces between columns, since a time's digits set its column's width. */
    private static String withoutTimes(String output) {
        return TIME.matcher(output.stripTrailing()).replaceAll("TIME").replaceAll("(?<=\\S) +", " ");
    }

    private static List<String> brokenLinks(DocPage page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String link : page.relativeLinks()) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
            boolean toHeading = parts.length == 2 && target.toString().endsWith(".md");
            if (!Files.exists(target)
                    || (toHeading && !DocPage.read(target).anchors().contains(parts[1]))) {
                broken.add(link);
            }
        }
        return broken;
    }
}
