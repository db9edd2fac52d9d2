package dev.hedgerow.evidence;

import dev.hedgerow.fit.Design;
import dev.hedgerow.fit.Estimators;
import dev.hedgerow.fit.Fit;
import dev.hedgerow.job.Job;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Observations;
import dev.hedgerow.region.Regions;

/** A row's coefficients by a regression of past outcomes on past decisions. */
final class FromObservations {
    private FromObservations() {}

    static RowFit fit(LinearRow row, Observations table, Method asked, Job job) {
        Binding binding = Binding.of(row, table, job);
        Method method = Defaults.forObservations(asked, binding.names().size(), job);
        Fit fit = Estimators.fit(new Design(binding.regression(row, table, method.intercept()), job), method, job);
        binding.requireUsable(fit.costs(), "/observations");
        return new RowFit(
                binding,
                method,
                fit.costs(),
                method.intercept() ? fit.coefficients()[0] : null,
                binding.response(),
                table.rowCount(),
                () -> binding.usable(Regions.around(fit, method, job), "/observations"));
    }
}
