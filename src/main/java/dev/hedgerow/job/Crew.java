package dev.hedgerow.job;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A bounded pool that jobs share for work that splits into parts. The caller always works too, so a job makes progress
 * however busy the pool is.
 */
@Api
public final class Crew {
    /** One thread for each core, the caller's included. */
    public static final Crew SHARED = new Crew(Runtime.getRuntime().availableProcessors());

    /** Less arithmetic than this, in multiplications, is done before another thread would wake. */
    private static final long WORTH_SHARING = 200_000;

    private static final int IDLE_SECONDS = 30;

    private final int lanes;
    private final ThreadPoolExecutor pool;

    /** One part of the work. Parts that run at the same time have different lanes, so a lane can own scratch space. */
    @FunctionalInterface
    public interface Part {
        void run(int lane, int index);
    }

    /** Idle threads end by themselves, so a crew needs no closing. */
    public Crew(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("A crew needs at least one thread, not " + threads + ".");
        }
        int helpers = Math.max(1, threads - 1);
        this.lanes = threads;
        this.pool = new ThreadPoolExecutor(
                helpers, helpers, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Crew::daemon);
        pool.allowCoreThreadTimeOut(true);
    }

    public int lanes() {
        return lanes;
    }

    /**
     * Runs parts 0 up to count, in any order, and passes on the first fault.
     *
     * @param work roughly the multiplications in all the parts
     */
    public void forEach(int count, long work, Part part) {
        Shift shift = new Shift(count, part);
        List<Runnable> calls = new ArrayList<>();
        for (int lane = 1; lane < Math.min(lanes, count) && work >= WORTH_SHARING; lane++) {
            int own = lane;
            Runnable call = () -> shift.help(own);
            calls.add(call);
            pool.execute(call);
        }
        try {
            shift.work(0);
        } finally {
            calls.forEach(pool::remove);
            shift.awaitHelpers();
        }
        shift.rethrow();
    }

    private static Thread daemon(Runnable runnable) {
        Thread thread = new Thread(runnable, "hedgerow-crew");
        thread.setDaemon(true);
        return thread;
    }

    private static final class Shift {
        private final int count;
        private final Part part;
        private final AtomicInteger next = new AtomicInteger();
        private final Phaser present = new Phaser(1);
        private volatile @Nullable Throwable fault;

        Shift(int count, Part part) {
            this.count = count;
            this.part = part;
        }

        void work(int lane) {
            try {
                for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    part.run(lane, index);
                }
            } finally {
                next.set(count);
            }
        }

        void help(int lane) {
            present.register();
            try {
                work(lane);
            } catch (RuntimeException | Error thrown) {
                fault = thrown;
            } finally {
                present.arriveAndDeregister();
            }
        }

        void awaitHelpers() {
            present.arriveAndAwaitAdvance();
        }

        void rethrow() {
            if (fault instanceof RuntimeException thrown) {
                throw thrown;
            }
            if (fault instanceof Error thrown) {
                throw thrown;
            }
        }
    }
}
