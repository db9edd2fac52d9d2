package dev.hedgerow.solve;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.Duality;
import dev.hedgerow.lp.Feasibility;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Norm;
import dev.hedgerow.region.Region;
import dev.hedgerow.search.problem.Certificate;
import dev.hedgerow.search.problem.Decision;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Proof;
import dev.hedgerow.search.problem.SearchResult;
import dev.hedgerow.search.problem.UncertainLimit;
import dev.hedgerow.search.problem.ValuedPlan;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The last check of a verdict, before it becomes a result. It reads the problem as the request poses it and the search's
 * certificate, and nothing else of the search.
 */
final class Verification {
    /** A covariance keeps half the digits of its factor. */
    private static final double WORST_CASE = 1e-7;

    /** What a proof may miss by for the LP's tolerances, as a share of the decision's terms. */
    private static final double PROOF = 2e-9;

    /** The same for a decision that seems to beat a bound, since it too meets its limits only to a tolerance. */
    private static final double OVERSHOOT = 2e-7;

    /** What a ray may breach, as a share of a row's terms. */
    private static final double RAY = 1e-8;

    /** A ray must gain this share of its terms. */
    private static final double RAY_GAIN = 1e-12;

    private static final String PRECISION = " The model's numbers may span too many orders of magnitude.";

    /**
     * What can be said after the check, in the formulation's amounts.
     *
     * @param finding the search's own, or as much of it as holds; null if nothing does
     * @param fault why the search's verdict does not stand; null if it does
     */
    record Verdict(@Nullable SearchResult finding, @Nullable String fault) {}

    private final Formulation formulation;
    private final Translation translation;
    private final Problem problem;
    private final Outlook outlook;
    private final double gapLimit;

    /** The problem is the translation's, at the radius that the search ended with. */
    Verification(Formulation formulation, Translation translation, Problem problem, Outlook outlook, double gapLimit) {
        this.formulation = formulation;
        this.translation = translation;
        this.problem = problem;
        this.outlook = outlook;
        this.gapLimit = gapLimit;
    }

    /** @param known other plans, in the formulation's amounts; those that are feasible can disprove the verdict */
    Verdict check(SearchResult finding, List<double[]> known) {
        Stream<double[]> own = Stream.concat(Stream.ofNullable(finding.best()), Stream.ofNullable(finding.plugIn()))
                .map(Decision::x);
        ValuedPlan witness = Stream.concat(own, known.stream().map(translation::steps))
                .filter(x -> breach(x).isEmpty())
                .map(problem::price)
                .reduce((one, other) -> other.worth(outlook) > one.worth(outlook) ? other : one)
                .orElse(null);
        Verdict verdict = switch (finding.status()) {
            case INFEASIBLE ->
                withoutOptimum(finding, witness, witness == null && provesInfeasible(finding.certificate()));
            case UNBOUNDED -> withoutOptimum(finding, witness, provesUnbounded(finding.certificate()));
            case OPTIMAL, BEST_FOUND, TIME_LIMIT, CANCELLED, REJECTED, FAILED -> withDecision(finding, witness);
        };
        SearchResult kept = verdict.finding();
        return kept == null ? verdict : withPlugInChecked(kept, verdict.fault());
    }

    private Verdict withoutOptimum(SearchResult finding, @Nullable ValuedPlan witness, boolean proved) {
        String fault = "The search found the model " + Words.of(finding.status()) + ", but could not prove it.";
        return proved ? new Verdict(finding, null) : fallingBack(finding, witness, fault);
    }

    private Verdict fallingBack(SearchResult finding, @Nullable ValuedPlan witness, String fault) {
        return new Verdict(
                witness == null ? null : finding.unproved(problem.decision(witness, outlook), null, null),
                fault + PRECISION);
    }

    private Verdict withDecision(SearchResult finding, @Nullable ValuedPlan witness) {
        if (finding.best() == null) {
            return new Verdict(finding, null);
        }
        Optional<String> breach = breach(finding.best().x());
        if (breach.isPresent() || witness == null) {
            return fallingBack(
                    finding,
                    witness,
                    "The decision that was found breaks " + breach.orElse("a limit") + ", and is withheld.");
        }
        if (finding.bound() == null) {
            return new Verdict(finding, null);
        }
        ValuedPlan best = problem.price(finding.best().x());
        double worth = best.worth(outlook);
        double bound = problem.unreported(finding.bound());
        double rounding = Math.ulp(finding.bound()) + PROOF * best.magnitude();
        double tolerance = finding.certificate() instanceof Certificate.Tree tree ? tree.tolerance() : 0;
        if (witness.worth(outlook) > bound + rounding + tolerance + OVERSHOOT * witness.magnitude()) {
            return fallingBack(finding, witness, "A feasible decision is better than the bound that the search gave.");
        }
        double proved = provenBound(finding.certificate(), best, bound);
        double claimed = finding.status() == Status.OPTIMAL ? worth + gapLimit * Math.abs(worth) : bound;
        if (proved <= rounding + Math.max(bound, claimed)) {
            return new Verdict(finding, null);
        }
        return new Verdict(
                finding.unproved(
                        finding.best(), finite(problem.reported(proved)), finite((proved - worth) / Math.abs(worth))),
                "The search's prices do not prove its bound." + PRECISION);
    }

