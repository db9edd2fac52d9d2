package dev.hedgerow.evidence;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.region.Region;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A row with one coefficient for each variable, and a region around those.
 *
 * @param places the variable of each of the region's entries; one entry more in the region is the fixed part
 */
public record RegionRow(int[] places, Region region, double margin) implements EstimatedRow {
    @Override
    public Value at(double[] x) {
        double[] amounts = amounts(x);
        double[] exposure = region.exposure(amounts);
        return new Value(
                Vectors.dot(region.center(), amounts), Vectors.dot(exposure, region.extreme(exposure)), margin);
    }

    @Override
    public List<LinearForm> linearAbout(double[] x, int side) {
        return List.of(new LinearForm(
                at(x).extreme(side), places, coefficients(region.extreme(region.exposure(amounts(x))), side)));
    }

    /** The coefficients at a point z of the region's unit ball, on its high side (1) or its low side (-1). */
    public double[] coefficients(double[] z, int side) {
        double[] coefficients = region.center().clone();
        Vectors.add(coefficients, side, region.shift(Arrays.copyOf(z, coefficients.length)));
        return coefficients;
    }

    private double[] amounts(double[] x) {
        return IntStream.range(0, region.center().length)
                .mapToDouble(k -> k < places.length ? x[places[k]] : 1)
                .toArray();
    }
}
