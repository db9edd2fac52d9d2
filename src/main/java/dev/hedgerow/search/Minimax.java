package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Algorithm 1 of Bouza-Herrera, Allende-Alonso and Chen (2008), after Morita, Ishii and Nishida (1989): the decision
 * whose worst value over an ellipsoid is best.
 *
 * <p>It is simplicial decomposition. Each LP gives a bound and a vertex; the best mixture of the vertices gives a
 * decision and the next costs. The two meet after finitely many steps.
 */
final class Minimax implements Strategy {
    /** Iterations in a row, for each estimated cost and one more, that may improve neither end before it gives up. */
    private static final int PATIENCE = 50;
    /** A walk adds to J until it holds this many numbers, so that a long walk cannot fill the heap. */
    private static final int WALK_NUMBERS = 2_000_000;

    /** A gain below this share of its terms is none. */
    private static final double CONFIRMED = 1e-11;

    /** From this many vertices in the mixture, settling it costs more than an LP. */
    private static final int WIDE = 64;

    private final Prober prober;
    private final Problem problem;
    private final Bracket bracket;
    private final Hull hull;

    Minimax(Prober prober, Job job) {
        this.prober = prober;
        this.problem = prober.problem();
        this.bracket = prober.bracket();
        this.hull = new Hull(problem, job);
    }

    /** Starts from the vertices of a search of the same program, at another radius. */
    Minimax(Prober prober, Minimax earlier, Job job) {
        this(prober, job);
        double factor = problem.region().radius() / earlier.problem.region().radius();
        earlier.hull.atoms().forEach(atom -> hull.add(atom.scaled(factor)));
        mix();
    }

    Hull hull() {
        return hull;
    }

    @Override
    public double probe(double[] z) {
        Prober.Probe probe = prober.at(z);
        if (hull.size() <= WALK_NUMBERS / (problem.program().variables().size() + problem.dimension() + 50)) {
            keep(probe);
        }
        return probe.value();
    }

    /** Searches until the bracket closes, or rounding keeps it from closing further. */
    @Override
    public void run() {
        double[] z = new double[problem.dimension()];
        int fruitless = 0;
        while (fruitless < PATIENCE * (problem.dimension() + 1)) {
            int improvements = bracket.improvements();
            Prober.Probe probe = prober.at(z);
            if (hull.support().size() >= WIDE && !hull.admit(stride(probe))) {
                throw hull.unbounded();
            }
            keep(probe);
            mix();
            bracket.reportIteration();
            if (bracket.isClosed() || Arrays.equals(z, hull.worstCosts())) {
                return;
            }
            z = hull.worstCosts();
            fruitless = bracket.improvements() > improvements ? 0 : fruitless + 1;
        }
    }

    /** Goes on, whatever the gap, until the LP confirms that nothing gains at the worst costs. They then single out the optimum's face. */
    void runToTheEnd() {
        boolean confirmed = false;
        for (int round = 0; round < PATIENCE * (problem.dimension() + 1) && !confirmed; round++) {
            double[] z = hull.worstCosts();
            Prober.Probe probe = prober.at(z);
            confirmed =
                    probe.value() - hull.level() <= CONFIRMED * probe.priced().magnitude() && !probe.ray();
            keep(probe);
            if (!confirmed) {
                mix();
                confirmed = Arrays.equals(z, hull.worstCosts());
            }
            bracket.reportIteration();
        }
    }

    /** The new vertices that some Frank-Wolfe steps from the best mixture meet. It ends at the first that is known. */
    private List<Atom> stride(Prober.Probe first) {
        ValuedPlan start = problem.price(hull.mixture());
        double central = start.central();
        double[] exposure = start.exposure();
        Set<Atom> met = new LinkedHashSet<>();
        for (Prober.Probe probe = first;
                !probe.ray() && met.size() < hull.support().size() / 4; ) {
            Atom vertex = Atom.vertex(probe.priced());
            double[] change = vertex.exposure().clone();
            Vectors.add(change, -1, exposure);
            double length = Vectors.norm(exposure);
            double along = Vectors.dot(change, exposure) / length;
            double gain = vertex.central() - central - along;
            if (!(gain > CONFIRMED * start.magnitude()) || hull.atoms().contains(vertex) || !met.add(vertex)) {
                break;
            }
            // Newton's step along the line to the vertex.
            double step = Math.min(1, gain * length / Math.abs(Vectors.dot(change, change) - along * along));
            central += step * (vertex.central() - central);
            Vectors.add(exposure, step, change);
            probe = prober.at(Vectors.times(-1, problem.region().extreme(exposure)));
        }
        return List.copyOf(met);
    }

    private void mix() {
        if (!hull.optimise()) {
            throw hull.unbounded();
        }
        bracket.offer(problem.price(hull.mixture()));
    }

    private void keep(Prober.Probe probe) {
        if (probe.ray() && hull.size() == 0) {
            hull.add(Atom.vertex(prober.anyPoint()));
        }
        hull.add(probe.ray() ? Atom.ray(probe.priced()) : Atom.vertex(probe.priced()));
    }
}
