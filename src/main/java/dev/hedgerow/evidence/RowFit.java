package dev.hedgerow.evidence;

import dev.hedgerow.fit.Regression;
import dev.hedgerow.method.Method;
import dev.hedgerow.region.Region;
import dev.hedgerow.region.RegionFamily;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What evidence says of a row.
 *
 * @param method the settings as used
 * @param coefficients one for each bound variable; for a smooth fit, its slopes at the mean amounts
 * @param freedom the degrees of freedom behind the standard errors
 * @param regressed null unless past outcomes were fitted
 * @param regions draws their shape, which can take far longer than the fit did; null for a smooth fit
 */
public record RowFit(
        Binding binding,
        Method method,
        double[] coefficients,
        int sampleSize,
        int freedom,
        @Nullable Regressed regressed,
        @Nullable Supplier<RegionFamily> regions) {

    /**
     * What only a regression on past decisions tells.
     *
     * @param fixedCounts whether the intercept is the region's last entry
     * @param margin what to allow for one period's noise, by confidence
     * @param controls their effects
     * @param at the controls' values, where the fixed part counts
     * @param outcomes less the known variables' share
     * @param outcome the whole of those at any plan, with the fixed part, in the period being planned
     */
    public record Regressed(
            String response,
            @Nullable Double intercept,
            boolean fixedCounts,
            @Nullable DoubleUnaryOperator margin,
            Map<String, Double> controls,
            Map<String, String> at,
            @Nullable Double rho,
            @Nullable Double rSquared,
            double residualSd,
            PastDecisions past,
            double[] outcomes,
            Supplier<double[]> residuals,
            EstimatedRow outcome) {}

    /** Null unless the row bends. */
    public @Nullable SmoothRow curve() {
        return regressed != null && regressed.outcome() instanceof SmoothRow curve ? curve : null;
    }

    /** For a linear row. */
    public RegionFamily drawRegions() {
        return Objects.requireNonNull(regions).get();
    }

    public boolean fixedCounts() {
        return regressed != null && regressed.fixedCounts();
    }

    public @Nullable Double margin() {
        return margin(method.confidence());
    }

    public @Nullable Double margin(double confidence) {
        return regressed == null || regressed.margin() == null
                ? null
                : regressed.margin().applyAsDouble(confidence);
    }

    public @Nullable PastDecisions past() {
        return regressed == null ? null : regressed.past();
    }

    /** The row, once its region is drawn. */
    public RegionRow within(Region region) {
        return new RegionRow(binding.estimated(), region, Objects.requireNonNullElse(margin(), 0.0));
    }

    /** The names of the region's entries. */
    public List<String> regionNames() {
        return fixedCounts()
                ? Stream.concat(binding.names().stream(), Stream.of(Regression.FIXED))
                        .toList()
                : binding.names();
    }
}
