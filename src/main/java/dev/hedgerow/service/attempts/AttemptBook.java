package dev.hedgerow.service.attempts;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The attempts in one partition, for as long as this process holds it. Changes are written one snapshot at a time, so
 * a burst of small jobs costs few records.
 */
public final class AttemptBook {
    public static final int DEATHS_BEFORE_ALONE = 2;
    public static final int DEATHS_ALONE_BEFORE_FAILING = 2;

    private static final long RETRY_MILLIS = 500;

    /** A job that ends sooner, and that nobody suspects, may cost no record at all. */
    private static final long LAZY_MILLIS = 10;

    /** How a request may run, given its past. */
    public enum Verdict {
        WITH_OTHERS,
        ALONE,
        NEVER_AGAIN
    }

    private final Function<Snapshot, CompletionStage<?>> writer;
    private final NavigableMap<Long, Snapshot.Entry> entries = new TreeMap<>();
    private final boolean afterDeath;
    private @Nullable String owner;
    private @Nullable CompletableFuture<Void> nextWrite;
    private List<Snapshot.Entry> lastSent = List.of();
    private boolean checkDue;
    private boolean writing;
    private boolean ownershipWritten;
    private boolean closed;

    /** Whatever another process left running when it failed to let go was running at a death. */
    AttemptBook(String process, Snapshot last, Function<Snapshot, CompletionStage<?>> writer) {
        this.owner = process;
        this.writer = writer;
        afterDeath = last.owner() != null && !process.equals(last.owner());
        for (Snapshot.Entry entry : last.requests()) {
            keepIfBlamed(afterDeath ? entry.afterDeath() : entry.idle());
        }
    }

    public synchronized Verdict verdict(long offset) {
        Snapshot.Entry entry = entry(offset);
        if (entry.deathsAlone() >= DEATHS_ALONE_BEFORE_FAILING) {
            return Verdict.NEVER_AGAIN;
        }
        return entry.deaths() >= DEATHS_BEFORE_ALONE ? Verdict.ALONE : Verdict.WITH_OTHERS;
    }

    /**
     * Marks a request as running, and returns what the job must wait for first. A job that kills at once may outrun
     * its mark, so those that could have done so before wait for it. Others need not.
     *
     * @param inherited whether the request was there before this process took the partition
     */
    public synchronized CompletableFuture<Void> begin(long offset, boolean alone, boolean inherited) {
        Snapshot.Entry entry = entry(offset);
        boolean suspect = !ownershipWritten || entry.deaths() > 0 || (afterDeath && inherited);
        entries.put(offset, new Snapshot.Entry(offset, entry.deaths(), entry.deathsAlone(), true, alone));
        return suspect ? write() : writeSoon();
    }

    /** Marks a request as not running. Its deaths stay until it is committed, since it may yet be delivered again. */
    public synchronized CompletableFuture<Void> end(long offset) {
        Snapshot.Entry entry = entry(offset);
        keepIfBlamed(entry.idle());
        return entry.deaths() > 0 ? write() : writeSoon();
    }

    synchronized void forgetBefore(long committed) {
        entries.headMap(committed).clear();
    }

    /** Lets go in good order: the next owner counts no death. */
    synchronized CompletableFuture<Void> release() {
        List.copyOf(entries.values()).forEach(entry -> keepIfBlamed(entry.idle()));
        owner = null;
        CompletableFuture<Void> written = write();
        closed = true;
        return written;
    }

    /** Writes no more, because the partition may have a new owner already. */
    synchronized void drop() {
        closed = true;
        if (nextWrite != null) {
            nextWrite.complete(null);
            nextWrite = null;
        }
    }

    private Snapshot.Entry entry(long offset) {
        return entries.getOrDefault(offset, new Snapshot.Entry(offset, 0, 0, false, false));
    }

    private void keepIfBlamed(Snapshot.Entry entry) {
        if (entry.deaths() > 0) {
            entries.put(entry.offset(), entry);
        } else {
            entries.remove(entry.offset());
        }
    }

    /** Gives nothing to wait for. */
    private CompletableFuture<Void> writeSoon() {
        if (!checkDue) {
            checkDue = true;
            CompletableFuture.delayedExecutor(LAZY_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(this::writeIfChanged);
        }
        return CompletableFuture.completedFuture(null);
    }

    private synchronized void writeIfChanged() {
        checkDue = false;
        if (!lastSent.equals(List.copyOf(entries.values()))) {
            var unused = write();
        }
    }

    /** Completes when the broker has a snapshot that is no older than this call. */
    private CompletableFuture<Void> write() {
        if (closed) {
            return CompletableFuture.completedFuture(null);
        }
        CompletableFuture<Void> written = nextWrite == null ? new CompletableFuture<>() : nextWrite;
        nextWrite = written;
        if (!writing) {
            sendNext();
        }
        return written;
    }

    private synchronized void sendNext() {
        CompletableFuture<Void> written = nextWrite;
        nextWrite = null;
        writing = written != null;
        if (written != null) {
            lastSent = List.copyOf(entries.values());
            var unused = writer.apply(new Snapshot(owner, lastSent))
                    .whenComplete((ignored, failure) -> sent(written, failure == null));
        }
    }

    private synchronized void sent(CompletableFuture<Void> written, boolean succeeded) {
        if (succeeded || closed) {
            ownershipWritten = true;
            written.complete(null);
            sendNext();
        } else {
            var unused = write().thenRun(() -> written.complete(null));
            CompletableFuture.delayedExecutor(RETRY_MILLIS, TimeUnit.MILLISECONDS)
                    .execute(this::sendNext);
        }
    }
}
