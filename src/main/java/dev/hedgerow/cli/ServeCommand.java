package dev.hedgerow.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.hedgerow.job.Words;
import dev.hedgerow.service.Service;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.service.telemetry.Telemetry;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = "Runs the service, with its own Kafka broker unless a cluster is named.",
        footerHeading = "%nEnvironment:%n",
        footer = {
            "  KAFKA_BOOTSTRAP_SERVERS  The cluster. Default: none, which starts the embedded broker.",
            "  HEDGEROW_BROKER_PORT     The embedded broker's port, on 127.0.0.1. Default: 9092.",
            "  HEDGEROW_DATA_DIR        The embedded broker's log. Default: hedgerow in your data folder.",
            "  HEDGEROW_WORKERS         Jobs that run at once. Default: the number of cores.",
            "  QUARKUS_HTTP_PORT        The dashboard, the API, health and metrics. Default: 8080.",
            "docs/service.md lists the rest."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        try {
            ServiceSettings.fromEnvironment().requireClusterInPod();
        } catch (SetupException e) {
            return explain(err, e);
        }
        return serve(err, () -> {});
    }

    static int serve(PrintWriter err, Runnable whenServing) {
        try {
            boolean json = Telemetry.configure(System.getenv());
            return Service.run(notice -> err.println(json ? asLogLine(notice) : notice), whenServing);
        } catch (SetupException e) {
            return explain(err, e);
        }
    }

    /** Notices begin before the logging system does, but must not break a stream of JSON lines. */
    private static String asLogLine(String notice) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("timestamp", Instant.now().toString())
                .put("level", "INFO")
                .put("message", notice)
                .toString();
    }

    static int explain(PrintWriter err, Throwable failure) {
        err.println("hedgerow: " + Words.printable(String.valueOf(failure.getMessage())));
        return ExitStatus.FAILED;
    }
}
