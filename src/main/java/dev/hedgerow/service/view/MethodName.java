package dev.hedgerow.service.view;

import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import java.util.Map;

/**
 * As much of a job's method as a list shows.
 *
 * @param choices the five that name a method
 */
public record MethodName(Map<String, String> choices, double confidence) {
    static final MethodName DEFAULT = new MethodName(
            Map.of(
                    "estimator",
                    Words.of(Method.DEFAULT.estimator()),
                    "region",
                    Words.of(Method.DEFAULT.region()),
                    "search",
                    Words.of(Method.DEFAULT.search()),
                    "outlook",
                    Words.of(Method.DEFAULT.outlook()),
                    "formulas",
                    Words.of(Method.DEFAULT.formulas())),
            Method.DEFAULT.confidence());
}
