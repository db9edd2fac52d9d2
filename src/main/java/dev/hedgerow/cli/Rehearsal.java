package dev.hedgerow.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Runs one small job of each common kind, so that the launcher can list and cache the classes that they load. */
final class Rehearsal {
    private static final String BAKERY = "--model examples/bakery/model.json --data scratch/long.csv";
    private static final String MEDIA = "--model examples/media/budget.lp --data examples/media/weeks.csv"
            + " --controls week,competitor,event --baseline examples/media/today.csv";
    private static final String FERTILISER =
            "--model examples/fertiliser/field.lp --data examples/fertiliser/plots.csv --response wheat";

    private static final List<String> JOBS = List.of(
            "examples/paper.json examples/bakery/request.json",
            BAKERY + " --region bootstrap --scheme pairs --replicates 100 --json",
            BAKERY + " --region bootstrap --scheme pairs --replicates 100 --estimator lad",
            BAKERY + " --region jackknife --radius tight",
            "--model examples/workshop/plan.lp --data examples/workshop/months.csv --region bootstrap",
            MEDIA + " --within hull --html scratch/report.html",
            MEDIA + " --auto --json",
            "--model examples/purchasing/feed.lp --samples examples/purchasing/prices.csv --errors ar1",
            "--model examples/blending/mix.lp --constraint-samples protein=examples/blending/protein.csv --target next",
            FERTILISER + " --auto",
            FERTILISER + " --shape smooth --json");

    /** Enough rows for the code that only a long table reaches. */
    private static final int ROWS = 20_000;

    private Rehearsal() {}

    /** Takes the folder of the examples, and a folder to write in. */
    public static void main(String[] args) throws IOException {
        System.exit(run(Path.of(args[0]), Path.of(args[1]), new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
    }

    /** Gives the exit status of all the jobs together. */
    static int run(Path examples, Path scratch, PrintWriter err) throws IOException {
        Files.writeString(scratch.resolve("long.csv"), longTable());
        int status = ExitStatus.DECIDED;
        for (String job : JOBS) {
            String[] words = Stream.of(("solve " + job).split(" "))
                    .map(word -> word.contains("scratch/")
                            ? word.replace("scratch/", scratch + "/")
                            : word.replace("examples/", examples + "/"))
                    .toArray(String[]::new);
            status = ExitStatus.combine(status, Main.run(new PrintWriter(Writer.nullWriter()), err, words));
        }
        return status;
    }

    private static String longTable() {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder table = new StringBuilder("sourdough,baguette,croissant,rye,brioche,margin\n");
        for (int row = 0; row < ROWS; row++) {
            double margin = 100 * random.nextGaussian();
            for (int product = 0; product < 5; product++) {
                double trays = random.nextDouble(50);
                margin += (30 + product) * trays;
                table.append(trays).append(',');
            }
            table.append(margin).append('\n');
        }
        return table.toString();
    }
}
