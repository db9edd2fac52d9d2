package dev.hedgerow.search.continuous;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.GrowingQr;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.search.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The members that have weight in the present mixture, and the best point of their affine hull.
 *
 * <p>As in Wolfe's minimum-norm point, member j is the column (&sigma; &middot; mass<sub>j</sub>; u<sub>j</sub>) of a
 * QR factorisation, u being its exposure. No member is the origin of the others, so any may leave, and a far vertex
 * costs the near ones no precision. The scale &sigma; follows the size of the exposures.
 */
final class ActiveSet {
    /** The factorisation is rebuilt when &sigma; is off by this factor. */
    private static final double SCALE_DRIFT = 100;

    private final Job job;
    private final List<VertexOrRay> members = new ArrayList<>();
    private double[] weights = new double[0];
    private GrowingQr columns = new GrowingQr();
    private double scale = 1;

    ActiveSet(Job job) {
        this.job = job;
    }

    /**
     * The affine hull's best mixtures, by the length m of their exposure. Under the weights nearest + m &middot; rising
     * the exposure is least - m &middot; tie; the optimum has m = |least| / &radic;(1 - |tie|&sup2;).
     *
     * @param tie the shortest z at which the vertices are all worth the same, and the rays nothing
     * @param least the shortest exposure in the hull, which is orthogonal to the tie
     */
    record Line(double[] tie, double[] least, double[] nearest, double[] rising) {}

    List<VertexOrRay> members() {
        return members;
    }

    /** The members' weights, for the caller to move. */
    double[] weights() {
        return weights;
    }

    double scale() {
        return scale;
    }

    /** The length of a member's column. */
    double length(VertexOrRay member) {
        return scale * member.mass() + member.spread();
    }

    /** Adds the member, unless it depends on those that are here. */
    boolean add(VertexOrRay member, double weight) {
        rescale(member);
        if (!columns.append(column(member.mass(), member.exposure()), Tolerances.DEPENDENT_COLUMN)) {
            return false;
        }
        members.add(member);
        weights = Arrays.copyOf(weights, members.size());
        weights[weights.length - 1] = weight;
        return true;
    }

    void remove(int place) {
        members.remove(place);
        columns.remove(place);
        System.arraycopy(weights, place + 1, weights, place, members.size() - place);
        weights = Arrays.copyOf(weights, members.size());
    }

    /** The weights on the members here that have the same mass and exposure as one that depends on them. */
    double[] dependence(VertexOrRay member) {
        return columns.leastSquares(column(member.mass(), member.exposure()));
    }

    Line line() {
        double[] offHull = new double[members.get(0).exposure().length + 1];
        offHull[0] = 1;
        double[] onHull = columns.split(offHull);
        double reach = Vectors.dot(onHull, onHull);

        // Values are taken from the mixture's own, so that a large common part costs no precision.
        double level = 0;
        for (int k = 0; k < weights.length; k++) {
            level += weights[k] * members.get(k).central();
        }
        double[] shortfalls = new double[weights.length];
        for (int k = 0; k < weights.length; k++) {
            shortfalls[k] = members.get(k).mass() * level - members.get(k).central();
        }
        double[] levelled = columns.shortestWith(shortfalls);
        Vectors.add(levelled, levelled[0] / reach, offHull);
        double[] tie = withoutMass(levelled);
        double[] least = Vectors.times(-scale / reach, withoutMass(offHull));
        if (Vectors.norm(least) <= Tolerances.CANCELLATION * scale) {
            Arrays.fill(least, 0);
        }
        double[] nearest = columns.weightsOf(Vectors.times(scale / reach, onHull));
        return new Line(tie, least, nearest, columns.leastSquares(column(0, Vectors.times(-1, tie))));
    }

    /** Follows the weights with &sigma;; true if that changed it, so that the last line may have been coarse. */
    boolean rescale() {
        double old = scale;
        rescale(members.get(0));
        return scale != old;
    }

    /** Keeps &sigma; near the mixture's gross exposure, and no smaller than the least vertex's. */
    private void rescale(VertexOrRay entering) {
        double gross = 0;
        double smallest = entering.mass() * entering.spread();
        for (int k = 0; k < weights.length; k++) {
            VertexOrRay member = members.get(k);
            gross += weights[k] * member.spread();
            double spread = member.mass() * member.spread();
            smallest = smallest == 0 || (spread > 0 && spread < smallest) ? spread : smallest;
        }
        double wanted = Math.max(gross, smallest);
        // If no vertex is exposed, the rays' weights are a share of the scale, so both would shrink to zero.
        if (smallest > 0 && (wanted > SCALE_DRIFT * scale || wanted < scale / SCALE_DRIFT)) {
            double old = scale;
            scale = wanted;
            GrowingQr rebuilt = new GrowingQr();
            for (VertexOrRay member : members) {
                job.checkpoint();
                if (!rebuilt.append(column(member.mass(), member.exposure()), 0)) {
                    scale = old;
                    return;
                }
            }
            columns = rebuilt;
        }
    }

    private double[] column(double mass, double[] exposure) {
        double[] column = new double[exposure.length + 1];
        column[0] = scale * mass;
        System.arraycopy(exposure, 0, column, 1, exposure.length);
        return column;
    }

    private static double[] withoutMass(double[] column) {
        return Arrays.copyOfRange(column, 1, column.length);
    }
}
