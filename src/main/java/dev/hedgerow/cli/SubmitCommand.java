package dev.hedgerow.cli;

import dev.hedgerow.format.ProgressEvent;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.service.client.JobClient;
import dev.hedgerow.service.kafka.KafkaLogs;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.solve.Result;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "submit",
        description = "Sends requests to the service through Kafka, follows their progress and prints the results.",
        footer =
                "%nCtrl-C cancels the jobs, and prints their best decisions so far.%nThe cluster is KAFKA_BOOTSTRAP_SERVERS, or else the broker of a 'hedgerow serve' on this machine.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SubmitCommand implements Callable<Integer> {
    private static final int SILENCE_SECONDS = 10;

    @Spec
    private CommandSpec spec;

    @Mixin
    private InputOptions options;

    @Mixin
    private ResultPrinter printer;

    @Option(names = "--priority", description = "Send the jobs as urgent, so that they go ahead of waiting ones.")
    private boolean priority;

    private final AtomicBoolean fallbackReported = new AtomicBoolean();
    private volatile boolean cancelAccepted;

    @Override
    public Integer call() {
        List<Input> inputs = options.inputs();
        PrintWriter err = spec.commandLine().getErr();
        KafkaLogs.silence();
        try (JobClient client = JobClient.connect(ServiceSettings.fromEnvironment())) {
            List<Sent> jobs = new CopyOnWriteArrayList<>();
            try (Interruption interruption = new Interruption(() -> cancel(client, jobs), this::whyLate, err)) {
                // All are sent before any is awaited, so that the workers solve them side by side.
                inputs.forEach(input -> interruption.unlessInterrupted(() -> jobs.add(new Sent(client, input))));
                jobs.forEach(job -> printer.print(job.await(err)));
                return interruption.finish(ExitStatus.combine(
                        printer.exitStatus(), jobs.size() < inputs.size() ? ExitStatus.STOPPED : ExitStatus.DECIDED));
            }
        } catch (SetupException e) {
            return ServeCommand.explain(err, e);
        }
    }

    private void cancel(JobClient client, List<Sent> jobs) {
        CompletableFuture.allOf(jobs.stream()
                        .filter(job -> !job.result.isDone())
                        .map(job -> job.id)
                        .distinct()
                        .map(client::cancel)
                        .toArray(CompletableFuture<?>[]::new))
                .join();
        cancelAccepted = true;
    }

    private void reportFallback() {
        if (!fallbackReported.getAndSet(true)) {
            spec.commandLine()
                    .getErr()
                    .println(
                            "hedgerow: sent without priority, because the priority topic is missing or does not take this user's request.");
        }
    }

    private String whyLate() {
        return cancelAccepted
                ? "no result yet. Kafka has the cancel, and the job will end when a worker takes it."
                : "Kafka did not take the cancel, so the job may still run.";
    }

    /** A job on its way. Its progress shows only while it is the one being waited for. */
    private final class Sent {
        private final CompletableFuture<Boolean> heardOf = new CompletableFuture<>();
        private final CompletableFuture<Result> result;
        private final String id;
        private volatile @Nullable ProgressDisplay display;

        Sent(JobClient client, Input input) {
            result = send(client, input).whenComplete((answer, failure) -> heardOf.complete(true));
            id = input.id();
        }

        Result await(PrintWriter err) {
            if (!heardOf.completeOnTimeout(false, SILENCE_SECONDS, TimeUnit.SECONDS)
                    .join()) {
                err.println("hedgerow: no worker has started the job yet. It waits in Kafka until a service is free.");
            }
            try (ProgressDisplay bar = ProgressDisplay.bar(err)) {
                display = bar;
                return result.join();
            }
        }

        private CompletableFuture<Result> send(JobClient client, Input input) {
            try {
                byte[] message = input.message();
                CompletableFuture<Result> answer = priority
                        ? client.submitUrgent(input.id(), message, this::show, SubmitCommand.this::reportFallback)
                        : client.submit(input.id(), message, this::show);
                return answer.exceptionally(failure -> Result.failed(input.id(), String.valueOf(failure.getMessage())));
            } catch (Rejection rejection) {
                return CompletableFuture.completedFuture(Result.rejected(input.id(), rejection));
            }
        }

        private void show(ProgressEvent event) {
            heardOf.complete(true);
            ProgressDisplay shown = display;
            if (shown != null) {
                shown.accept(event.progress());
            }
        }
    }
}
