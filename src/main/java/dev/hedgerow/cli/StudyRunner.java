package dev.hedgerow.cli;

import dev.hedgerow.format.Records;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.report.Advice;
import dev.hedgerow.report.Report;
import dev.hedgerow.report.Section;
import dev.hedgerow.report.Sentence;
import dev.hedgerow.report.Tone;
import dev.hedgerow.service.client.ClusterPool;
import dev.hedgerow.service.kafka.KafkaLogs;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.solve.Result;
import dev.hedgerow.study.LocalPool;
import dev.hedgerow.study.SolverPool;
import dev.hedgerow.study.Studies;
import dev.hedgerow.study.Study;
import dev.hedgerow.study.StudyRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that all studies share, and the running and writing that they govern. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StudyRunner {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--runs", paramLabel = "N", description = "Runs in each cell. Default: the study's own.")
    private @Nullable Integer runs;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes every random draw. Default: 0.")
    private @Nullable Long seed;

    @Option(names = "--cluster", description = "Send the requests through Kafka, to a running service.")
    private boolean cluster;

    @Option(names = "--json", description = "Print a line of JSON for each cell, and nothing else.")
    private boolean json;

    @Option(
            names = "--csv",
            paramLabel = "FILE",
            converter = ReportFile.class,
            description = "Also write a row for each cell.")
    private @Nullable Path csv;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            converter = ReportFile.class,
            description = "Also write a self-contained report with plots.")
    private @Nullable Path html;

    private volatile boolean interrupted;

    int runs(int standard) {
        require(runs == null || runs >= 1, "--runs must be at least 1, not " + runs + ".");
        return Objects.requireNonNullElse(runs, standard);
    }

    long seed() {
        return Objects.requireNonNullElse(seed, 0L);
    }

    void refuseRuns() {
        require(runs == null, "This study has one run for each period; leave --runs out.");
    }

    Map<String, Object> statedSeed() {
        return seed == null ? Map.of() : Map.of("/method/seed", seed);
    }

    void require(boolean holds, String message) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), message);
        }
    }

    <E extends Enum<E>> E choose(String flag, String word, E[] constants) {
        List<String> words = Stream.of(constants).map(Words::of).toList();
        require(
                words.contains(word),
                flag + " must be one of " + Words.list(words) + ", not " + Words.quote(word) + ".");
        return constants[words.indexOf(word)];
    }

    int complain(String message, int status) {
        spec.commandLine().getErr().println("hedgerow: " + Words.printable(Advice.FLAGS.word(message)));
        return status;
    }

    /** Whatever ends the study, the finished cells are written. */
    int run(Study study) {

        require(
                csv == null
                        || html == null
                        || !csv.toAbsolutePath()
                                .normalize()
                                .equals(html.toAbsolutePath().normalize()),
                "--csv and --html name the same file.");
        List<StudyRow> rows = new ArrayList<>();
        Thread running = Thread.currentThread();
        Runnable stop = () -> {
            interrupted = true;
            running.interrupt();
        };
        try (Interruption interruption = new Interruption(
                stop,
                () -> "the study did not stop in time.",
                spec.commandLine().getErr())) {
            int status = fill(study, rows);
            return interruption.finish(ExitStatus.combine(status, rows.isEmpty() ? status : write(study, rows)));
        }
    }

    private int fill(Study study, List<StudyRow> rows) {
        try (SolverPool solvers = openPool();
                ProgressDisplay bar = ProgressDisplay.bar(spec.commandLine().getErr())) {
            Studies.run(study, solvers, new Studies.Listener() {
                @Override
                public void finished(StudyRow row) {
                    rows.add(row);
                    if (json) {
                        bar.erase();
                        spec.commandLine().getOut().println(Records.json(worded(row)));
                    }
                }

                @Override
                public void advanced(long done, long total) {
                    bar.draw(
                            (double) done / total,
                            () -> Text.number((double) done) + " of " + Text.count(total, "solve"));
                }
            });
            return rows.stream().allMatch(row -> row.number("runs") == 0)
                    ? statusWithNoDecision(rows.get(0))
                    : ExitStatus.DECIDED;
        } catch (InterruptedException | ExecutionException | SetupException | KafkaException e) {
            return interrupted
                    ? ExitStatus.STOPPED
                    : complain(
                            String.valueOf(
                                    (e instanceof ExecutionException ? Objects.requireNonNullElse(e.getCause(), e) : e)
                                            .getMessage()),
                            ExitStatus.FAILED);
        }
    }

    private SolverPool openPool() {
        if (!cluster) {
            return new LocalPool(Runtime.getRuntime().availableProcessors());
        }
        KafkaLogs.silence();
        return ClusterPool.open(ServiceSettings.fromEnvironment());
    }

    private static int statusWithNoDecision(StudyRow row) {
        return Stream.of(Status.values())
                .filter(status -> Words.of(status).equals(row.text("status")))
                .map(status -> ExitStatus.of(Result.empty(null, status, null)))
                .findFirst()
                .orElse(ExitStatus.FAILED);
    }

    private int write(Study study, List<StudyRow> rows) {
        List<Section> sections = new ArrayList<>(study.sections(rows));
        List<String> caveats = caveats(rows, study.cells().size());
        if (!json) {
            new Report(study.title(), sections)
                    .lines()
                    .forEach(spec.commandLine().getOut()::println);
        } else {
            study.summary(rows)
                    .ifPresent(summary -> spec.commandLine().getOut().println(Records.json(worded(summary))));
        }
        caveats.forEach(caveat -> complain(caveat, ExitStatus.DECIDED));
        try {
            if (csv != null) {
                List<String> keys = rows.stream()
                        .flatMap(row -> row.values().keySet().stream())
                        .distinct()
                        .toList();
                Stream<List<?>> cells = rows.stream()
                        .map(row -> keys.stream().map(worded(row)::get).toList());
                Files.write(csv, Records.csv(Stream.concat(Stream.of(keys), cells)));
            }
            if (html != null) {
                caveats.forEach(caveat -> sections.add(
                        0, new Section("", "Incomplete", Tone.CAUTION, List.of(Sentence.Emphasis.PLAIN.of(caveat)))));
                ReportFile.write(html, new Report(study.title(), sections), false);
            }
            return ExitStatus.DECIDED;
        } catch (IOException e) {
            return complain("Cannot write the report: " + e.getMessage(), ExitStatus.FAILED);
        }
    }

    private static List<String> caveats(List<StudyRow> rows, int cells) {
        List<String> caveats = new ArrayList<>();
        if (rows.size() < cells) {
            caveats.add("The study stopped after " + rows.size() + " of its " + cells + " cells.");
        }
        List<StudyRow> partial =
                rows.stream().filter(row -> row.number("unfinished") > 0).toList();
        if (!partial.isEmpty()) {
            long missing = partial.stream()
                    .mapToLong(row -> (long) row.number("unfinished"))
                    .sum();
            caveats.add("The figures leave out " + Text.count(missing, "unfinished run") + " in "
                    + Text.count(partial.size(), "cell") + ", of "
                    + Words.list(partial.stream()
                            .map(row -> row.text("method"))
                            .distinct()
                            .toList()) + ". JSON and CSV count them for each cell.");
        }
        return caveats;
    }

    /** The row's values, with its messages worded for the command. */
    private static Map<String, Object> worded(StudyRow row) {
        Map<String, Object> values = new LinkedHashMap<>(row.values());
        for (String key : List.of("reason", "verdict", "scope")) {
            values.replace(key, Advice.FLAGS.word(row.text(key)));
        }
        return values;
    }
}
