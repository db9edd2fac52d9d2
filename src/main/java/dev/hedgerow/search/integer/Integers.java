package dev.hedgerow.search.integer;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.lp.BoxedLp;
import dev.hedgerow.lp.BoxedLp.Bounds;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.lp.MipOutcome;
import dev.hedgerow.lp.MipSolver;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.ValuedPlan;
import dev.hedgerow.search.strategy.NoOptimum;
import dev.hedgerow.search.strategy.ScenarioSolver;
import dev.hedgerow.search.strategy.SearchBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the integer searches share. */
public final class Integers {
    /** From this amount on, SCIP's relative tolerance is a hundredth of a unit. */
    private static final double LARGE = 1e5;

    private Integers() {}

    /** The problem with each integer variable's bounds drawn in to whole numbers. */
    public static Problem withWholeBounds(Problem problem) {
        return withIntegers(problem, (j, each) -> each.between(Math.ceil(each.lower()), Math.floor(each.upper())));
    }

    /** The continuous problem that is left when the integers have their values in x. */
    static Problem fixedAt(Problem problem, double[] x) {
        return withIntegers(problem, (j, each) -> each.between(x[j], x[j]));
    }

    /** The values of the integer variables alone. */
    static List<Double> assignment(Problem problem, double[] x) {
        // Adding zero turns -0.0 into 0.0.
        return IntStream.range(0, x.length)
                .filter(j -> problem.program().variables().get(j).integer())
                .mapToObj(j -> x[j] + 0.0)
                .toList();
    }

    static boolean isPure(Problem problem) {
        return problem.program().variables().stream().allMatch(each -> each.integer() || each.lower() == each.upper());
    }

    /**
     * Solves the integer program at these costs, with SCIP. If it finds no point, or the amounts are so large that its
     * tolerances near a whole unit, {@link VerifiedBranchAndBound} checks its answer.
     *
     * @param relaxed the relaxation's optimum; empty if that is not known
     */
    public static MipOutcome maximize(
            Problem problem, double[] costs, double gap, double[] relaxed, Subsearches subsearches, Job job) {
        MipOutcome outcome = new MipSolver(problem.program(), problem.hints(), job).maximize(costs, gap);
        double[] x = outcome.point();
        if (job.shouldStop() || (x != null && !isLarge(x) && !isLarge(relaxed))) {
            return outcome;
        }
        Problem known = problem.atCosts(costs);
        SearchBounds bounds = SearchBounds.nested(known, gap);
        if (x != null && meetsRows(problem, x)) {
            bounds.offer(known.price(x));
        }
        VerifiedBranchAndBound tree = new VerifiedBranchAndBound(known, bounds, subsearches, gap, job);
        tree.searchBriefly();
        if (!bounds.isClosed()) {
            bounds.offerSolversBound(outcome.bound(), outcome.tolerance());
        }
        if (!bounds.isClosed() && (bounds.best().isPresent() || !outcome.isInfeasible() || isLarge(relaxed))) {
            tree.searchThoroughly();
        }
        return bounds.best()
                .map(best -> new MipOutcome(best.x(), bounds.settledBound(), bounds.boundRounding()))
                .orElse(tree.foundNoPoint() ? MipOutcome.INFEASIBLE : outcome);
    }

    /** Whether SCIP's point meets the rows as closely as an LP's would. */
    static boolean meetsRows(Problem problem, double[] x) {
        return problem.program().constraints().stream()
                .allMatch(row -> row.breach(x)
                        <= Tolerances.LP_ERROR * row.magnitude(x)
                                + Tolerances.SCIP_ROW_ERROR * Math.min(1, row.magnitude(x)));
    }

    /** Whether a point meets the rows but for rounding. */
    static boolean meetsRowsExactly(Problem problem, double[] x) {
        return problem.program().constraints().stream()
                .allMatch(row -> row.breach(x) <= Tolerances.SOLUTION_ROUNDING * row.magnitude(x));
    }

