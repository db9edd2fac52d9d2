package dev.hedgerow.service.worker;

import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Lets the HTTP API read one large request at a time, in memory that the jobs' budget has set aside for it. */
@Singleton
public class UploadMemory {
    private static final int SMALL_BYTES = 64 << 10;
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration RETRY = Duration.ofMillis(50);

    private final Lock turn = new ReentrantLock(true);
    private final MemoryBudget budget = MemoryBudget.ofThisProcess();
    private final Dispatcher dispatcher;

    UploadMemory(@Identifier("request-intake") RequestIntake intake) {
        dispatcher = intake.dispatcher();
    }

    /** Empty if running jobs kept the memory for too long. */
    public <T> Optional<T> reading(int bytes, Supplier<T> work) {
        if (bytes <= SMALL_BYTES) {
            return Optional.of(work.get());
        }
        long heap = budget.toRead(bytes).heapBytes();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        turn.lock();
        try {
            while (!dispatcher.lend(heap)) {
                if (System.nanoTime() - deadline > 0) {
                    return Optional.empty();
                }
                LockSupport.parkNanos(RETRY.toNanos());
            }
            try {
                return Optional.of(work.get());
            } finally {
                dispatcher.repay(heap);
            }
        } finally {
            turn.unlock();
        }
    }
}
