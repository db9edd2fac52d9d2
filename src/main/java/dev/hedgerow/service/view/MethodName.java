package dev.hedgerow.service.view;

import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import dev.hedgerow.report.MethodSummary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * As much of a job's method as a list shows.
 *
 * @param choices the five settings that the list gives as fields
 * @param summary the whole method in words
 */
public record MethodName(Map<String, String> choices, double confidence, String summary, boolean auto) {
    private static final Map<String, String> TARGETS =
            Map.of(Words.of(Target.TOTAL), ", mean outcome", Words.of(Target.NEXT), ", next period's outcome");

    static final MethodName DEFAULT = of(Map.of(), Method.DEFAULT.confidence());

    static MethodName of(Map<String, String> stated, double confidence) {
        Map<String, String> all = new HashMap<>(stated);
        Map<String, String> choices = new HashMap<>();
        BiConsumer<String, Enum<?>> choose =
                (name, standard) -> choices.put(name, all.computeIfAbsent(name, absent -> Words.of(standard)));
        choose.accept("estimator", Method.DEFAULT.estimator());
        choose.accept("region", Method.DEFAULT.region());
        choose.accept("search", Method.DEFAULT.search());
        choose.accept("outlook", Method.DEFAULT.outlook());
        choose.accept("formulas", Method.DEFAULT.formulas());
        if (Words.of(Shape.SMOOTH).equals(all.get("shape"))) {
            // Every smooth fit has the same values of these, so they would only lengthen its line.
            all.keySet().removeAll(List.of("estimator", "region", "search", "intercept"));
            all.remove("target", Words.of(Target.TOTAL));
        }
        String summary = MethodSummary.of(all.values())
                + ("true".equals(all.get("intercept")) ? ", intercept" : "")
                + TARGETS.getOrDefault(all.getOrDefault("target", ""), "");
        return new MethodName(Map.copyOf(choices), confidence, summary, "true".equals(all.get("auto")));
    }
}
