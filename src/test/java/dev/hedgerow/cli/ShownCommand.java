package dev.hedgerow.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** One command of a shell block in the manual, split into words. */
record ShownCommand(List<String> words) {
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\S)+");
    private static final Pattern QUOTED = Pattern.compile("(['\"])(.*?)\\1");
    private static final Set<String> LONG_STUDIES = Set.of("paper", "compost", "coverage");
    private static final Set<String> FILE_FLAGS = Set.of("--html", "--csv");
    private static final Set<String> REDIRECTIONS = Set.of("|", ">", ">>");

    /** An exit status, with standard output and standard error as a terminal shows them. */
    record Run(int status, String output) {}

    static List<ShownCommand> in(String script) {
        return script.replace("\\\n", " ")
                .lines()
                .map(line -> WORD.matcher(line)
                        .results()
                        .takeWhile(word -> !word.group().startsWith("#"))
                        .map(word -> QUOTED.matcher(word.group()).replaceAll("$2"))
                        .toList())
                .filter(words -> !words.isEmpty())
                .map(ShownCommand::new)
                .toList();
    }

    boolean isSolveOrStudy() {
        return words.size() > 2
                && words.get(0).equals("./hedgerow")
                && Set.of("solve", "study").contains(words.get(1));
    }

    boolean isLongStudy() {
        return words.get(1).equals("study") && LONG_STUDIES.contains(words.get(2));
    }

    boolean needsService() {
        return words.contains("--cluster");
    }

    boolean isRedirected() {
        return words.stream().anyMatch(REDIRECTIONS::contains);
    }

    /** Throws if the study does not take these arguments. */
    void parseStudy() {
        List<String> arguments = arguments();
        new CommandLine(new StudyCommand())
                .parseArgs(arguments.subList(1, arguments.size()).toArray(String[]::new));
    }

    /** Runs in this process, and puts the files that the command writes in the folder. */
    Run run(Path folder) throws IOException {
        List<String> arguments = arguments();
        for (int i = 1; i < arguments.size(); i++) {
            if (FILE_FLAGS.contains(arguments.get(i - 1))) {
                arguments.set(
                        i,
                        folder.resolve(Path.of(arguments.get(i)).getFileName()).toString());
            }
        }
        byte[] input = new byte[0];
        int from = arguments.indexOf("<");
        if (from >= 0) {
            input = Files.readAllBytes(Path.of(arguments.get(from + 1)));
            arguments.subList(from, from + 2).clear();
        }
        StringWriter output = new StringWriter();
        InputStream usual = System.in;
        System.setIn(new ByteArrayInputStream(input));
        try {
            int status = Main.run(new PrintWriter(output), new PrintWriter(output), arguments.toArray(String[]::new));
            return new Run(status, output.toString().replace(folder + "/", ""));
        } finally {
            System.setIn(usual);
        }
    }

    private List<String> arguments() {
        return new ArrayList<>(words.stream()
                .skip(1)
                .takeWhile(word -> !REDIRECTIONS.contains(word))
                .toList());
    }

    @Override
    public String toString() {
        return String.join(" ", words);
    }
}
