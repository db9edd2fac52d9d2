package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Variable;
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
 * <p>With a<sub>j</sub> an atom's value at the centre and u<sub>j</sub> its exposure, it maximises a'w - |&Sigma;
 * w<sub>j</sub>u<sub>j</sub>| over w &ge; 0, the vertices' weights summing to one. An active set does that: let in the
 * atom that gains most at the present costs, head for the best point of the {@link Support}'s affine hull, and drop each
 * atom whose weight reaches zero on the way.
 */
final class Hull {
    /**
     * At no exposure the objective has a corner, where weights vanish and the active set would cycle. Rounding the corner
     * off, at this share of the exposures' size, makes the same steps find the shortest z at which no atom gains. The
     * mixture that is handed out is the exact one.
     */
    private static final double CORNER = 1e-9;
    /** A gain below this share of its terms is rounding. */
    private static final double GAIN = 1e-13;
    /** A gain must be this clear before it proves that the objective has no limit. */
    private static final double ENDLESS_GAIN = 1e-9;
    /** A weight, or an entry of the mixture, that cancels to this share of its terms is zero. */
    private static final double CANCELLED = 1e-13;
    /** Keeps the step finite when the tie lies on the region's very edge. */
    private static final double LEAST_ROOM = 1e-14;

    private static final int STEPS_PER_ATOM = 20;

    private final Problem problem;
    private final Job job;
    private final Set<Atom> atoms = new LinkedHashSet<>();
    private final Support support;
    private double[] worstCosts;
    private double[] exactWeights = new double[0];
    private double[] endless = new double[0];

    Hull(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        this.support = new Support(job);
        this.worstCosts = new double[problem.dimension()];
    }

    /** Adds to J. The first atom must be a vertex. */
    void add(Atom atom) {
        atoms.add(atom);
    }

    Collection<Atom> atoms() {
        return atoms;
    }

    /** The atoms that the best mixture draws on; where it has no risk, those that bind as it starts to move. */
    List<Atom> support() {
        return support.atoms();
    }

    /** What the best mixture is worth at the worst costs. */
    double level() {
        return IntStream.range(0, support.weights().length)
                .mapToDouble(k -> support.weights()[k] * support.atoms().get(k).at(worstCosts))
                .sum();
    }

    int size() {
        return atoms.size();
    }

    /** The point of the unit ball at which the best atom is worth least. */
    double[] worstCosts() {
        return worstCosts;
    }

    /** Lets in many vertices at once, which spares a settling for each. False as for {@link #optimise}. */
    boolean admit(List<Atom> promising) {
        for (Atom atom : promising) {
            job.checkpoint();
            if (atoms.add(atom)) {
                support.add(atom, 0);
            }
        }
        return settle();
    }

    /** Finds the best mixture; false if there is none, because the rays make the objective unbounded. */
    boolean optimise() {
        if (support.atoms().isEmpty()) {
            support.add(atoms.iterator().next(), 1);
            settle();
        }
        Set<Atom> refused = new HashSet<>();
        for (int step = 0; step < STEPS_PER_ATOM * atoms.size(); step++) {
            job.checkpoint();
            Atom entering = mostGainful(refused);
            if (entering == null) {
                break;
            }
            if (!enter(entering) || !settle()) {
                return false;
            }
            // An atom that gains stays in; if it did not, its gain was rounding.
            if (!support.atoms().contains(entering)) {
                refused.add(entering);
            }
        }
        return true;
    }

    /** The verdict, once no best mixture was found. */
    NoOptimum unbounded() {
        return NoOptimum.unbounded(sum(List.of(atoms.iterator().next()), new double[] {1}), endless);
    }

    private double[] sum(List<Atom> terms, double[] weights) {
        double[] x = new double[problem.program().variables().size()];
        double[] magnitudes = new double[x.length];
        for (int k = 0; k < weights.length; k++) {
            terms.get(k).addTo(x, magnitudes, weights[k]);
        }
        Arrays.setAll(x, j -> Math.abs(x[j]) <= CANCELLED * magnitudes[j] ? 0 : x[j]);
        return x;
    }

