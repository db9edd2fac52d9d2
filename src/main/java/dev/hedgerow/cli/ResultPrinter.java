package dev.hedgerow.cli;

import dev.hedgerow.format.ResultJson;
import dev.hedgerow.solve.Result;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints results as reports or as JSON lines, and keeps the exit status that they add up to. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ResultPrinter {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--json", description = "Print each result as one line of JSON, and nothing else.")
    private boolean json;

    private boolean printedBefore;
    private int exitStatus = ExitStatus.DECIDED;

    boolean json() {
        return json;
    }

    void print(Result result) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(new String(ResultJson.write(result), StandardCharsets.UTF_8));
        } else {
            if (printedBefore) {
                out.println();
            }
            out.println(String.join(System.lineSeparator(), Report.of(result)));
        }
        out.flush();
        printedBefore = true;
        exitStatus = ExitStatus.combine(exitStatus, ExitStatus.of(result));
    }

    int exitStatus() {
        return exitStatus;
    }
}
