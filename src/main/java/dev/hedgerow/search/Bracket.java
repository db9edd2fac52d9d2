package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Status;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Outlook;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best decision and the best bound so far, between which the optimum lies. Convergence is judged here alone. */
final class Bracket {
    /** A difference below this share of the decision's terms is rounding. */
    private static final double DECISION_ROUNDING = 1e-11;
    /** The same for the bound's terms; smaller, since a far vertex can prove a small objective. */
    private static final double BOUND_ROUNDING = 1e-13;
    /** However large the bound's terms, no more than this share of the decision's is put down to their rounding. */
    private static final double MOST_ROUNDING = 1e-6;
    /** What the check of a proof allows for the LP's tolerances, as a share of the decision's terms. */
    private static final double PROOF_ROUNDING = 1e-9;

    /** A decision that passes a bound by more than this share of its terms disproves it. */
    private static final double OVERSHOOT = 1e-7;

    /** With a wider gap, the bound's prices say little of the decision. */
    private static final double PRICED_GAP = 1e-3;

    private final Problem problem;
    private final Outlook outlook;
    private final double gapLimit;
    private final Job job;

    private @Nullable ValuedPlan best;
    private @Nullable ValuedPlan plugIn;
    private double bound = Double.POSITIVE_INFINITY;
    private double boundRounding;
    private @Nullable Proof proof;
    private int improvements;
    private boolean silent;
    private @Nullable List<Proof> corners;
    private boolean solverDisproved;
    private boolean provisional;
    private @Nullable Bracket speaker;

    Bracket(Problem problem, Outlook outlook, double gapLimit, Job job) {
        this.outlook = outlook;
        this.problem = problem;
        this.gapLimit = gapLimit;
        this.job = job;
    }

    /** A pessimistic bracket for a search within a search, whose iterations are not the job's. */
    static Bracket silent(Problem problem, double gapLimit, Job job) {
        Bracket bracket = new Bracket(problem, Outlook.PESSIMISTIC, gapLimit, job);
        bracket.silent = true;
        return bracket;
    }

    /** Keeps the bound out of the progress, since a smaller radius may yet pass it. */
    void makeProvisional() {
        provisional = true;
    }

    /** A bracket at another radius. This one speaks for it until it takes over. */
    Bracket trial(Problem resized, double limit) {
        Bracket trial = new Bracket(resized, Outlook.PESSIMISTIC, limit, job);
        trial.provisional = true;
        trial.speaker = this;
        trial.plugIn = plugIn == null ? null : resized.price(plugIn.x());
        return trial;
    }

    void takeOver() {
        speaker = null;
        reportIteration();
    }

