package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Status;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.Duality;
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

    /** With a wider gap, the bound's prices say little of the decision. */
    private static final double PRICED_GAP = 1e-3;

    private final Problem problem;
    private final boolean optimistic;
    private final double gapLimit;
    private final Job job;

    private @Nullable Priced best;
    private @Nullable Priced plugIn;
    private double bound = Double.POSITIVE_INFINITY;
    private double boundRounding;
    private @Nullable Proof proof;
    private int improvements;
    private boolean silent;
    private boolean asserted;
    private boolean provisional;
    private @Nullable Bracket speaker;

    Bracket(Problem problem, Outlook outlook, double gapLimit, Job job) {
        this.optimistic = outlook == Outlook.OPTIMISTIC;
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
    void offer(Priced decision) {
        if ((best == null || worth(decision) > worth(best)) && problem.admits(decision.x())) {
            problem.farLimits().require(decision.x());
            best = decision;
            improvements++;
        }
    }

    /** Takes the LP's optimal vertex at z: no decision is guaranteed more than it is worth there. */
    void offerOptimum(Priced vertex, double[] z, double[] prices) {
        offer(vertex);
        if (plugIn == null && Vectors.norm(z) == 0) {
            offerPlugIn(vertex);
        }
        if (!optimistic && vertex.at(z) < bound) {
            offerProof(vertex.at(z), vertex.magnitude(), new Proof(z.clone(), prices, List.of()));
        }
    }

    /** Takes a bound whose terms have this size. */
    void offerProof(double value, double magnitude, Proof evidence) {
        if (value < bound) {
            bound = value;
            boundRounding = BOUND_ROUNDING * magnitude;
            proof = evidence;
            improvements++;
        }
    }

    /** Takes a bound that no costs stand for, and that is known to within the tolerance. */
    void offerBound(double value, double tolerance) {
        if (value - tolerance < bound - boundRounding) {
            bound = value;
            boundRounding = tolerance;
            proof = null;
        }
    }

    void offerPlugIn(Priced decision) {
        if (problem.farLimits().admit(decision.x())) {
            plugIn = decision;
        }
    }

    /** Replaces the bound by the one that its prices prove, unless the two agree that the gap is closed. */
    void checkProof() {
        if (best == null
                || proof == null
                || proof.prices().length < problem.program().constraints().size()
                || asserted) {
            return;
        }
        boolean closed = isClosed();
        double claimed = bound;
        double claimedRounding = boundRounding;
        bound = best.at(proof.z())
                + Duality.gap(
                        proof.program(problem),
                        problem.costsAt(proof.z()),
                        problem.typicalCosts(),
                        proof.prices(),
                        best.x());
        bound = Math.max(bound, worth(best));
        boundRounding = PROOF_ROUNDING * best.magnitude();
        if (closed && isClosed()) {
            bound = claimed;
            boundRounding = claimedRounding;
        }
    }

    Optional<Priced> best() {
        return Optional.ofNullable(best);
    }

    Optional<Priced> plugIn() {
        return Optional.ofNullable(plugIn);
    }

    double bound() {
        return bound;
    }

    /** The z that gave the bound; the centre if none did. */
    double[] boundPoint() {
        return proof == null ? new double[problem.dimension()] : proof.z();
    }

    /** The same for each uncertain limit; empty if there is no such proof. */
    List<double[]> limitPoints() {
        return proof == null ? List.of() : proof.limitPoints();
    }

    /** Takes the search's word that no decision beats the best one. */
    void proveBest() {
        if (best != null) {
            bound = worth(best);
            proof = new Proof(costsOf(best), new double[0], List.of());
            asserted = true;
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
    Finding finding(Status ending) {

        Proof shown = Double.isInfinite(bound) || problem.program().hasIntegers() ? null : proof;
        return new Finding(
                isClosed() ? Status.OPTIMAL : ending,
                decision(best),
                decision(plugIn),
                reportedBound(),
                shown == null ? null : problem.reportedCosts(shown.z()),
                finite(gap()),
                shown == null || asserted || gap() > PRICED_GAP ? null : shown.shadowPrices(problem),
                shown == null ? List.of() : shown.limitPoints(),
                null);
    }

    private double worth(Priced decision) {
        return optimistic ? decision.atBest() : decision.atWorst();
    }

    /** The z at which a decision has its worth. */
    private double[] costsOf(Priced decision) {
        return Vectors.times(optimistic ? 1 : -1, problem.region().extreme(decision.exposure()));
    }

    private @Nullable Double reportedObjective() {
        return best == null ? null : problem.reported(worth(best));
    }

    private double gap() {
        if (best == null) {
            return Double.POSITIVE_INFINITY;
        }
        double distance = Math.abs(bound - worth(best));
        double rounding = best.magnitude() == 0
                ? boundRounding
                : DECISION_ROUNDING * best.magnitude() + Math.min(boundRounding, MOST_ROUNDING * best.magnitude());
        return distance <= rounding ? 0 : distance / Math.abs(worth(best));
    }

    private @Nullable Double reportedBound() {
        return finite(problem.reported(best != null && gap() == 0 ? worth(best) : bound));
    }

    private @Nullable Decision decision(@Nullable Priced priced) {
        if (priced == null) {
            return null;
        }

        return new Decision(
                priced.x(),
                problem.reported(worth(priced)),
                problem.reported(priced.central()),
                problem.reportedCosts(costsOf(priced)));
    }

    private static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number : null;
    }
}
