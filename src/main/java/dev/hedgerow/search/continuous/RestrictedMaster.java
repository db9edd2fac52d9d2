package dev.hedgerow.search.continuous;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.strategy.NoOptimum;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Step 5 of Algorithm 1, solved exactly: the best mixture of the vertices and rays met so far, and the costs at which
 * none of them beats it.
 *
 * <p>With a<sub>j</sub> a member's value at the centre and u<sub>j</sub> its exposure, it maximises a'w - |&Sigma;
 * w<sub>j</sub>u<sub>j</sub>| over w &ge; 0, the vertices' weights summing to one. An active set does that: let in the
 * member that gains most at the present costs, head for the best point of the {@link ActiveSet}'s affine hull, and drop
 * each member whose weight reaches zero on the way.
 */
public final class RestrictedMaster {
    private static final int STEPS_PER_ATOM = 20;

    private final Problem problem;
    private final Job job;
    private final Set<VertexOrRay> members = new LinkedHashSet<>();
    private final ActiveSet support;
    private double[] worstCosts;
    private double[] exactWeights = new double[0];
    private double[] endless = new double[0];

    public RestrictedMaster(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        this.support = new ActiveSet(job);
        this.worstCosts = new double[problem.dimension()];
    }

    /** Adds to J. The first member must be a vertex. */
    public void add(VertexOrRay member) {
        members.add(member);
    }

    public Collection<VertexOrRay> members() {
        return members;
    }

    /** The members that the best mixture draws on; where it has no risk, those that bind as it starts to move. */
    public List<VertexOrRay> support() {
        return support.members();
    }

