package dev.hedgerow.bench;

import dev.hedgerow.job.Status;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.search.MeasuredRows;
import dev.hedgerow.solve.EstimatedConstraint;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The search under estimated rows, beside a solver of the same cone program. No time includes the fits. */
final class RowsContest {
    /** After three seconds the JIT compiler is still at work on the larger models. */
    private static final long WARM_UP_NANOS = 10_000_000_000L;

    private static final int RUNS = 11;
    private static final double AGREEMENT = 2e-5;

    private RowsContest() {}

    static void cones(List<String> arguments) throws Exception {
        beside("clarabel", "cones", arguments);
    }

    static void sparse(List<String> arguments) throws Exception {
        beside("ecos", "sparse", arguments);
    }

    static void knapsacks(List<String> arguments) throws Exception {
        beside("scip", "knapsacks", arguments);
    }

    static void growth(List<String> arguments) throws Exception {
        List<Row> rows = beside("clarabel", "banded", arguments);
        Row few = rows.get(0);
        Row many = rows.get(1);
        System.out.printf(
                Locale.ROOT,
                "Ten times the rows take %.1f times as long warm, %.1f in a second solve, and %.1f in Clarabel.%n",
                many.warm() / few.warm(),
                many.second() / few.second(),
                many.peer() / few.peer());
    }

    /** One model's times, in seconds. */
    private record Row(double warm, double second, double peer) {}

    private static Map<String, Request> models(String group, List<String> arguments) throws IOException {
        Map<String, Request> models = new LinkedHashMap<>();
        switch (group) {
            case "sparse" -> models.put("2,000 variables, 20 rows of 20", staircase());
            case "banded" -> {
                models.put("100 banded rows of 10", MeasuredRows.banded(100, 1));
                models.put("1,000 banded rows of 10", MeasuredRows.banded(1_000, 1));
            }
            case "knapsacks" -> {
                for (int rows : new int[] {1, 3}) {
                    for (int seed = 1; seed <= 3; seed++) {
                        models.put("knapsack 30 x " + rows + ", seed " + seed, MeasuredRows.knapsack(30, rows, seed));
                    }
                }
                models.put("15 amounts with setups x 2", MeasuredRows.setups(15, 2, 1));
            }
            default -> SharedCase.read(arguments, group).forEach(each -> models.put(each.name(), each.request()));
        }
        return models;
    }

    /** A plan over periods, in which every twentieth capacity was measured. */
    private static Request staircase() {
        Request request = Scale.staircase(2_005).withEvidence(null);
        LinearProgram model = request.model();
        request = request.withModel(new LinearProgram(
                model.sense(),
                model.variables().stream()
                        .map(variable -> variable.cost() == null ? variable.costing(1.5) : variable)
                        .toList(),
                model.constraints(),
                0));
        Observations table = SyntheticTable.of(100, 20);
        for (int i = 0; i < model.constraints().size(); i += 20) {
            Constraint row = model.constraints().get(i);
            List<String> names = IntStream.rangeClosed(0, 20)
                    .mapToObj(term ->
                            term < 20 ? model.variables().get(row.column(term)).name() : "y")
                    .toList();
            request = request.withEstimatedConstraint(
                    row.name(),
                    EstimatedConstraint.of(Observations.ofColumns(
                            names,
                            IntStream.rangeClosed(0, 20).mapToObj(table::column).toArray(double[][]::new))));
        }
        return request;
    }

    private static List<Row> beside(String solver, String group, List<String> arguments) throws Exception {
        System.out.printf(
                "Warm: the median of %d searches, after %d s of them. Second: the second search of a new JVM.%n"
                        + "A ratio is the peer's time over ours.%n%n%-32s%10s%11s%13s%12s%14s%19s%n",
                RUNS,
                WARM_UP_NANOS / 1_000_000_000L,
                "model",
                "warm ms",
                "second ms",
                solver + " ms",
                "ratio warm",
                "ratio second",
                "optima differ by");
        List<Row> rows = new ArrayList<>();
        for (Map.Entry<String, Request> model : models(group, arguments).entrySet()) {
            Request request = model.getValue();
            Result result = warm(request);
            Entrant ours = new Entrant("Hedgerow", result.work().searchSeconds(), new double[] {result.objective()});
            Entrant peer = new ConeProgram(request.model(), result)
                    .enter("cone.py", solver)
                    .get(0);
            Entrant second = Entrant.ofFreshProcess(
                    RowsContest.class,
                    Stream.concat(Stream.of(group, model.getKey()), arguments.stream())
                            .toArray(String[]::new));
            double difference = Math.max(peer.differenceFrom(ours), second.differenceFrom(ours));
            rows.add(new Row(ours.seconds(), second.seconds(), peer.seconds()));
            System.out.printf(
                    Locale.ROOT,
                    "%-32s%10.2f%11.2f%13.2f%12.2f%14.2f%19.1e%n",
                    model.getKey(),
                    1e3 * ours.seconds(),
                    1e3 * second.seconds(),
                    1e3 * peer.seconds(),
                    peer.seconds() / ours.seconds(),
                    peer.seconds() / second.seconds(),
                    difference);
            if (!(difference <= AGREEMENT)) {
                throw new IllegalStateException("The optima of " + model.getKey() + " differ.");
            }
        }
        return rows;
    }

    private static Result warm(Request request) {
        for (long end = System.nanoTime() + WARM_UP_NANOS; System.nanoTime() < end; ) {
            proved(request);
        }
        return Stream.generate(() -> proved(request))
                .limit(RUNS)
                .sorted(Comparator.comparingDouble(result -> result.work().searchSeconds()))
                .toList()
                .get(RUNS / 2);
    }

    /** A process's second search. The arguments are the group, the model, and the folder if the group needs one. */
    public static void main(String[] arguments) throws IOException {
        Request request = models(arguments[0], List.of(arguments).subList(2, arguments.length))
                .get(arguments[1]);
        proved(request);
        Result result = proved(request);
        System.out.println("Hedgerow\t" + result.work().searchSeconds() + "\t" + result.objective());
    }

    static Result proved(Request request) {
        Result result = new Solver().solve(request);
        if (result.status() != Status.OPTIMAL) {
            throw new IllegalStateException("The search ended " + result.status());
        }
        return result;
    }
}
