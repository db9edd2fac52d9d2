package dev.hedgerow.cli;

import dev.hedgerow.format.RequestReader;
import dev.hedgerow.service.Service;
import dev.hedgerow.service.client.JobClient;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.solve.Result;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.eclipse.microprofile.config.ConfigProvider;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description =
                "Starts the service, sends the two-variable example through Kafka, and keeps serving with a few more in its dashboard.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DemoCommand implements Callable<Integer> {
    private static final String EXAMPLE = "/examples/paper.json";

    @Spec
    private CommandSpec spec;

    @Option(names = "--exit", description = "Stop after the result.")
    private boolean exit;

    @Mixin
    private ResultPrinter printer;

    @Override
    public Integer call() {
        // On a thread of its own, since the main thread must stay free to act on Ctrl-C.
        Thread demo = new Thread(this::demonstrate, "demo");
        demo.setDaemon(true);
        return ServeCommand.serve(spec.commandLine().getErr(), demo::start);
    }

    private void demonstrate() {
        PrintWriter err = spec.commandLine().getErr();
        try {
            printer.print(sendExample(printer.json() ? err : spec.commandLine().getOut()));
            if (!exit) {
                sendMoreExamples();
            }
        } catch (IOException | RuntimeException e) {
            Service.stop(ServeCommand.explain(err, e));
            return;
        }
        err.println();
        err.println("Dashboard: " + dashboard() + (exit ? " (without --exit)" : ""));
        if (exit) {
            Service.stop(printer.exitStatus());
        } else {
            err.println("Still serving. Send a request with 'hedgerow submit FILE', or stop with Ctrl-C.");
        }
    }

    private static String dashboard() {
        var config = ConfigProvider.getConfig();
        String host = config.getValue("quarkus.http.host", String.class);
        String reachable = host.equals("0.0.0.0") || host.equals("::")
                ? "localhost"
                : host.contains(":") ? "[" + host + "]" : host;
        return "http://" + reachable + ":" + config.getValue("quarkus.http.port", String.class) + "/";
    }

    private static void sendMoreExamples() throws IOException {
        try (JobClient client = JobClient.connect(ServiceSettings.fromEnvironment())) {
            DemoJobs.all()
                    .forEach((id, request) -> client.submit(id, request, null).join());
        }
    }

    private static Result sendExample(PrintWriter out) throws IOException {
        ServiceSettings settings = ServiceSettings.fromEnvironment();
        try (InputStream example = Objects.requireNonNull(DemoCommand.class.getResourceAsStream(EXAMPLE));
                JobClient client = JobClient.connect(settings);
                ProgressDisplay display = ProgressDisplay.lines(out)) {
            byte[] request = example.readAllBytes();
            out.printf(
                    "Sending examples/paper.json to %s, and following %s:%n",
                    settings.topics().requests(), settings.topics().progress());
            Result result = client.submit(
                            RequestReader.idOf(request), request, event -> display.accept(event.progress()))
                    .join();
            out.println();
            return result;
        }
    }
}
