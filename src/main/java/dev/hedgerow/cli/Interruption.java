package dev.hedgerow.cli;

import java.io.PrintWriter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** At Ctrl-C or SIGTERM, cancels the jobs and keeps the process alive while their results are printed. */
final class Interruption implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 10;

    private final Thread hook = new Thread(this::interrupt, "cancel");
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private final Supplier<CompletableFuture<Void>> cancel;
    private final PrintWriter err;
    private volatile boolean interrupted;

    Interruption(Supplier<CompletableFuture<Void>> cancel, PrintWriter err) {
        this.cancel = cancel;
        this.err = err;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** A job is either sent before the cancel, or not at all. */
    synchronized void unlessInterrupted(Runnable send) {
        if (!interrupted) {
            send.run();
        }
    }

    /** Says that everything is printed, and with which status the process must end. */
    int finish(int exitStatus) {
        status.complete(exitStatus);
        return exitStatus;
    }

    @Override
    public void close() {
        status.complete(ExitStatus.FAILED);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and will end the process.
        }
    }

    private synchronized CompletableFuture<Void> cancelAllSent() {
        return cancel.get();
    }

    private void interrupt() {
        interrupted = true;
        err.println("hedgerow: cancelling.");
        // On another thread, since a client blocks while the broker is away.
        CompletableFuture<Void> accepted =
                CompletableFuture.runAsync(() -> cancelAllSent().join());
        int exitStatus = ExitStatus.STOPPED;
        try {
            exitStatus = status.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException | ExecutionException e) {
            err.println(
                    accepted.isDone() && !accepted.isCompletedExceptionally()
                            ? "hedgerow: no result yet. Kafka has the cancel, and the job will end when a worker takes it."
                            : "hedgerow: Kafka did not take the cancel, so the job may still run.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // Only halt can replace the signal's exit status with the job's.
        Runtime.getRuntime().halt(exitStatus);
    }
}
