package dev.hedgerow.cone;

import java.util.Arrays;

/**
 * The algebra of a program's cones, under the Nesterov-Todd scaling: the matrix W for which Wz = W<sup>-1</sup>s = &lambda;.
 * H is W&sup2;. For an inequality W is &radic;(s/z). For a second-order cone it is &eta; times the hyperbolic rotation
 * that takes the cone's axis to a point w. The formulas are those of Vandenberghe's notes on CVXOPT, and of the ECOS paper.
 */
final class Cones {
    private final int equalities;
    private final int linear;
    private final int[] starts;

    /** For an inequality, H's entry; for a cone, w; for an equality, zero. */
    private final double[] w;

    private final double[] eta;
    private final double[] lambda;
    private final double[] one;
    private final double[] other;

    /** Starts with W as the identity. */
    Cones(ConeProgram program) {
        equalities = program.equalities;
        linear = program.linearRows();
        starts = program.coneStarts;
        w = new double[program.limits.length];
        lambda = new double[w.length];
        one = new double[w.length];
        other = new double[w.length];
        eta = new double[program.cones()];
        Arrays.fill(eta, 1);
        addAxis(w, 1);
    }

    /** The number of inequalities and cones, over which the duality gap is shared. */
    int degree() {
        return linear - equalities + eta.length;
    }

    /** H's entry for an equality or an inequality. */
    double diagonal(int row) {
        return w[row];
    }

    /** For a cone, H<sup>-1</sup> is this times 2(Jw)(Jw)' - J, where J turns the sign of all entries but the first. */
    double weight(int cone) {
        return 1 / (eta[cone] * eta[cone]);
    }

    /** An entry of Jw. */
    double reflected(int cone, int row) {
        return row == starts[cone] ? w[row] : -w[row];
    }

    /** Moves a vector along the cones' axes until it is well inside them. */
    void moveInside(double[] v) {
        double least = Double.POSITIVE_INFINITY;
        for (int row = equalities; row < linear; row++) {
            least = Math.min(least, v[row]);
        }
        for (int cone = 0; cone < eta.length; cone++) {
            least = Math.min(least, v[starts[cone]] - tail(v, cone));
        }
        // In two steps, since a large shift could swallow the small one.
        addAxis(v, Math.max(0, -least));
        addAxis(v, least < 1 ? Math.max(1, -1e-8 * least) : 0);
    }

    /** Sets W for this pair. False if rounding has put one of them on a cone's boundary. */
    boolean scaleAt(double[] s, double[] z) {
        for (int row = equalities; row < linear; row++) {
            w[row] = s[row] / z[row];
        }
        for (int cone = 0; cone < eta.length; cone++) {
            int head = starts[cone];
            int end = starts[cone + 1];
            double sNorm = hyperbolicNorm(s, cone);
            double zNorm = hyperbolicNorm(z, cone);
            if (!(sNorm > 0 && zNorm > 0)) {
                return false;
            }
            double gamma = Math.sqrt((1 + Dense.dot(s, z, head, end) / (sNorm * zNorm)) / 2);
            double sHead = s[head] / sNorm;
            double zHead = z[head] / zNorm;
            double size = Math.sqrt(sNorm * zNorm);
            double shared = size / (sHead + zHead + 2 * gamma);
            for (int row = head + 1; row < end; row++) {
                double sEntry = s[row] / sNorm;
                double zEntry = z[row] / zNorm;
                w[row] = (sEntry - zEntry) / (2 * gamma);
                lambda[row] = shared * ((gamma + zHead) * sEntry + (gamma + sHead) * zEntry);
            }
            w[head] = Math.sqrt(1 + Dense.dot(w, w, head + 1, end));
            lambda[head] = size * gamma;
            eta[cone] = Math.sqrt(sNorm / zNorm);
        }
        return true;
    }

