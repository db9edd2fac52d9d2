package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Regressions with no controls, for tests and benchmarks. */
public final class Regressions {
    private Regressions() {}

    public static Regression of(List<String> names, List<double[]> columns, double[] outcomes, boolean intercept) {
        Map<String, double[]> costs = new LinkedHashMap<>();
        names.forEach(name -> costs.put(name, columns.get(costs.size())));
        return Regression.of(
                costs,
                Map.of(),
                List.of(),
                outcomes,
                intercept ? Regression.Intercept.NUISANCE : Regression.Intercept.NONE);
    }

    public static Fit leastDeviation(Fit earlier, Job job) {
        return LeastDeviation.from(earlier, job);
    }
}
