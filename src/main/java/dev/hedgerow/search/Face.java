package dev.hedgerow.search;

import dev.hedgerow.linalg.GrowingQr;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.Oracle;
import java.util.SplittableRandom;

/**
 * Counts the directions of the region that an optimum can feel: the rank of the exposures of all vertices and rays that
 * tie at its worst costs. That is the same whichever of them the search mixed, and no less than any such mixture's rank.
 */
final class Face {
    /** An exposure with more than this share of new direction counts. */
    private static final double NEW = 1e-8;
    /** An exposure this small beside the value's terms is rounding. */
    private static final double NOTHING = 1e-11;
    /** A vertex that is short of the optimum by less than this share of its spread ties with it. */
    private static final double TIED = 1e-7;
    /** How far the costs are tilted. The second is for a vertex that came near enough to win the first. */
    private static final double[] TILTS = {1e-4, 1e-6};

    private final Problem problem;
    private final Oracle oracle;
    private final double[] z;
    private final double level;
    private final double terms;
    private final GrowingQr span = new GrowingQr();
    private final SplittableRandom random = new SplittableRandom(1);

    private Face(Problem problem, Oracle oracle, Hull hull) {
        this.problem = problem;
        this.oracle = oracle;
        this.z = hull.worstCosts();
        this.level = hull.level();
        this.terms = problem.price(hull.mixture()).magnitude();
    }

    /** From 1 up to the most. The LP must have confirmed the hull's worst costs. */
    static int directions(Problem problem, Oracle oracle, Hull hull, int most) {
        Face face = new Face(problem, oracle, hull);
        hull.support().forEach(atom -> face.add(atom.exposure()));
        boolean grew = true;
        while (grew && face.span.size() < most) {
            grew = face.findTie();
        }
        return Math.max(1, Math.min(most, face.span.size()));
    }

    /** A tilt at right angles to all that is known leaves those tied, and makes any other tied vertex win on one side. */
    private boolean findTie() {
        double[] across = random.doubles(z.length, -1, 1).toArray();
        span.split(across);
        return winsAlong(across) || winsAlong(Vectors.times(-1, across));
    }

    private boolean winsAlong(double[] across) {
        for (double tilt : TILTS) {
            double[] tilted = z.clone();
            Vectors.add(tilted, tilt / Vectors.norm(across), across);
            Answer answer = oracle.maximize(problem.costsAt(tilted));
            ValuedPlan winner = problem.price(
                    answer instanceof Answer.Ray ray ? ray.direction() : ((Answer.Vertex) answer).point());
            double shortfall = (answer instanceof Answer.Ray ? 0 : level) - winner.at(z);
            if (shortfall <= TIED * winner.spread() + NOTHING * winner.magnitude() || tilt == TILTS[TILTS.length - 1]) {
                return add(winner.exposure());
            }
        }
        return false;
    }

    private boolean add(double[] exposure) {
        return Vectors.norm(exposure) > NOTHING * terms && span.append(exposure, NEW);
    }
}
