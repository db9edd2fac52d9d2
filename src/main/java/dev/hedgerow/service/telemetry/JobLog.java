package dev.hedgerow.service.telemetry;

import dev.hedgerow.job.Words;
import java.util.function.Supplier;
import org.jboss.logging.MDC;

/** Puts a job's id on whatever is logged about it. */
public final class JobLog {
    private static final String KEY = "job";

    private JobLog() {}

    public static void about(String id, Runnable work) {
        var unused = during(id, () -> {
            work.run();
            return true;
        });
    }

    /** The id is a user's text, so it is escaped and cannot forge a line. */
    public static <T> T during(String id, Supplier<T> work) {
        Object outer = MDC.put(KEY, Words.printable(id));
        try {
            return work.get();
        } finally {
            if (outer == null) {
                MDC.remove(KEY);
            } else {
                MDC.put(KEY, outer);
            }
        }
    }
}
