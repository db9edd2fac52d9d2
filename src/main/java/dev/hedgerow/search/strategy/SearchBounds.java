package dev.hedgerow.search.strategy;

import dev.hedgerow.job.Status;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.search.problem.Certificate;
import dev.hedgerow.search.problem.Decision;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Proof;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.ValuedPlan;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The best decision and the best bound so far, between which the optimum lies. Convergence is judged here alone. */
public final class SearchBounds {
    private final Problem problem;
    private final Outlook outlook;
    private final double gapLimit;
    private final Consumer<SearchBounds> onIteration;
    private @Nullable ValuedPlan best;
    private @Nullable ValuedPlan plugIn;
    private double bound = Double.POSITIVE_INFINITY;
    private double boundRounding;
    private @Nullable Proof proof;
    private int improvements;
    private @Nullable List<Proof> cornerProofs;
    private boolean solverDisproved;

    public SearchBounds(Problem problem, Outlook outlook, double gapLimit, Consumer<SearchBounds> onIteration) {
        this.problem = problem;
        this.outlook = outlook;
        this.gapLimit = gapLimit;
        this.onIteration = onIteration;
    }

    /** Pessimistic bounds for a search within a search, whose iterations are not reported. */
    public static SearchBounds nested(Problem problem, double gapLimit) {
        return new SearchBounds(problem, Outlook.PESSIMISTIC, gapLimit, unused -> {});
    }

    /** Fresh bounds for the same program at another radius, with the same plug-in decision. */
    public SearchBounds resized(Problem other, Consumer<SearchBounds> listener) {
        SearchBounds resized = new SearchBounds(other, Outlook.PESSIMISTIC, gapLimit, listener);
        resized.plugIn = plugIn == null ? null : other.price(plugIn.x());
        return resized;
    }

    /** Keeps a point of the program if it is the best so far, and meets every uncertain limit. */
    public void offer(ValuedPlan decision) {
        if ((best == null || worth(decision) > worth(best)) && problem.admits(decision.x())) {
            problem.farLimits().require(decision.x());
            best = decision;
            improvements++;
            if (isDisproved(bound, boundRounding)) {
                bound = Double.POSITIVE_INFINITY;
                proof = null;
                solverDisproved = true;
            }
        }
    }

    /** Takes the LP's optimal vertex at z: no decision is guaranteed more than it is worth there. */
    public void offerOptimum(ValuedPlan vertex, double[] z, double[] prices) {
        offer(vertex);
        if (plugIn == null && Vectors.norm(z) == 0) {
            offerPlugIn(vertex);
        }
        if (outlook == Outlook.PESSIMISTIC && vertex.at(z) < bound) {
            offerProof(vertex.at(z), vertex.magnitude(), new Proof(z.clone(), prices, List.of()));
        }
    }

    /** Takes a bound whose terms have this size. */
    public void offerProof(double value, double magnitude, Proof evidence) {
        if (value < bound && !isDisproved(value, Tolerances.CANCELLATION * magnitude)) {
            bound = value;
            boundRounding = Tolerances.CANCELLATION * magnitude;
            proof = evidence;
            improvements++;
        }
    }

    /** Takes a bound that has no dual proof, and that is known to within the tolerance. */
    public void offerBound(double value, double tolerance) {
        if (value - tolerance < bound - boundRounding && !isDisproved(value, tolerance)) {
            improvements += value < bound ? 1 : 0;
            bound = value;
            boundRounding = tolerance;
            proof = null;
        }
    }

    /** Takes a bound from SCIP, unless a decision has ever disproved one. */
    public void offerSolversBound(double value, double tolerance) {
        solverDisproved |= isDisproved(value, tolerance);
        if (!solverDisproved) {
            offerBound(value, tolerance);
        }
    }

    private boolean isDisproved(double value, double tolerance) {
        return best != null && worth(best) - value > tolerance + Tolerances.OVERSHOOT * best.magnitude();
    }

    public void offerPlugIn(ValuedPlan decision) {
        if (problem.farLimits().admit(decision.x())) {
            plugIn = decision;
        }
    }

