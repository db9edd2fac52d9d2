package dev.hedgerow.cli;

import dev.hedgerow.format.Records;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.service.client.ClusterPool;
import dev.hedgerow.service.kafka.KafkaLogs;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.solve.Result;
import dev.hedgerow.study.LocalPool;
import dev.hedgerow.study.Row;
import dev.hedgerow.study.Section;
import dev.hedgerow.study.SolverPool;
import dev.hedgerow.study.Studies;
import dev.hedgerow.study.Study;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

    @Option(names = "--csv", paramLabel = "FILE", description = "Also write a row for each cell.")
    private @Nullable Path csv;

    @Option(names = "--html", paramLabel = "FILE", description = "Also write a self-contained report with plots.")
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
        spec.commandLine().getErr().println("hedgerow: " + Words.printable(message));
        return status;
    }

    /** Whatever ends the study, the finished cells are written. */
    int run(Study study) {
        requireWritable(csv);
        requireWritable(html);
        require(
                csv == null
                        || html == null
                        || !csv.toAbsolutePath()
                                .normalize()
                                .equals(html.toAbsolutePath().normalize()),
                "--csv and --html name the same file.");
        List<Row> rows = new ArrayList<>();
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

    private int fill(Study study, List<Row> rows) {
        try (SolverPool solvers = openPool();
                ProgressDisplay bar = ProgressDisplay.bar(spec.commandLine().getErr())) {
            Studies.run(study, solvers, new Studies.Listener() {
                @Override
                public void finished(Row row) {
                    rows.add(row);
                    if (json) {
                        bar.erase();
                        spec.commandLine().getOut().println(Records.json(row.values()));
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

    private static int statusWithNoDecision(Row row) {
        return Stream.of(Status.values())
                .filter(status -> Words.of(status).equals(row.text("status")))
                .map(status -> ExitStatus.of(Result.empty(null, status, null)))
                .findFirst()
                .orElse(ExitStatus.FAILED);
    }

    private int write(Study study, List<Row> rows) {
        List<Section> sections = study.sections(rows);
        List<String> caveats = caveats(rows, study.cells().size());
        if (!json) {
            StudyText.lines(study.title(), sections).forEach(spec.commandLine().getOut()::println);
        } else {
            study.summary(rows)
                    .ifPresent(summary -> spec.commandLine().getOut().println(Records.json(summary.values())));
        }
        caveats.forEach(caveat -> complain(caveat, ExitStatus.DECIDED));
        try {
            if (csv != null) {
                List<String> keys = rows.stream()
                        .flatMap(row -> row.values().keySet().stream())
                        .distinct()
                        .toList();
                Files.write(
                        csv,
                        Records.csv(Stream.concat(
                                Stream.of(keys),
                                rows.stream()
                                        .map(row -> keys.stream()
                                                .map(row.values()::get)
                                                .toList()))));
            }
            if (html != null) {
                Files.write(html, StudyHtml.of(study.title(), caveats, sections).getBytes(StandardCharsets.UTF_8));
            }
            return ExitStatus.DECIDED;
        } catch (IOException e) {
            return complain("Cannot write the report: " + e.getMessage(), ExitStatus.FAILED);
        }
    }

    private static List<String> caveats(List<Row> rows, int cells) {
        List<String> caveats = new ArrayList<>();
        if (rows.size() < cells) {
            caveats.add("The study stopped after " + rows.size() + " of its " + cells + " cells.");
        }
        List<Row> partial =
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

    /** Before the study, so that its work is not lost; an earlier report stays until there is a new one. */
    private void requireWritable(@Nullable Path file) {
        if (file != null) {
            Path folder = file.toAbsolutePath().getParent();
            require(!Files.isDirectory(file), "Cannot write \"" + file + "\": it is a folder.");
            require(
                    folder != null && Files.isDirectory(folder),
                    "Cannot write \"" + file + "\": its folder does not exist.");
            require(
                    Files.isWritable(Files.exists(file) ? file : Objects.requireNonNull(folder)),
                    "Cannot write \"" + file + "\": permission denied.");
        }
    }
}