    /** The decision that the best mixture stands for. */
    double[] mixture() {
        List<Variable> variables = problem.program().variables();
        double[] x = new double[variables.size()];
        double[] magnitudes = new double[x.length];
        double mass = 0;
        for (int k = 0; k < exactWeights.length; k++) {
            mass += exactWeights[k] * support.atoms().get(k).mass();
        }
        for (int k = 0; k < exactWeights.length; k++) {
            support.atoms().get(k).addTo(x, magnitudes, exactWeights[k] / mass);
        }
        Arrays.setAll(x, j -> variables.get(j).tidy(x[j], CANCELLED * magnitudes[j]));
        return x;
    }

    private @Nullable Atom mostGainful(Set<Atom> refused) {
        double level = 0;
        double levelMagnitude = 0;
        for (int k = 0; k < support.weights().length; k++) {
            Atom atom = support.atoms().get(k);
            level += support.weights()[k] * atom.at(worstCosts);
            levelMagnitude += support.weights()[k] * (Math.abs(atom.central()) + atom.spread());
        }
        Atom best = null;
        double bestGain = 0;
        for (Atom atom : atoms) {
            double gain = atom.at(worstCosts) - atom.mass() * level;
            double magnitude = Math.abs(atom.central()) + atom.spread() + atom.mass() * levelMagnitude;
            if (gain > Math.max(bestGain, GAIN * magnitude)
                    && !refused.contains(atom)
                    && !support.atoms().contains(atom)) {
                best = atom;
                bestGain = gain;
            }
        }
        return best;
    }

    /** Lets an atom in. One that depends on the support takes the place of an atom that imitates it. */
    private boolean enter(Atom entering) {
        double weight = 0;
        while (!support.add(entering, weight)) {
            double[] direction = Vectors.times(-1, support.imitation(entering));
            double gain = entering.central();
            double magnitude = Math.abs(gain) + entering.spread();
            for (int k = 0; k < direction.length; k++) {
                Atom atom = support.atoms().get(k);
                if (Math.abs(direction[k]) * support.length(atom) <= Support.DEPENDENT * support.length(entering)) {
                    direction[k] = 0;
                }
                gain += direction[k] * atom.central();
                magnitude += Math.abs(direction[k] * atom.central());
            }
            double step = advance(direction, Double.POSITIVE_INFINITY);
            if (step == Double.POSITIVE_INFINITY) {
                endless = sum(support.atoms(), direction);
                entering.addTo(endless, new double[endless.length], 1);
                return gain <= ENDLESS_GAIN * magnitude;
            }
            weight += step;
        }
        return true;
    }

    /** Moves to the best point of the support's affine hull, dropping the atoms that are in the way. */
    private boolean settle() {
        while (true) {
            job.checkpoint();
            Support.Line line = support.line();
            double room = 1 - Vectors.dot(line.tie(), line.tie());
            if (room < 0) {
                // No costs of the region stop the rise, so only a weight can.
                if (advance(withoutNoise(line.rising()), Double.POSITIVE_INFINITY) < Double.POSITIVE_INFINITY) {
                    continue;
                }
                if (room < -ENDLESS_GAIN) {
                    endless = sum(support.atoms(), withoutNoise(line.rising()));
                    return false;
                }
            }
            double exposure = Vectors.norm(line.least()) / Math.sqrt(Math.max(room, LEAST_ROOM));
            double rounded = Math.max(exposure, CORNER * support.scale());
            double[] direction = weightsAt(line, rounded);
            Vectors.add(direction, -1, support.weights());
            int size = direction.length;
            advance(direction, 1);
            if (!support.rescale() && support.atoms().size() == size) {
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
     * Moves the weights along the direction, up to the limit or until one reaches zero and its atom is dropped.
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

    private static double[] weightsAt(Support.Line line, double exposure) {
        double[] weights = line.nearest().clone();
        Vectors.add(weights, exposure, line.rising());
        return weights;
    }

    /** A direction along rays alone must not seem to draw on a vertex. */
    private double[] withoutNoise(double[] direction) {
        double gross = 0;
        for (int k = 0; k < direction.length; k++) {
            gross += Math.abs(direction[k]) * support.length(support.atoms().get(k));
        }
        for (int k = 0; k < direction.length; k++) {
            if (Math.abs(direction[k]) * support.length(support.atoms().get(k)) <= Support.DEPENDENT * gross) {
                direction[k] = 0;
            }
        }
        return direction;
    }

    /** Takes out the weights that only the rounding of the corner kept above zero. */
    private double[] atCorner(double[] weights) {
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] * support.length(support.atoms().get(k)) <= CANCELLED * support.scale()) {
                weights[k] = 0;
            }
        }
        return weights;
    }
}
