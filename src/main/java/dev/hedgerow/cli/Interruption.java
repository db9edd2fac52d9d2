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
    private final Runnable cancel;
    private final Supplier<String> whyLate;
    private final PrintWriter err;
    private volatile boolean interrupted;

    /** The cancel may block. If the results do not follow in time, the user is told why. */
    Interruption(Runnable cancel, Supplier<String> whyLate, PrintWriter err) {
        this.whyLate = whyLate;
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

    private synchronized void cancelAllSent() {
        cancel.run();
    }

    private void interrupt() {
        interrupted = true;
        err.println("hedgerow: cancelling.");
        // On another thread, since a client blocks while the broker is away.
        var unused = CompletableFuture.runAsync(this::cancelAllSent);
        int exitStatus = ExitStatus.STOPPED;
        try {
            exitStatus = status.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException | ExecutionException e) {
            err.println("hedgerow: " + whyLate.get());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // Only halt can replace the signal's exit status with the job's.
        Runtime.getRuntime().halt(exitStatus);
    }
}