    /** Keeps a point of the program if it is the best so far, and meets every uncertain limit. */
    void offer(ValuedPlan decision) {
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
    void offerOptimum(ValuedPlan vertex, double[] z, double[] prices) {
        offer(vertex);
        if (plugIn == null && Vectors.norm(z) == 0) {
            offerPlugIn(vertex);
        }
        if (outlook == Outlook.PESSIMISTIC && vertex.at(z) < bound) {
            offerProof(vertex.at(z), vertex.magnitude(), new Proof(z.clone(), prices, List.of()));
        }
    }

    /** Takes a bound whose terms have this size. */
    void offerProof(double value, double magnitude, Proof evidence) {
        if (value < bound && !isDisproved(value, BOUND_ROUNDING * magnitude)) {
            bound = value;
            boundRounding = BOUND_ROUNDING * magnitude;
            proof = evidence;
            improvements++;
        }
    }

    /** Takes a bound that no costs stand for, and that is known to within the tolerance. */
    void offerBound(double value, double tolerance) {
        if (value - tolerance < bound - boundRounding && !isDisproved(value, tolerance)) {
            improvements += value < bound ? 1 : 0;
            bound = value;
            boundRounding = tolerance;
            proof = null;
        }
    }

    /** Takes a bound from SCIP, unless a decision has ever disproved one. */
    void offerSolversBound(double value, double tolerance) {
        solverDisproved |= isDisproved(value, tolerance);
        if (!solverDisproved) {
            offerBound(value, tolerance);
        }
    }

    private boolean isDisproved(double value, double tolerance) {
        return best != null && worth(best) - value > tolerance + OVERSHOOT * best.magnitude();
    }

    void offerPlugIn(ValuedPlan decision) {
        if (problem.farLimits().admit(decision.x())) {
            plugIn = decision;
        }
    }

    /** Replaces the bound by the one that its prices prove, unless the two agree that the gap is closed. */
    void checkProof() {
        if (best == null || proof == null || !proof.fits(problem) || corners != null) {
            return;
        }
        boolean closed = isClosed();
        double claimed = bound;
        double claimedRounding = boundRounding;
        bound = Math.max(proof.bound(problem, best), worth(best));
        boundRounding = PROOF_ROUNDING * best.magnitude();
        if (closed && isClosed()) {
            bound = claimed;
            boundRounding = claimedRounding;
        }
    }

    Optional<ValuedPlan> best() {
        return Optional.ofNullable(best);
    }

    Optional<ValuedPlan> plugIn() {
        return Optional.ofNullable(plugIn);
    }

    double bound() {
        return bound;
    }

    double boundRounding() {
        return boundRounding;
    }

    /** The bound, or the best decision's value if only rounding parts the two. */
    double settledBound() {
        return best != null && gap() == 0 ? worth(best) : bound;
    }

    /** The z that gave the bound; the centre if none did. */
    double[] boundPoint() {
        return proof == null ? new double[problem.dimension()] : proof.z();
    }

    /** The same for each uncertain limit; empty if there is no such proof. */
    List<double[]> limitPoints() {
        return proof == null ? List.of() : proof.limitPoints();
    }

    /** Takes the best decision as optimal, since every corner of the region that could hold a better one was tried. */
    void proveBest(List<Proof> tried) {
        if (best != null) {
            bound = worth(best);
            proof = new Proof(problem.pointOf(best, outlook), new double[0], List.of());
            corners = tried;
        }
    }

    /** How often either end has moved. */
    int improvements() {
        return improvements;
    }

    boolean isClosed() {
        return gap() <= gapLimit;
    }

    /** Counts a search iteration and tells the job's listener. */
    void reportIteration() {
        if (speaker != null) {
            speaker.reportIteration();
        }
        if (silent || speaker != null) {
            return;
        }
        job.add(Job.Count.ITERATIONS, 1);

        int iteration = job.count(Job.Count.ITERATIONS);
        job.report(new Progress(
                Phase.SEARCHING,
                iteration,
                null,
                reportedObjective(),
                provisional ? null : reportedBound(),
                provisional ? null : finite(gap()),
                null,
                null,
                null));
    }

    /** Tells the job's listener where an annealing walk stands. */
    void reportTemperatureStep(int step, int total, double temperature, double current) {
        job.report(new Progress(
                Phase.ANNEALING,
                step,
                total,
                reportedObjective(),
                provisional ? null : reportedBound(),
                provisional ? null : finite(gap()),
                temperature,
                finite(problem.reported(current)),
                null));
    }

    /** The finding of a search that ended in this way; it is optimal however it ended, if the gap is closed. */
    SearchResult finding(Status ending) {

        Proof shown = Double.isInfinite(bound) || problem.program().hasIntegers() ? null : proof;
        return new SearchResult(
                isClosed() ? Status.OPTIMAL : ending,
                decision(best),
                decision(plugIn),
                reportedBound(),
                shown == null ? null : problem.reportedCosts(shown.z()),
                finite(gap()),
                shown == null || corners != null || gap() > PRICED_GAP ? null : shown.shadowPrices(problem),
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
        return new Certificate.Dual(corners == null ? List.of(proof) : corners);
    }

    private double worth(ValuedPlan decision) {
        return decision.worth(outlook);
    }

    private @Nullable Double reportedObjective() {
        return best == null ? null : problem.reported(worth(best));
    }

    private double gap() {
        if (best == null) {
            return Double.POSITIVE_INFINITY;
        }
        double distance = bound - worth(best);
        double rounding = best.magnitude() == 0
                ? boundRounding
                : DECISION_ROUNDING * best.magnitude() + Math.min(boundRounding, MOST_ROUNDING * best.magnitude());
        return distance <= rounding ? 0 : distance / Math.abs(worth(best));
    }

    private @Nullable Double reportedBound() {
        return finite(problem.reported(settledBound()));
    }

    private @Nullable Decision decision(@Nullable ValuedPlan priced) {
        return priced == null ? null : problem.decision(priced, outlook);
    }

    private static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number : null;
    }
}
