package dev.hedgerow.format.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.job.Warning;
import dev.hedgerow.model.Observations;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Tables with rows of totals and statistics, worked out here by Commons Math, must read as they do without them. */
class SummaryRowsTest {
    private static final List<ToDoubleFunction<DescriptiveStatistics>> STATISTICS = List.of(
            DescriptiveStatistics::getSum,
            DescriptiveStatistics::getMean,
            DescriptiveStatistics::getMin,
            DescriptiveStatistics::getMax,
            DescriptiveStatistics::getStandardDeviation,
            DescriptiveStatistics::getN,
            column -> column.getPercentile(50));

    private static List<double[]> weeks(Random random, int count) {
        return Stream.generate(() -> {
                    double[] row = {random.nextInt(5, 60), random.nextInt(5, 60), random.nextInt(5, 60), 0};
                    row[3] = Math.rint(3000 * row[0] + 7000 * row[1] + 9000 * row[2] + 20_000 * random.nextGaussian())
                            / 100;
                    return row;
                })
                .limit(count)
                .toList();
    }

    private static String line(String label, double[] row) {
        return label
                + Arrays.stream(row)
                        .mapToObj(value -> "," + Math.rint(100 * value) / 100)
                        .collect(Collectors.joining()) + "\n";
    }

    private static String summary(String label, List<double[]> block, int statistic) {
        return line(
                label,
                IntStream.range(0, 4)
                        .mapToObj(j -> new DescriptiveStatistics(
                                block.stream().mapToDouble(row -> row[j]).toArray()))
                        .mapToDouble(STATISTICS.get(statistic))
                        .toArray());
    }

    private static String lines(List<double[]> block, boolean labelled) {
        return block.stream()
                .map(row -> line(labelled ? "W" + (int) row[0] : "", row))
                .collect(Collectors.joining());
    }

    private static Observations read(String body, List<Warning> warnings) throws IOException {
        TableOptions options = new TableOptions(List.of("a", "b", "c"), null, null, null);
        return Tables.read(new StringReader(",a,b,c,y\n" + body), options, warnings::add);
    }

    private static void assertOnly(List<double[]> rows, String body) throws IOException {
        assertThat(read(body, new ArrayList<>()).column(3))
                .as(body)
                .containsExactly(rows.stream().mapToDouble(row -> row[3]).toArray());
    }

    private static void assertOnlyOrSuspect(List<double[]> rows, String body) throws IOException {
        List<Warning> warnings = new ArrayList<>();
        assertThat(read(body, warnings).column(3))
                .containsSubsequence(rows.stream().mapToDouble(row -> row[3]).toArray());
        if (warnings.stream().noneMatch(warning -> warning.code().equals("suspect_rows"))) {
            assertOnly(rows, body);
        }
    }

    @Property(tries = 150, seed = "1")
    void subtotalsAreLeftOutAboveOrBelowTheirBlocks(
            @ForAll long seed, @ForAll boolean labelled, @ForAll boolean above, @ForAll boolean grandAbove)
            throws IOException {
        Random random = new Random(seed);
        int size = random.nextInt(3, 14);
        List<double[]> rows = weeks(random, size * random.nextInt(2, 9));
        StringBuilder body = new StringBuilder();
        for (int from = 0; from < rows.size(); from += size) {
            List<double[]> block = rows.subList(from, from + size);
            String total = summary(labelled ? "Σύνολο" : "", block, 0);
            body.append(above ? total + lines(block, labelled) : lines(block, labelled) + total);
        }
        String grand = summary(labelled ? "合計" : "", rows, 0);

        assertOnly(rows, grandAbove ? grand + body : body + grand);
    }

    @Property(tries = 200, seed = "2")
    void statisticsAreLeftOutOrSuspectInAnyOrderAtEitherEnd(
            @ForAll long seed, @ForAll boolean labelled, @ForAll boolean above) throws IOException {
        Random random = new Random(seed);
        List<double[]> rows = weeks(random, random.nextInt(20, 200));
        // With no label, a median cannot be told from a typical row.
        List<Integer> chosen =
                new ArrayList<>(IntStream.range(0, labelled ? 7 : 6).boxed().toList());
        Collections.shuffle(chosen, random);
        String summaries = chosen.stream()
                .limit(random.nextInt(1, 7))
                .map(k -> summary(labelled ? "Kennzahl" : "", rows, k))
                .collect(Collectors.joining());

        assertOnlyOrSuspect(rows, above ? summaries + lines(rows, labelled) : lines(rows, labelled) + summaries);
    }

    @Property(tries = 300, seed = "3")
    void noObservationIsTakenForASummary(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int levels = List.of(2, 3, 5, 20).get(random.nextInt(4));
        int step = List.of(1, 10, 50).get(random.nextInt(3));
        double noise = random.nextInt(3);
        List<double[]> rows = Stream.generate(() -> {
                    double[] row = random.ints(4, 0, levels)
                            .mapToDouble(level -> level * step)
                            .toArray();
                    row[3] = Math.rint(row[0] + 2 * row[1] + row[2] + noise * random.nextGaussian());
                    return row;
                })
                .limit(random.nextInt(6, 400))
                .toList();

        assertOnly(rows, lines(rows, false));
    }

    @Property(tries = 50, seed = "4")
    void aRecurringNameIsNoSummary(@ForAll long seed) throws IOException {
        List<double[]> rows = weeks(new Random(seed), 24);
        List<String> names = List.of("Ashby", "Holt", "Irby", seed % 2 == 0 ? "Total Grain Co" : "Grand Rapids");
        String body = IntStream.range(0, rows.size())
                .mapToObj(k -> line(names.get(k % 4), rows.get(k)))
                .collect(Collectors.joining());
        List<Warning> warnings = new ArrayList<>();

        assertThat(read(body, warnings).column(3)).hasSize(24);
        assertThat(warnings).isEmpty();
    }

    @Example
    void aLongTableOfSmallIntegersKeepsEveryRow() throws IOException {
        Random random = new Random(5);
        List<double[]> rows = Stream.generate(
                        () -> random.ints(4, 0, 10).asDoubleStream().toArray())
                .limit(5_000)
                .toList();

        assertOnly(rows, lines(rows, false));
    }

    @Example
    void aTotalOfHiddenRowsIsKeptAndSuspect() throws IOException {
        List<double[]> rows = weeks(new Random(6), 20);
        List<Warning> warnings = new ArrayList<>();

        Observations table = read(lines(rows.subList(0, 12), true) + summary("Q1 Total", rows, 0), warnings);

        assertThat(table.column(3)).hasSize(13);
        assertThat(warnings)
                .containsExactly(new Warning(
                        "suspect_rows",
                        "Kept 1 row that may hold totals or statistics of other rows: line 14."
                                + " Delete any row that is a total or a statistic."));
    }
}
