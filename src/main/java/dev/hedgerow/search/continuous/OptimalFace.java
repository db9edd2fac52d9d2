package dev.hedgerow.search.continuous;

import dev.hedgerow.linalg.GrowingQr;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.LinearOptimizer;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.ValuedPlan;
import java.util.Collections;
import java.util.SplittableRandom;

/**
 * Counts the directions of the region that affect an optimum: the rank of the exposures of all vertices and rays that
 * tie at its worst costs. That is the same whichever of them the search mixed, and no less than any such mixture's rank.
 */
public final class OptimalFace {
    private final Problem problem;
    private final LinearOptimizer optimizer;
    private final double[] z;
    private final double level;
    private final double terms;
    private final GrowingQr span = new GrowingQr();
    private final SplittableRandom random = new SplittableRandom(1);

    private OptimalFace(Problem problem, LinearOptimizer optimizer, RestrictedMaster master) {
        this.problem = problem;
        this.optimizer = optimizer;
        this.z = master.worstCosts();
        this.level = master.level();
        this.terms = problem.price(master.mixture()).magnitude();
    }

    /** From 1 up to the most. The LP must have confirmed the restricted master's worst costs. */
    public static int directions(Problem problem, LinearOptimizer optimizer, RestrictedMaster master, int most) {
        OptimalFace face = new OptimalFace(problem, optimizer, master);
        master.support().forEach(member -> face.add(member.exposure()));
        boolean grew = true;
        while (grew && face.span.size() < most) {
            grew = face.findTie();
        }
        return Math.max(1, Math.min(most, face.span.size()));
    }

    /**
     * A tilt at right angles to all that is known leaves those tied, and makes any other tied vertex optimal on one
     * side.
     */
    private boolean findTie() {
        double[] across = random.doubles(z.length, -1, 1).toArray();
        span.split(across);
        return winsAlong(across) || winsAlong(Vectors.times(-1, across));
    }

    private boolean winsAlong(double[] across) {
        for (double tilt : Tolerances.FACE_TILTS) {
            double[] tilted = z.clone();
            Vectors.add(tilted, tilt / Vectors.norm(across), across);
            Answer answer = optimizer.maximize(problem.costsAt(tilted));
            ValuedPlan winner = problem.price(
                    answer instanceof Answer.Ray ray ? ray.direction() : ((Answer.Vertex) answer).point());
            double shortfall = (answer instanceof Answer.Ray ? 0 : level) - winner.at(z);
            if (shortfall <= Tolerances.TIED_VERTEX * winner.spread() + Tolerances.VALUE_ROUNDING * winner.magnitude()
                    || tilt == Collections.min(Tolerances.FACE_TILTS)) {
                return add(winner.exposure());
            }
        }
        return false;
    }

    private boolean add(double[] exposure) {
        return Vectors.norm(exposure) > Tolerances.VALUE_ROUNDING * terms
                && span.append(exposure, Tolerances.NEW_DIRECTION);
    }
}
