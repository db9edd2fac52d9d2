package dev.hedgerow.linalg;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/**
 * Chooses the {@link Dots}. The Vector API is far slower than plain code until it is compiled, and for good where the
 * processor or the JVM lacks the instructions. So it is loaded only once a process has done some real work, warmed on
 * the side, and taken into use when it is seen to win.
 */
final class Kernels {
    private static final String MODULE = "jdk.incubator.vector";

    /** About 30 ms of plain multiplications. */
    private static final long WORTH_LOADING = 100_000_000;

    /** Enough calls that the JIT compiler takes the kernel up. */
    private static final int EAGER_TRIALS = 600;

    /** The later trials wait for the compiler, for half a minute in all. */
    private static final int TRIALS = EAGER_TRIALS + 1_500;

    private static final Duration PAUSE = Duration.ofMillis(20);
    private static final int WINS = 20;

    private static final LongAdder WORK = new LongAdder();
    private static final AtomicBoolean TRIED = new AtomicBoolean();
    private static volatile Dots chosen = new PlainDots();

    private Kernels() {}

    /** The fastest known kernel, for about so many multiplications. */
    static Dots forWork(long multiplications) {
        if (!TRIED.get()) {
            WORK.add(multiplications);
            if (WORK.sum() > WORTH_LOADING && !TRIED.getAndSet(true)) {
                Thread thread = new Thread(() -> vector().ifPresent(Kernels::adoptIfFaster), "hedgerow-vector-warm-up");
                thread.setDaemon(true);
                thread.start();
            }
        }
        return chosen;
    }

    /**
     * Empty unless the JVM has the module or exports its module loader, as the packaged jar asks it to. That way round
     * spares every start the time and the warning that {@code --add-modules} brings.
     */
    static Optional<Dots> vector() {
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            Class<?> kernel = Class.forName(Kernels.class.getPackageName() + ".VectorDots");
            return Optional.of(
                    kernel.asSubclass(Dots.class).getDeclaredConstructor().newInstance());
        } catch (ReflectiveOperationException | LinkageError absent) {
            return Optional.empty();
        }
    }

    private static void adoptIfFaster(Dots vector) {
        double[][] columns = new double[8][100];
        double[][] sums = new double[8][8];
        int wins = 0;
        for (int trial = 0; trial < TRIALS && wins < WINS; trial++) {
            wins = nanos(vector, columns, sums) < nanos(chosen, columns, sums) ? wins + 1 : 0;
            if (wins == 0 && trial > EAGER_TRIALS) {
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
        if (wins == WINS) {
            chosen = vector;
        }
    }

    private static long nanos(Dots dots, double[][] columns, double[][] sums) {
        long start = System.nanoTime();
        // Odd shapes take every branch, so that real work does not undo the compilation.
        for (int height = 1; height <= 4; height++) {
            dots.addTo(Arrays.copyOf(columns, height), columns, height - 1, columns[0].length - height, sums);
        }
        return System.nanoTime() - start;
    }
}
