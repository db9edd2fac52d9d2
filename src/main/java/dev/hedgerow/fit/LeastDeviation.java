package dev.hedgerow.fit;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The exact least-absolute-deviation fit of a whole table: it minimises &Sigma;|residual|. */
final class LeastDeviation {
    /** A long table's fit starts from that of one row in so many. */
    private static final int THINNING = 4;

    /** A table with fewer rows than this for each coefficient is solved as it is. */
    private static final int SHORT = 160;

    /** Residuals that fell by this factor were hidden by the start's, as after a wild outlier, and need a new look. */
    private static final double SHARPENED = 100;

    private LeastDeviation() {}

    /** Fits from any earlier fit; a nearer one is faster. */
    static Fit from(Fit earlier, Job job) {
        Design design = earlier.design();
        double[] coefficients = earlier.coefficients().clone();
        double[] residuals = earlier.residuals();
        double scale = Band.typical(residuals);
        for (double last = Double.POSITIVE_INFINITY; scale > 0 && scale < last / SHARPENED; ) {
            improve(design, coefficients, residuals, job);
            residuals = design.residualsBeyondRounding(coefficients);
            last = scale;
            scale = Band.typical(residuals);
        }
        return new Fit(design, coefficients, Vectors.dot(residuals, residuals));
    }

    private static void improve(Design design, double[] coefficients, double[] residuals, Job job) {
        Whitened z = design.whitened(job);
        double[] start = roughShift(z, residuals, job);
        double[] left = z.residualsAfter(residuals, start);
        Band band = band(z, left, job);
        Refit refit = band.refit(Sample.whole(left));
        if (refit.singular()) {
            throw new ArithmeticException("The columns are too nearly collinear for a least-absolute-deviation fit.");
        }
        Vectors.add(start, 1, refit.shift());
        Vectors.add(coefficients, 1, design.coefficientShift(start));
        // One step of refinement against X itself takes out the rounding of Z.
        Vectors.add(
                coefficients,
                1,
                design.coefficientShift(band.through(design.data().residuals(coefficients))));
    }

    /** The fit of a thinned table, itself started from a thinner one. */
    private static double[] roughShift(Whitened z, double[] residuals, Job job) {
        if (isShort(z)) {
            return new double[z.parameters()];
        }
        // One row at random from each run, since a fixed stride could fall in step with the table's own pattern.
        SplittableRandom random = new SplittableRandom(z.rows());
        int[] rows = new int[z.rows() / THINNING];
        Arrays.setAll(rows, i -> i * THINNING + random.nextInt(THINNING));
        Whitened thin = z.subset(rows);
        double[] thinResiduals = Vectors.pick(residuals, rows);
        double[] shift = roughShift(thin, thinResiduals, job);
        double[] left = thin.residualsAfter(thinResiduals, shift);
        Band band = band(thin, left, job);
        band.refit(Sample.whole(left));
        Vectors.add(shift, 1, band.reached());
        return shift;
    }

    private static Band band(Whitened z, double[] residuals, Job job) {
        return new Band(z, Band.Plan.of(z, residuals, isShort(z) ? z.rows() : THINNING - 1), job);
    }

    private static boolean isShort(Whitened z) {
        return z.rows() < SHORT * z.parameters();
    }
}