    /** Adds factor times H<sup>-1</sup>v, on the rows of the second-order cones. */
    void addInverse(double factor, double[] v, double[] sum) {
        for (int cone = 0; cone < eta.length; cone++) {
            int head = starts[cone];
            int end = starts[cone + 1];
            double weight = factor * weight(cone);
            double along = 2 * (w[head] * v[head] - Dense.dot(w, v, head + 1, end));
            sum[head] += weight * (along * w[head] - v[head]);
            for (int row = head + 1; row < end; row++) {
                sum[row] += weight * (v[row] - along * w[row]);
            }
        }
    }

    /**
     * Writes Mehrotra's target for -(ds + H dz): the slack itself, corrected for the second-order term of the predictor's
     * step, and drawn towards the point of the central path with this gap.
     */
    void correct(double[] s, double[] z, double[] ds, double[] dz, double gap, double[] target) {
        for (int row = equalities; row < linear; row++) {
            target[row] = s[row] + (ds[row] * dz[row] - gap) / z[row];
        }
        for (int cone = 0; cone < eta.length; cone++) {
            int head = starts[cone];
            int end = starts[cone + 1];
            rotate(cone, -1, ds, one);
            rotate(cone, 1, dz, other);
            // The Jordan product of the two, less the gap along the axis.
            double product = Dense.dot(one, other, head, end) - gap;
            for (int row = head + 1; row < end; row++) {
                one[row] = one[head] * other[row] + other[head] * one[row];
            }
            // Its Jordan quotient by lambda.
            double norm = hyperbolicNorm(lambda, cone);
            other[head] = (lambda[head] * product - Dense.dot(lambda, one, head + 1, end)) / (norm * norm);
            for (int row = head + 1; row < end; row++) {
                other[row] = (one[row] - other[head] * lambda[row]) / lambda[head];
            }
            rotate(cone, 1, other, target);
            Dense.add(target, 1, s, head, end);
        }
    }

    /** One over the longest step along dv that keeps v in the cones; zero if every step does. */
    double inverseStep(double[] v, double[] dv) {
        double inverse = 0;
        for (int row = equalities; row < linear; row++) {
            inverse = -dv[row] > inverse * v[row] ? -dv[row] / v[row] : inverse;
        }
        for (int cone = 0; cone < eta.length; cone++) {
            int head = starts[cone];
            int end = starts[cone + 1];
            // The step is rotated as v would be onto the axis, where the distance to the boundary is plain.
            double norm = hyperbolicNorm(v, cone);
            double along = (v[head] * dv[head] - Dense.dot(v, dv, head + 1, end)) / norm;
            double share = (along + dv[head]) / (v[head] + norm);
            double squares = 0;
            for (int row = head + 1; row < end; row++) {
                double across = dv[row] - share * v[row];
                squares += across * across;
            }
            inverse = Math.max(inverse, (Math.sqrt(squares) - along) / norm);
        }
        return inverse;
    }

    /** Writes Wv on one cone's rows, or with the sign -1 its inverse's product. */
    private void rotate(int cone, int sign, double[] v, double[] product) {
        int head = starts[cone];
        int end = starts[cone + 1];
        double factor = sign > 0 ? eta[cone] : 1 / eta[cone];
        double inner = Dense.dot(w, v, head + 1, end);
        double along = sign * v[head] + inner / (1 + w[head]);
        product[head] = factor * (w[head] * v[head] + sign * inner);
        for (int row = head + 1; row < end; row++) {
            product[row] = factor * (v[row] + along * w[row]);
        }
    }

    private void addAxis(double[] v, double amount) {
        for (int row = equalities; row < linear; row++) {
            v[row] += amount;
        }
        for (int cone = 0; cone < eta.length; cone++) {
            v[starts[cone]] += amount;
        }
    }

    /** The root of the head's square less the tail's; NaN outside the cone. */
    private double hyperbolicNorm(double[] v, int cone) {
        double tail = tail(v, cone);
        return Math.sqrt((v[starts[cone]] - tail) * (v[starts[cone]] + tail));
    }

    double tail(double[] v, int cone) {
        return Math.sqrt(Dense.dot(v, v, starts[cone] + 1, starts[cone + 1]));
    }
}