    /** What the best mixture is worth at the worst costs. */
    public double level() {
        double[] weights = support.weights();
        return IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] * support().get(k).at(worstCosts))
                .sum();
    }

    /** The point of the unit ball at which the best member is worth least. */
    public double[] worstCosts() {
        return worstCosts;
    }

    /** Lets in many vertices at once, with one call of {@link #settle}. False as for {@link #optimise}. */
    boolean admit(List<VertexOrRay> promising) {
        for (VertexOrRay member : promising) {
            job.checkpoint();
            if (members.add(member)) {
                support.add(member, 0);
            }
        }
        return settle();
    }

    /** Finds the best mixture; false if there is none, because the rays make the objective unbounded. */
    public boolean optimise() {
        if (support.members().isEmpty()) {
            support.add(members.iterator().next(), 1);
            settle();
        }
        Set<VertexOrRay> refused = new HashSet<>();
        for (int step = 0; step < STEPS_PER_ATOM * members.size(); step++) {
            job.checkpoint();
            VertexOrRay entering = mostGainful(refused);
            if (entering == null) {
                break;
            }
            if (!enter(entering) || !settle()) {
                return false;
            }
            // A member that gains stays in; if it did not, its gain was rounding.
            if (!support.members().contains(entering)) {
                refused.add(entering);
            }
        }
        return true;
    }

    /** The verdict, once no best mixture was found. */
    NoOptimum unbounded() {
        return NoOptimum.unbounded(sum(List.of(members.iterator().next()), new double[] {1}), endless);
    }

    private double[] sum(List<VertexOrRay> terms, double[] weights) {
        double[] x = new double[problem.program().variables().size()];
        double[] magnitudes = new double[x.length];
        for (int k = 0; k < weights.length; k++) {
            terms.get(k).addTo(x, magnitudes, weights[k]);
        }
        Arrays.setAll(x, j -> Math.abs(x[j]) <= Tolerances.CANCELLATION * magnitudes[j] ? 0 : x[j]);
        return x;
    }

    /** The decision that the best mixture stands for. */
    public double[] mixture() {
        List<Variable> variables = problem.program().variables();
        double[] x = new double[variables.size()];
        double[] magnitudes = new double[x.length];
        double mass = 0;
        for (int k = 0; k < exactWeights.length; k++) {
            mass += exactWeights[k] * support.members().get(k).mass();
        }
        for (int k = 0; k < exactWeights.length; k++) {
            support.members().get(k).addTo(x, magnitudes, exactWeights[k] / mass);
        }
        Arrays.setAll(x, j -> variables.get(j).tidy(x[j], Tolerances.CANCELLATION * magnitudes[j]));
        return x;
    }

    private @Nullable VertexOrRay mostGainful(Set<VertexOrRay> refused) {
        double level = 0;
        double levelMagnitude = 0;
        for (int k = 0; k < support.weights().length; k++) {
            VertexOrRay member = support.members().get(k);
            level += support.weights()[k] * member.at(worstCosts);
            levelMagnitude += support.weights()[k] * (Math.abs(member.central()) + member.spread());
        }
        VertexOrRay best = null;
        double bestGain = 0;
        for (VertexOrRay member : members) {
            double gain = member.at(worstCosts) - member.mass() * level;
            double magnitude = Math.abs(member.central()) + member.spread() + member.mass() * levelMagnitude;
            if (gain > Math.max(bestGain, Tolerances.CANCELLATION * magnitude)
                    && !refused.contains(member)
                    && !support.members().contains(member)) {
                best = member;
                bestGain = gain;
            }
        }
        return best;
    }

    /** Lets a member in. One that depends on the support replaces one of those that it depends on. */
    private boolean enter(VertexOrRay entering) {
        double weight = 0;
        while (!support.add(entering, weight)) {
            double[] direction = Vectors.times(-1, support.dependence(entering));
            double gain = entering.central();
            double magnitude = Math.abs(gain) + entering.spread();
            for (int k = 0; k < direction.length; k++) {
                VertexOrRay member = support.members().get(k);
                if (Math.abs(direction[k]) * support.length(member)
                        <= Tolerances.DEPENDENT_COLUMN * support.length(entering)) {
                    direction[k] = 0;
                }
                gain += direction[k] * member.central();
                magnitude += Math.abs(direction[k] * member.central());
            }
            double step = advance(direction, Double.POSITIVE_INFINITY);
            if (step == Double.POSITIVE_INFINITY) {
                endless = sum(support.members(), direction);
                entering.addTo(endless, new double[endless.length], 1);
                return gain <= Tolerances.RAY_GAIN * magnitude;
            }
            weight += step;
        }
        return true;
    }

    /** Moves to the best point of the support's affine hull, dropping the members that are in the way. */
    private boolean settle() {
        while (true) {
            job.checkpoint();
            ActiveSet.Line line = support.line();
            double room = 1 - Vectors.dot(line.tie(), line.tie());
            if (room < 0) {
                // No costs of the region stop the rise, so only a weight can.
                if (advance(withoutNoise(line.rising()), Double.POSITIVE_INFINITY) < Double.POSITIVE_INFINITY) {
                    continue;
                }
                if (room < -Tolerances.RAY_GAIN) {
                    endless = sum(support.members(), withoutNoise(line.rising()));
                    return false;
                }
            }
            double exposure = Vectors.norm(line.least()) / Math.sqrt(Math.max(room, Tolerances.LEAST_ROOM));
            double rounded = Math.max(exposure, Tolerances.SMOOTHING * support.scale());
            double[] direction = weightsAt(line, rounded);
            Vectors.add(direction, -1, support.weights());
            int size = direction.length;
            advance(direction, 1);
            if (!support.rescale() && support.members().size() == size) {
                double[] z = line.tie().clone();
                Vectors.add(z, -1 / rounded, line.least());
                worstCosts = Vectors.times(1 / Math.max(1, Vectors.norm(z)), z);
                exactWeights = exposure < rounded
                        ? atCorner(weightsAt(line, exposure))
                        : support.weights().clone();
                return true;
            }
        }
    }

    /**
     * Moves the weights along the direction, up to the limit or until one reaches zero and its member is dropped.
     *
     * @return the step; if that is infinite, nothing has moved
     */
    private double advance(double[] direction, double limit) {
        double[] weights = support.weights();
        double step = limit;
        int blocking = -1;
        for (int k = 0; k < weights.length; k++) {
            if (direction[k] < 0 && weights[k] / -direction[k] < step) {
                step = weights[k] / -direction[k];
                blocking = k;
            }
        }
        if (step < Double.POSITIVE_INFINITY) {
            for (int k = 0; k < weights.length; k++) {
                weights[k] = Math.max(0, weights[k] + step * direction[k]);
            }
        }
        if (blocking >= 0) {
            support.remove(blocking);
        }
        return step;
    }

    private static double[] weightsAt(ActiveSet.Line line, double exposure) {
        double[] weights = line.nearest().clone();
        Vectors.add(weights, exposure, line.rising());
        return weights;
    }

    /** A direction along rays alone must not seem to draw on a vertex. */
    private double[] withoutNoise(double[] direction) {
        double gross = 0;
        for (int k = 0; k < direction.length; k++) {
            gross += Math.abs(direction[k]) * support.length(support.members().get(k));
        }
        for (int k = 0; k < direction.length; k++) {
            if (Math.abs(direction[k]) * support.length(support.members().get(k))
                    <= Tolerances.DEPENDENT_COLUMN * gross) {
                direction[k] = 0;
            }
        }
        return direction;
    }

    /** Takes out the weights that only the rounding of the corner kept above zero. */
    private double[] atCorner(double[] weights) {
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] * support.length(support.members().get(k)) <= Tolerances.CANCELLATION * support.scale()) {
                weights[k] = 0;
            }
        }
        return weights;
    }
}