    /** Whether every decision is worth a whole number. */
    static boolean hasWholeValues(Problem problem) {
        double[] costs = problem.costsAtCenter();
        List<Variable> variables = problem.program().variables();
        return problem.isCertain()
                && IntStream.range(0, costs.length)
                        .allMatch(
                                j -> costs[j] == 0 || (variables.get(j).integer() && costs[j] == Math.rint(costs[j])));
    }

    /** The places of the integer variables. */
    static int[] columns(Problem problem) {
        List<Variable> variables = problem.program().variables();
        return IntStream.range(0, variables.size())
                .filter(j -> variables.get(j).integer())
                .toArray();
    }

    /** A part of a tree whose bound is no higher cannot beat the best decision by more than the gap. */
    static double cutoff(ValuedPlan best, double gap) {
        return best.atWorst() + gap * Math.abs(best.atWorst()) + Tolerances.SOLUTION_ROUNDING * best.magnitude();
    }

    /**
     * Gives up the values of each integer at which the last solve's bound falls below the cutoff.
     *
     * @return the highest bound of what was given up
     */
    static double narrow(int[] integers, BoxedLp lp, double cutoff, Bounds solved, Bounds narrowed) {
        double lead = lp.bound() - cutoff;
        double highest = Double.NEGATIVE_INFINITY;
        for (int j : integers) {
            double cost = lp.reducedCost(j);
            double steps = Math.floor(lead / Math.abs(cost));
            if (steps < solved.upper()[j] - solved.lower()[j]) {
                highest = Math.max(highest, lp.bound() - (steps + 1) * Math.abs(cost));
                if (cost > 0) {
                    narrowed.lower()[j] = Math.max(narrowed.lower()[j], solved.upper()[j] - steps);
                } else {
                    narrowed.upper()[j] = Math.min(narrowed.upper()[j], solved.lower()[j] + steps);
                }
            }
        }
        return highest;
    }

    /** The continuous search on a part of the problem, with its proof checked. Null if the part is infeasible. */
    static @Nullable SearchBounds relax(Problem part, double gap, Subsearches subsearches, Job job) {
        SearchBounds inner = SearchBounds.nested(part, gap);
        try (LpSolver lp = new LpSolver(part.program(), part.hints(), job)) {
            subsearches.continuous(new ScenarioSolver(part, lp, inner)).run();
        } catch (NoOptimum verdict) {
            if (verdict.status() == Status.INFEASIBLE && inner.best().isEmpty()) {
                return null;
            }
        } catch (ArithmeticException beyondPrecision) {
            // The node keeps its parent's bound.
        }
        inner.checkProof();
        return inner;
    }

    /** What {@link #relax} proved, less its rounding; infinite if it found no decision to check its proof by. */
    static double boundOf(SearchBounds relaxed) {
        return relaxed.best()
                .map(best -> relaxed.settledBound() - Tolerances.VALUE_ROUNDING * best.magnitude())
                .orElse(Double.POSITIVE_INFINITY);
    }

    static boolean isLarge(double[] x) {
        return Arrays.stream(x).anyMatch(amount -> Math.abs(amount) > LARGE);
    }

    /** The point of a solve that must give one, unless the program is infeasible or the job was stopped. */
    static double[] requirePoint(MipOutcome outcome, Job job) {
        double[] point = outcome.point();
        if (point != null) {
            return point;
        }
        if (outcome.isInfeasible()) {
            throw NoOptimum.noWholePoint();
        }
        job.checkpoint();
        throw new ArithmeticException("The integer solver found no answer that passes the check against the model."
                + " Its numbers may span too many orders of magnitude.");
    }

    private static Problem withIntegers(Problem problem, BiFunction<Integer, Variable, Variable> replacement) {
        List<Variable> variables = new ArrayList<>(problem.program().variables());
        for (int j = 0; j < variables.size(); j++) {
            if (variables.get(j).integer()) {
                variables.set(j, replacement.apply(j, variables.get(j)));
            }
        }
        return problem.over(problem.program().over(variables));
    }
}
