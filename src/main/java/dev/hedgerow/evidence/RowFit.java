package dev.hedgerow.evidence;

import dev.hedgerow.method.Method;
import dev.hedgerow.region.Region;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What evidence says of a row. Nothing here tells which kind it was.
 *
 * @param method the settings as used
 * @param coefficients one for each bound variable
 * @param response the outcome's column, if there is one
 * @param region draws the region, which can take far longer than the fit did
 */
public record RowFit(
        Binding binding,
        Method method,
        double[] coefficients,
        @Nullable Double intercept,
        @Nullable String response,
        int sampleSize,
        Supplier<Region> region) {}
