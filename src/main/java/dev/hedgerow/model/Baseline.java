package dev.hedgerow.model;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Today's plan. A job with one guarantees the gain over it.
 *
 * @param amounts by variable; empty unless they are stated
 */
@Api
public record Baseline(Source source, Map<String, Double> amounts) {
    public static final Baseline MEAN = new Baseline(Source.MEAN, Map.of());
    public static final Baseline LAST = new Baseline(Source.LAST, Map.of());

    /** Where the amounts come from. */
    public enum Source {
        STATED,
        /** The mean of the past decisions. */
        MEAN,
        /** The latest past decision. */
        LAST
    }

    public Baseline {
        amounts = Collections.unmodifiableMap(new LinkedHashMap<>(amounts));
        amounts.forEach((name, amount) -> {
            if (!(Math.abs(amount) < LinearProgram.INFINITE)) {
                String message = "The baseline's amount of " + Words.quote(name)
                        + " must be a number smaller in size than 1e30.";
                throw new Rejection(ErrorCode.INVALID_REQUEST, "/baseline" + Words.step(name), message);
            }
        });
    }

    public static Baseline of(Map<String, ? extends Number> amounts) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        amounts.forEach((name, amount) -> numbers.put(name, amount.doubleValue()));
        return new Baseline(Source.STATED, numbers);
    }
}
