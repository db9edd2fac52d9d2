package dev.hedgerow.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;

/** The wall times of one task's runs. */
record Timing(double medianMillis, double p99Millis) {
    /** Keeps the compiler from dropping work whose answer is not used. */
    static volatile Object sink;

    /** Times each run on its own, after untimed runs that let the JIT compiler settle. */
    static Timing of(int warmUps, int runs, Supplier<?> task) {
        for (int run = 0; run < warmUps; run++) {
            sink = task.get();
        }
        long[] nanos = new long[runs];
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            sink = task.get();
            nanos[run] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        return new Timing(nanos[runs / 2] / 1e6, nanos[(int) (runs * 0.99)] / 1e6);
    }

    void print(String task) {
        System.out.printf(Locale.ROOT, "%-44s median %9.4f ms   p99 %9.4f ms%n", task, medianMillis, p99Millis);
    }
}
