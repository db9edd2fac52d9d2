package dev.hedgerow.evidence;

import dev.hedgerow.fit.smooth.Kriging;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * A row that bends. Its worst case lies &radic;(m F(m, &nu; - p, confidence)) standard errors from its estimate, for m
 * directions: one for each amount, and one for the fixed part. That level is simulated, and not proved.
 */
public final class SmoothRow implements EstimatedRow {
    /** The step of a finite difference, as a share of an amount's range. */
    private static final double STEP = 1e-5;

    private final SmoothScale scale;
    private final Kriging fit;
    private final int[] places;
    private final double radius;
    private final double noises;
    private final Kriging.@Nullable Point baseline;

    /** @param noises how many deviations of one period's noise to allow for */
    SmoothRow(
            SmoothScale scale,
            Kriging fit,
            int[] places,
            double radius,
            double noises,
            Kriging.@Nullable Point baseline) {
        this.scale = scale;
        this.fit = fit;
        this.places = places;
        this.radius = radius;
        this.noises = noises;
        this.baseline = baseline;
    }

    /** The row's gain over a plan. One period's noise cancels in that. */
    public SmoothRow over(double[] plan) {
        return new SmoothRow(scale, fit, places, radius, 0, point(Vectors.pick(plan, places)));
    }

    @Override
    public Value at(double[] x) {
        Kriging.Point point = point(Vectors.pick(x, places));
        Kriging.Prediction found = predict(point);
        return new Value(outcome(found), radius * scale.unit() * StatUtils.max(found.errors()), margin(point));
    }

    /** One form for each of the two standard errors, so that a local step sees where they cross. */
    @Override
    public List<LinearForm> linearAbout(double[] x, int side) {
        double[] amounts = Vectors.pick(x, places);
        double[] values = extremes(amounts, side);
        double[][] slopes = new double[values.length][places.length];
        for (int k = 0; k < places.length; k++) {
            double[] moved = amounts.clone();
            moved[k] += Math.max(STEP * scale.range(k), 4 * Math.ulp(amounts[k]));
            double[] after = extremes(moved, side);
            for (int form = 0; form < values.length; form++) {
                slopes[form][k] = (after[form] - values[form]) / (moved[k] - amounts[k]);
            }
        }
        return IntStream.range(0, side == 0 ? 1 : values.length)
                .mapToObj(form -> new LinearForm(values[form], places, slopes[form]))
                .sorted(Comparator.comparingDouble(form -> -side * form.value()))
                .toList();
    }

    private double[] extremes(double[] amounts, int side) {
        Kriging.Point point = point(amounts);
        Kriging.Prediction found = predict(point);
        return Arrays.stream(found.errors())
                .map(error -> outcome(found) + side * (radius * scale.unit() * error + margin(point)))
                .toArray();
    }

    private Kriging.Point point(double[] amounts) {
        return fit.point(scale.scaled(amounts), scale.linear(amounts));
    }

    private Kriging.Prediction predict(Kriging.Point point) {
        return baseline == null ? fit.at(point) : fit.difference(point, baseline);
    }

    private double outcome(Kriging.Prediction found) {
        return (baseline == null ? scale.level() : 0) + scale.unit() * found.value();
    }

    private double margin(Kriging.Point point) {
        return noises == 0 ? 0 : noises * scale.unit() * fit.noise(point);
    }
}
