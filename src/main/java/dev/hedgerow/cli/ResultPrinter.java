package dev.hedgerow.cli;

import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Words;
import dev.hedgerow.report.Advice;
import dev.hedgerow.report.ResultReport;
import dev.hedgerow.solve.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--html",
            paramLabel = "FILE",
            converter = ReportFile.class,
            description = "Also write the report as a self-contained page.")
    private @Nullable Path html;

    private boolean printedBefore;
    private int exitStatus = ExitStatus.DECIDED;

    boolean json() {
        return json;
    }

    void print(Result result) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(new String(ResultJson.write(result, Advice.FLAGS::word), StandardCharsets.UTF_8));
        } else {
            if (printedBefore) {
                out.println();
            }
            ResultReport.of(result).lines().forEach(out::println);
        }
        out.flush();
        try {
            if (html != null) {
                ReportFile.write(html, ResultReport.of(result), printedBefore);
            }
        } catch (IOException e) {
            PrintWriter err = spec.commandLine().getErr();
            err.println("hedgerow: " + Words.printable("Cannot write the report: " + e.getMessage()));
            exitStatus = ExitStatus.FAILED;
        }
        printedBefore = true;
        exitStatus = ExitStatus.combine(exitStatus, ExitStatus.of(result));
    }

    int exitStatus() {
        return exitStatus;
    }
}
