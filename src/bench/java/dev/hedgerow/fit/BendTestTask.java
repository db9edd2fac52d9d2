package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.model.Observations;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gives a benchmark the bend test alone, which is private to this package. */
public final class BendTestTask {
    private BendTestTask() {}

    /** Fits a table whose last column is the outcome, and runs the test that precedes this one. */
    public static Runnable prepare(Observations table, Job job) {
        int outcome = table.columns().size() - 1;
        Map<String, double[]> amounts = new LinkedHashMap<>();
        table.columns().subList(0, outcome).forEach(name -> amounts.put(name, table.values(name)));
        Regression raw = Regression.of(amounts, Map.of(), List.of(), table.column(outcome), Regression.Intercept.NONE);
        Fit fit = new Design(raw, job).leastSquares();
        ResidualTests tests = new ResidualTests(fit, true, job);
        tests.nonlinear(fit, false);
        return () -> BendTest.findsBend(raw, fit, tests, false, job);
    }
}