    private double provenBound(Certificate certificate, ValuedPlan best, double claimed) {
        if (certificate instanceof Certificate.Dual dual) {
            return dual.proofs().stream()
                    .mapToDouble(proof -> proof.fits(problem) ? proof.bound(problem, best) : Double.POSITIVE_INFINITY)
                    .max()
                    .orElse(Double.POSITIVE_INFINITY);
        }
        return restsOnIntegers(certificate) ? claimed : Double.POSITIVE_INFINITY;
    }

    private boolean restsOnIntegers(Certificate certificate) {
        return certificate instanceof Certificate.Tree && problem.program().hasIntegers();
    }

    /** With no costs every feasible point is worth zero, so prices that bound them all below zero leave none. */
    private boolean provesInfeasible(Certificate certificate) {
        if (certificate instanceof Certificate.Farkas farkas) {
            double[] none = new double[farkas.nearest().length];
            Proof proof = farkas.proof();
            return proof.fits(problem)
                    && Duality.gap(proof.program(problem), none, none, proof.prices(), farkas.nearest()) < 0;
        }
        return restsOnIntegers(certificate) || LpSolver.hasCrossedLimits(problem.program());
    }

    private boolean provesUnbounded(Certificate certificate) {
        if (!(certificate instanceof Certificate.Ray ray) || breach(ray.point()).isPresent()) {
            return false;
        }
        double[] step = ray.direction();
        ValuedPlan priced = problem.price(step);
        List<Variable> variables = problem.program().variables();
        return priced.worth(outlook) > RAY_GAIN * (Math.abs(priced.central()) + priced.spread())
                && IntStream.range(0, step.length)
                        .allMatch(j -> isOpen(
                                step[j],
                                0,
                                variables.get(j).lower(),
                                variables.get(j).upper()))
                && problem.program().constraints().stream()
                        .allMatch(
                                row -> isOpen(row.activity(step), RAY * row.magnitude(step), row.lower(), row.upper()))
                && problem.limits().stream()
                        .allMatch(limit -> limit.sign() * limit.worst(step) <= RAY * limit.magnitude(step));
    }

    private static boolean isOpen(double step, double rounding, double lower, double upper) {
        return Math.abs(step) <= rounding || Double.isInfinite(step > 0 ? upper : lower);
    }

    /** The plug-in decision must meet the limits at their estimates, and nothing may be expected to beat it. */
    private Verdict withPlugInChecked(SearchResult finding, @Nullable String fault) {
        Decision plugIn = finding.plugIn();
        Decision best = finding.best();
        boolean sound = plugIn == null || meetsProgram(plugIn.x()).isEmpty();
        if (sound && plugIn != null && best != null && finding.status() == Status.OPTIMAL) {
            ValuedPlan trusting = problem.price(plugIn.x());
            ValuedPlan hedged = problem.price(best.x());
            sound = hedged.central() - trusting.central()
                    <= gapLimit * Math.abs(trusting.central())
                            + OVERSHOOT * (hedged.magnitude() + trusting.magnitude());
        }
        return new Verdict(
                (sound ? finding : finding.withPlugIn(null)).converting(translation::amounts),
                sound || fault != null
                        ? fault
                        : "The decision that trusts the estimates failed its check." + PRECISION);
    }

    /** The first limit that a point of the problem breaks, as a step or as the amounts that it stands for. */
    Optional<String> breach(double[] steps) {
        double[] amounts = translation.amounts(steps);
        return meetsProgram(steps)
                .or(() -> Stream.concat(
                                problem.limits().stream().filter(limit -> !limit.admits(steps)),
                                formulation.limits().stream().filter(limit -> !meetsWorstCase(limit, amounts)))
                        .findFirst()
                        .map(limit -> "the worst case of constraint "
                                + Words.quote(limit.terms().name())));
    }

    private Optional<String> meetsProgram(double[] steps) {
        return Feasibility.breach(formulation.program(), translation.amounts(steps))
                .or(() -> Feasibility.breach(problem.program(), steps))
                .map(limit -> "the limits of " + limit);
    }

    /** By the reported covariance, and not by the factor that the search used. */
    private static boolean meetsWorstCase(UncertainLimit limit, double[] x) {
        double[] used = Vectors.pick(x, limit.places());
        Region region = limit.region();
        double widest = region.radius() * Vectors.dotOfSizes(used, region.standardErrors());
        double spread = region.norm() == Norm.MAXIMUM
                ? widest
                : region.radius() * Math.sqrt(Math.max(0, Vectors.dot(used, Vectors.dots(region.covariance(), used))));
        return limit.sign() * (limit.terms().activity(x) - limit.limit()) + spread + limit.margin()
                <= WORST_CASE * (limit.terms().magnitude(x) + widest);
    }

    private static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number : null;
    }
}
