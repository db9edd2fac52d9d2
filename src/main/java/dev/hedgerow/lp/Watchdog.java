package dev.hedgerow.lp;

import dev.hedgerow.job.Job;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Interrupts native solves whose job should stop. It repeats the interrupt, because OR-Tools ignores an interrupt that
 * comes just before a solve.
 */
final class Watchdog {
    private static final long PERIOD_MILLIS = 50;
    private static final Set<Watch> WATCHES = ConcurrentHashMap.newKeySet();

    static {
        Thread thread = new Thread(Watchdog::patrol, "hedgerow-lp-watchdog");
        thread.setDaemon(true);
        thread.start();
    }

    private Watchdog() {}

    static Watch watch(Job job, Runnable interrupt) {
        Watch watch = new Watch(job, interrupt);
        WATCHES.add(watch);
        return watch;
    }

    private static void patrol() {
        while (true) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PERIOD_MILLIS));
            WATCHES.forEach(Watch::check);
        }
    }

    /** Once closed it never interrupts, so the solver can be freed. */
    static final class Watch {
        private final Job job;
        private final Runnable interrupt;

        private Watch(Job job, Runnable interrupt) {
            this.job = job;
            this.interrupt = interrupt;
        }

        private synchronized void check() {
            if (job.shouldStop() && WATCHES.contains(this)) {
                interrupt.run();
            }
        }

        synchronized void close() {
            WATCHES.remove(this);
        }
    }
}
