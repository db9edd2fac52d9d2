package dev.hedgerow.service.worker;

import com.sun.management.OperatingSystemMXBean;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.solve.Footprint;
import java.lang.management.ManagementFactory;

/** How much of the heap and of the machine an instance lets its jobs have. */
record MemoryBudget(long maxHeap, long machine) {
    /** The rest is for waiting requests, unsent results, Kafka's buffers, the embedded broker and the collector. */
    private static final double JOBS_SHARE = 0.55;

    /** One job never has it all, so that small ones can pass beside it. */
    private static final double ONE_JOBS_SHARE = 0.95;

    private static final long JVM_BYTES = 256 << 20;
    private static final long LEAST_NATIVE_BYTES = 128 << 20;

    /** Model text with short names is the worst case. */
    private static final long READING_BYTES_PER_BYTE = 40;

    private static final double READING_SHARE = 0.75;
    private static final int WAITING_DIVISOR = 12;

    /** In a container, the machine is the container's limit. */
    static MemoryBudget ofThisProcess() {
        return new MemoryBudget(
                Runtime.getRuntime().maxMemory(),
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize());
    }

    Resources total() {
        return new Resources(
                (long) (JOBS_SHARE * maxHeap), Math.max(LEAST_NATIVE_BYTES, machine - maxHeap - JVM_BYTES), false);
    }

    long waitingBytes() {
        return maxHeap / WAITING_DIVISOR;
    }

    Resources toRead(int requestBytes) {
        long most = (long) (READING_SHARE * total().heapBytes());
        return new Resources(Math.min(READING_BYTES_PER_BYTE * requestBytes, most), 0, false);
    }

    /** Throws a {@link Rejection} if the job could not run even in an idle instance. */
    Resources toSolve(Footprint footprint, int requestBytes) {
        Resources need = new Resources(footprint.heapBytes() + requestBytes, footprint.nativeBytes(), false);
        require(need.heapBytes(), total().heapBytes(), "heap", "a larger heap (JAVA_OPTS=-Xmx...)");
        require(need.nativeBytes(), total().nativeBytes(), "memory outside the heap", "more memory");
        return need;
    }

    private static void require(long wanted, long total, String kind, String remedy) {
        long most = (long) (ONE_JOBS_SHARE * total);
        if (wanted > most) {
            String message =
                    "The job needs about %s MiB of %s, and this instance gives a job at most %s MiB. Make the job smaller, or give the service %s."
                            .formatted((wanted >> 20) + 1, kind, most >> 20, remedy);
            throw new Rejection(ErrorCode.TOO_LARGE, "", message);
        }
    }
}
