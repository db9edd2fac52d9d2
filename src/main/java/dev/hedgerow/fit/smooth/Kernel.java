package dev.hedgerow.fit.smooth;

import dev.hedgerow.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The covariance of a smooth fit, in units of the noise's variance s&sup2;, for one choice of its settings &theta;.
 *
 * <pre>
 * cov(f(u), f(u')) = a&sup2; M(&radic;&Sigma; r&sup2;) + b&sup2; mean M(r),   r = |u - u'| / length,   M(r) = (1 + &radic;5 r + 5r&sup2;/3) exp(-&radic;5 r)
 * the noise's deviation is exp(&gamma;'(u - mean u)), and rows k apart have the correlation &rho;^k
 * </pre>
 *
 * M is the Mat&eacute;rn 5/2 function. The term with a lets amounts help or hinder each other, and the one with b gives each its
 * own curve. &theta; holds the logs of the lengths, then &gamma;, log a, log b and atanh &rho;.
 */
final class Kernel {
    private static final double ROOT_5 = Math.sqrt(5);

    /** What is expected of a setting before the data are seen: a penalty of weight / 2 (&theta; - centre)&sup2;, within a range. */
    record Prior(double centre, double weight, double least, double most) {}

    /** Points with their coordinates in lengths times &radic;5, and the exponentials of those, which spare one for each pair. */
    record Points(double[][] stretched, double[][] rising, double[][] falling) {
        int count() {
            return stretched[0].length;
        }
    }

    private final double[] theta;
    private final double[] means;
    private final int amounts;
    private final double joint;
    private final double single;

    /** @param means of the scaled amounts */
    Kernel(double[] theta, double[] means) {
        this.theta = theta.clone();
        this.means = means;
        this.amounts = means.length;
        this.joint = Math.exp(2 * theta[2 * amounts]);
        this.single = Math.exp(2 * theta[2 * amounts + 1]) / amounts;
    }

    static List<Prior> priors(int amounts, boolean serial) {
        List<Prior> priors = new ArrayList<>(Collections.nCopies(amounts, new Prior(0, 1, -3, 3)));
        priors.addAll(Collections.nCopies(amounts, new Prior(0, 4, -4, 4)));
        priors.addAll(Collections.nCopies(2, new Prior(1, 0.25, -4, 7)));
        priors.addAll(Collections.nCopies(serial ? 1 : 0, new Prior(0, 1, -2.6, 2.6)));
        return priors;
    }

    double rho() {
        return theta.length > 2 * amounts + 2 ? Math.tanh(theta[2 * amounts + 2]) : 0;
    }

    /** Whether the setting at this place is one of &gamma; and &rho;. */
    boolean isOfNoise(int setting) {
        return setting >= amounts && setting != 2 * amounts && setting != 2 * amounts + 1;
    }

    /** The variance of f at any point. */
    double variance() {
        return joint + single * amounts;
    }

    /** The noise's deviation at each point. */
    double[] noise(double[][] scaled) {
        double[] deviations = new double[scaled[0].length];
        for (int j = 0; j < amounts; j++) {
            for (int i = 0; i < deviations.length; i++) {
                deviations[i] += theta[amounts + j] * (scaled[j][i] - means[j]);
            }
        }
        Arrays.setAll(deviations, i -> Math.exp(deviations[i]));
        return deviations;
    }

    Points points(double[][] scaled) {
        double[][] stretched = new double[amounts][];
        double[][] rising = new double[amounts][];
        double[][] falling = new double[amounts][];
        for (int j = 0; j < amounts; j++) {
            stretched[j] = Vectors.times(ROOT_5 * Math.exp(-theta[j]), scaled[j]);
            double[] up = new double[stretched[j].length];
            double[] down = new double[up.length];
            for (int i = 0; i < up.length; i++) {
                // A baseline may lie so far outside the rows that the exponential would overflow.
                up[i] = Math.exp(Math.max(-300, Math.min(300, stretched[j][i])));
                down[i] = 1 / up[i];
            }
            rising[j] = up;
            falling[j] = down;
        }
        return new Points(stretched, rising, falling);
    }

    /** The covariance of f between one point and each of the others from this place on. Earlier places hold zero. */
    double[] covariances(Points ones, int one, Points others, int from) {
        int count = others.count();
        double[] sums = new double[count];
        double[] squares = new double[count];
        for (int j = 0; j < amounts; j++) {
            double at = ones.stretched[j][one];
            double up = ones.rising[j][one];
            double down = ones.falling[j][one];
            double[] stretched = others.stretched[j];
            double[] rising = others.rising[j];
            double[] falling = others.falling[j];
            for (int i = from; i < count; i++) {
                double r = Math.abs(stretched[i] - at);
                sums[i] += (1 + r + r * r * (1.0 / 3)) * Math.min(up * falling[i], down * rising[i]);
                squares[i] += r * r;
            }
        }
        for (int i = from; i < count; i++) {
            double r = Math.sqrt(squares[i]);
            sums[i] = single * sums[i] + joint * (1 + r + squares[i] * (1.0 / 3)) * Math.exp(-r);
        }
        return sums;
    }

    /**
     * Writes the derivatives of the covariances between one point and those from it on, by the settings' places in &theta;.
     * Those of the noise are left alone. Each loop is short and carries no sum, so that the JIT compiler vectorises it.
     */
    void slopes(Points points, int one, double[][] slopes) {
        int count = points.count();
        double[] ofJoint = slopes[2 * amounts];
        double[] ofSingle = slopes[2 * amounts + 1];
        double[] pulls = new double[count];
        double[] decays = new double[count];
        for (double[] stretched : points.stretched) {
            addSquares(pulls, stretched, one);
        }
        for (int i = one; i < count; i++) {
            double r = Math.sqrt(pulls[i]);
            double decay = joint * Math.exp(-r);
            ofJoint[i] = 2 * (1 + r + pulls[i] * (1.0 / 3)) * decay;
            pulls[i] = (1 + r) * decay;
        }
        Vectors.clear(ofSingle, one, count);
        for (int j = 0; j < amounts; j++) {
            decays(points.rising[j], points.falling[j], one, decays);
            addSingle(ofSingle, points.stretched[j], one, decays);
            ofLength(slopes[j], points.stretched[j], one, decays, pulls);
        }
    }

    private static void addSquares(double[] sums, double[] stretched, int one) {
        double at = stretched[one];
        for (int i = one; i < sums.length; i++) {
            sums[i] += (stretched[i] - at) * (stretched[i] - at);
        }
    }

    private void decays(double[] rising, double[] falling, int one, double[] decays) {
        double up = single * rising[one];
        double down = single * falling[one];
        for (int i = one; i < decays.length; i++) {
            decays[i] = Math.min(up * falling[i], down * rising[i]);
        }
    }

    private static void addSingle(double[] sums, double[] stretched, int one, double[] decays) {
        double at = stretched[one];
        for (int i = one; i < sums.length; i++) {
            double r = Math.abs(stretched[i] - at);
            sums[i] += (2 + r * (2 + r * (2.0 / 3))) * decays[i];
        }
    }

    private static void ofLength(double[] slopes, double[] stretched, int one, double[] decays, double[] pulls) {
        double at = stretched[one];
        for (int i = one; i < slopes.length; i++) {
            double r = Math.abs(stretched[i] - at);
            slopes[i] = r * r * (1.0 / 3) * (pulls[i] + (1 + r) * decays[i]);
        }
    }
}
