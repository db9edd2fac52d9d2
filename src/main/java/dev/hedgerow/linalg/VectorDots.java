package dev.hedgerow.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Dots} by the Vector API. Each lane holds one partial sum, and nothing is fused
 * or reordered. It is compiled on its own and loaded by name, since its module may be absent.
 */
final class VectorDots implements Dots {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > PARTS ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    /** Two by four sums and their inputs fit the 16 registers of AVX2. */
    private static final int WIDTH = 4;

    @Override
    public void addTo(double[][] left, double[][] right, int first, int length, double[][] sums) {
        int whole = length - length % PARTS;
        double[] parts = new double[2 * WIDTH * PARTS];
        int last = right.length - 1;
        for (int k = first; k <= last; k += WIDTH) {
            double[][] tile = {
                right[k], right[Math.min(k + 1, last)], right[Math.min(k + 2, last)], right[Math.min(k + 3, last)]
            };
            for (int j = 0; j < left.length; j += 2) {
                int height = Math.min(2, left.length - j);
                for (int part = 0; part < PARTS; part += SPECIES.length()) {
                    multiply(left[j], left[j + height - 1], tile, whole, part, parts);
                }
                for (int down = 0; down < height; down++) {
                    for (int across = 0; across < WIDTH && k + across <= last; across++) {
                        sums[j + down][k + across] += Dots.finish(
                                parts, (down * WIDTH + across) * PARTS, left[j + down], tile[across], length);
                    }
                }
            }
        }
    }

    private static void multiply(double[] upper, double[] lower, double[][] tile, int whole, int part, double[] parts) {
        double[] a = tile[0];
        double[] b = tile[1];
        double[] c = tile[2];
        double[] d = tile[3];
        DoubleVector upperA = DoubleVector.zero(SPECIES);
        DoubleVector upperB = upperA;
        DoubleVector upperC = upperA;
        DoubleVector upperD = upperA;
        DoubleVector lowerA = upperA;
        DoubleVector lowerB = upperA;
        DoubleVector lowerC = upperA;
        DoubleVector lowerD = upperA;
        for (int i = part; i < whole; i += PARTS) {
            DoubleVector up = DoubleVector.fromArray(SPECIES, upper, i);
            DoubleVector low = DoubleVector.fromArray(SPECIES, lower, i);
            DoubleVector next = DoubleVector.fromArray(SPECIES, a, i);
            upperA = upperA.add(up.mul(next));
            lowerA = lowerA.add(low.mul(next));
            next = DoubleVector.fromArray(SPECIES, b, i);
            upperB = upperB.add(up.mul(next));
            lowerB = lowerB.add(low.mul(next));
            next = DoubleVector.fromArray(SPECIES, c, i);
            upperC = upperC.add(up.mul(next));
            lowerC = lowerC.add(low.mul(next));
            next = DoubleVector.fromArray(SPECIES, d, i);
            upperD = upperD.add(up.mul(next));
            lowerD = lowerD.add(low.mul(next));
        }
        // Not reduceLanes, whose order of addition changes when the method is compiled.
        upperA.intoArray(parts, part);
        upperB.intoArray(parts, PARTS + part);
        upperC.intoArray(parts, 2 * PARTS + part);
        upperD.intoArray(parts, 3 * PARTS + part);
        lowerA.intoArray(parts, 4 * PARTS + part);
        lowerB.intoArray(parts, 5 * PARTS + part);
        lowerC.intoArray(parts, 6 * PARTS + part);
        lowerD.intoArray(parts, 7 * PARTS + part);
    }
}
