package dev.hedgerow.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.model.Observations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A pairs bootstrap through the launcher, with its cache filled. The time is the result's {@code seconds}: the fit, the
 * region, the search and their checks. Like a peer's, it leaves out the process's start and the reading of the table.
 */
final class FreshBootstrap {
    private static final int RUNS = 9;

    private final Launcher launcher;
    private final Observations table;
    private final String work;
    private final List<String> arguments;
    private final List<Entrant> solves = new ArrayList<>();
    private final List<Double> commandSeconds = new ArrayList<>();

    FreshBootstrap(Launcher launcher, Estimator estimator, Observations table) throws IOException {
        List<String> names = table.columns().subList(0, table.columns().size() - 1);
        String model = "Maximize\n 0 " + String.join(" + 0 ", names) + "\nSubject To\n budget: "
                + String.join(" + ", names) + " <= 1\nEnd\n";
        this.launcher = launcher;
        this.table = table;
        this.work = String.format(
                "%s pairs bootstrap, %,d x %d, 1,000 replicates", Words.of(estimator), table.rowCount(), names.size());
        this.arguments = List.of(
                "--model=" + launcher.write("model.lp", model),
                "--data=" + launcher.write("table.csv", csv(table)),
                "--estimator=" + Words.of(estimator),
                "--region=bootstrap",
                "--scheme=pairs",
                "--json");
        launcher.solve(arguments);
        launcher.awaitClassData();
    }

    String work() {
        return work;
    }

    /** The median of nine processes. */
    Entrant median() throws IOException {
        runUntil(RUNS);
        return solves.get(RUNS / 2);
    }

    /** Prints the ratio to a peer. Half of our runs come before the peer's and half after, since the load drifts. */
    void beside(String script, String... options) throws IOException, InterruptedException {
        runUntil(RUNS / 2);
        List<Entrant> peers = SyntheticTable.enter(script, table, options);
        Peers.print(new Peers.Standing(work, List.of(median()), peers, Peers.SAMPLING));
        System.out.printf(
                "  Our %d runs took %.0f to %.0f ms. The whole command, with its start and reading, took %.0f ms in the median.%n",
                RUNS,
                1e3 * solves.get(0).seconds(),
                1e3 * solves.get(RUNS - 1).seconds(),
                1e3 * commandSeconds.get(RUNS / 2));
    }

    private void runUntil(int runs) throws IOException {
        while (solves.size() < runs) {
            long start = System.nanoTime();
            String output = launcher.solve(arguments);
            commandSeconds.add((System.nanoTime() - start) / 1e9);
            JsonNode result = new ObjectMapper().readTree(output);
            if (!result.path("status").asText().equals("optimal")) {
                throw new IllegalStateException("A wrong answer: " + output);
            }
            double[] errors = result.at("/fit/standardErrors")
                    .valueStream()
                    .mapToDouble(JsonNode::asDouble)
                    .toArray();
            solves.add(
                    new Entrant("Hedgerow, fresh process", result.get("seconds").asDouble(), errors));
        }
        solves.sort(Comparator.comparingDouble(Entrant::seconds));
        commandSeconds.sort(Comparator.naturalOrder());
    }

    /** Every digit is written, so the command reads the numbers that the peer gets. */
    private static CharSequence csv(Observations table) {
        double[][] columns = IntStream.range(0, table.columns().size())
                .mapToObj(table::column)
                .toArray(double[][]::new);
        StringBuilder text = new StringBuilder(String.join(",", table.columns()));
        for (int i = 0; i < table.rowCount(); i++) {
            for (int j = 0; j < columns.length; j++) {
                text.append(j == 0 ? '\n' : ',').append(columns[j][i]);
            }
        }
        return text.append('\n');
    }
}