    /** Replaces the bound by the one that its prices prove, unless the two agree that the gap is closed. */
    public void checkProof() {
        if (best == null || proof == null || !proof.fits(problem) || cornerProofs != null) {
            return;
        }
        boolean closed = isClosed();
        double claimed = bound;
        double claimedRounding = boundRounding;
        bound = Math.max(proof.bound(problem, best), worth(best));
        boundRounding = Tolerances.LP_ERROR * best.magnitude();
        if (closed && isClosed()) {
            bound = claimed;
            boundRounding = claimedRounding;
        }
    }

    public Optional<ValuedPlan> best() {
        return Optional.ofNullable(best);
    }

    public Optional<ValuedPlan> plugIn() {
        return Optional.ofNullable(plugIn);
    }

    public double bound() {
        return bound;
    }

    public double boundRounding() {
        return boundRounding;
    }

    /** The bound, or the best decision's value if only rounding parts the two. */
    public double settledBound() {
        return best != null && gap() == 0 ? worth(best) : bound;
    }

    /** The z that gave the bound; the centre if none did. */
    public double[] boundPoint() {
        return proof == null ? new double[problem.dimension()] : proof.z();
    }

    /** The same for each uncertain limit; empty if there is no such proof. */
    public List<double[]> limitPoints() {
        return proof == null ? List.of() : proof.limitPoints();
    }

    /** Takes the best decision as optimal, since every corner of the region that could hold a better one was tried. */
    public void proveBest(List<Proof> tried) {
        if (best != null) {
            bound = worth(best);
            proof = new Proof(problem.pointOf(best, outlook), new double[0], List.of());
            cornerProofs = tried;
        }
    }

    /** How often either end has moved. */
    public int improvements() {
        return improvements;
    }

    public boolean isClosed() {
        return gap() <= gapLimit;
    }

    public void endIteration() {
        onIteration.accept(this);
    }

    /** The finding of a search that ended in this way; it is optimal however it ended, if the gap is closed. */
    public SearchResult finding(Status ending) {
        Proof shown = Double.isInfinite(bound) || problem.program().hasIntegers() ? null : proof;
        boolean unpriced = cornerProofs != null || gap() > Tolerances.PRICED_GAP;
        return new SearchResult(
                isClosed() ? Status.OPTIMAL : ending,
                decision(best),
                decision(plugIn),
                reportedBound(),
                shown == null ? null : problem.reportedCosts(shown.z()),
                reportedGap(),
                shown == null || unpriced ? null : shown.shadowPrices(problem),
                shown == null ? List.of() : shown.limitPoints(),
                null,
                certificate());
    }

    private Certificate certificate() {
        if (Double.isInfinite(bound)) {
            return new Certificate.None();
        }
        if (proof == null || problem.program().hasIntegers()) {
            return new Certificate.Tree(boundRounding);
        }
        return new Certificate.Dual(cornerProofs == null ? List.of(proof) : cornerProofs);
    }

    private double worth(ValuedPlan decision) {
        return decision.worth(outlook);
    }

    public @Nullable Double reportedObjective() {
        return best == null ? null : problem.reported(worth(best));
    }

    private double gap() {
        if (best == null) {
            return Double.POSITIVE_INFINITY;
        }
        double distance = bound - worth(best);
        double rounding = best.magnitude() == 0
                ? boundRounding
                : Tolerances.VALUE_ROUNDING * best.magnitude()
                        + Math.min(boundRounding, Tolerances.MOST_BOUND_ROUNDING * best.magnitude());
        return distance <= rounding ? 0 : distance / Math.abs(worth(best));
    }

    public @Nullable Double reportedBound() {
        return finite(problem.reported(settledBound()));
    }

    public @Nullable Double reportedGap() {
        return finite(gap());
    }

    private @Nullable Decision decision(@Nullable ValuedPlan priced) {
        return priced == null ? null : problem.decision(priced, outlook);
    }

    private static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number : null;
    }
}
