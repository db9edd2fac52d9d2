package dev.hedgerow.evidence;

import dev.hedgerow.job.Job;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.region.RegionFamily;
import dev.hedgerow.region.Regions;

/** A row's coefficients from a fit that was made elsewhere. */
final class FromEstimate {
    private FromEstimate() {}

    static RowFit fit(LinearRow row, Estimate estimate, Method asked, Job job) {
        Method method = Defaults.forEstimate(asked);
        Binding binding = Binding.of(row, estimate);
        RegionFamily regions = binding.usable(Regions.around(estimate, job), "/estimate");
        int rows = estimate.sampleSize();
        int freedom = rows - binding.names().size();
        return new RowFit(binding, method, regions.unit().center(), rows, freedom, null, () -> regions);
    }
}
