package dev.hedgerow.search.constrained;

import dev.hedgerow.cone.InteriorPoint;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.lp.ScalingHints;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Proof;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.UncertainLimit;
import dev.hedgerow.search.problem.ValuedPlan;
import dev.hedgerow.search.strategy.NoOptimum;
import dev.hedgerow.search.strategy.ScenarioSolver;
import dev.hedgerow.search.strategy.SearchBounds;
import dev.hedgerow.search.strategy.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The minimax under uncertain limits, as one second-order cone program for the {@link InteriorPoint} solver.
 *
 * <p>The solver's point is only close to the limits and to the optimum. So each plan is checked against the worst cases,
 * and each bound is worked out from the prices by weak duality, before either counts. Where the solver runs out of digits
 * first, an LP at its worst cases gives the bound, and a solve with the limits drawn in a little gives the plan.
 */
public final class ConeSearch implements Strategy {
    /** The shares of a limit's terms by which it is drawn in, in turn. */
    private static final double[] BACK_OFFS = {1e-9, 3e-8, 1e-6};

    private final ScenarioSolver scenarios;
    private final Problem problem;
    private final SearchBounds bounds;
    private final Job job;

    /** @param snapped the same plan, with the amounts that belong on a bound exactly on it */
    private record Candidate(double[] x, double[] snapped, Proof proof, double error) {}

    public ConeSearch(ScenarioSolver scenarios, Job job) {
        this.scenarios = scenarios;
        this.problem = scenarios.problem();
        this.bounds = scenarios.bounds();
        this.job = job;
    }

    @Override
    public double valueAt(double[] z) {
        throw new UnsupportedOperationException("No walk goes with uncertain limits.");
    }

    @Override
    public void run() {
        trustTheEstimates();
        bounds.endIteration();
        if (bounds.isClosed()) {
            return;
        }
        ScalingHints.Units units = problem.hints().units(problem.program());
        Candidate near = solve(units);
        if (!isSettled()) {
            rescue(near, units);
        }
        if (!isSettled() && near.error() > Tolerances.INTERIOR_ERROR) {
            // A plan far from the natural units can cost the solver its digits.
            ScalingHints.Units wider = problem.hints().reaching(near.x()).units(problem.program());
            rescue(solve(wider), wider);
        }
        if (bounds.best().isEmpty()) {
            throw new ArithmeticException(
                    "No decision was found that meets the worst cases, and none was ruled out: they may leave no room but for rounding.");
        }
    }

    /** The LP at the estimates gives the plug-in plan and a first bound. Often no worst case is in its way. */
    private void trustTheEstimates() {
        Answer answer = scenarios.optimizer().maximize(problem.costsAtCenter());
        if (answer instanceof Answer.Vertex vertex) {
            bounds.offerPlugIn(problem.price(vertex.point()));
        }
        take(
                answer,
                new double[problem.dimension()],
                problem.limits().stream()
                        .map(limit -> new double[limit.places().length])
                        .toList());
    }

    /** Takes the answer of the LP at these points of the regions. That LP allows every plan that the worst cases do. */
    private void take(Answer answer, double[] z, List<double[]> points) {
        if (answer instanceof Answer.Vertex vertex) {
            takeVertex(vertex, z, points);
        } else if (answer instanceof Answer.Ray ray) {
            requireBounded(ray.direction());
        } else if (bounds.best().isEmpty()) {
            throw NoOptimum.infeasible();
        }
    }

    /** Gives the solver's most accurate point. */
    private Candidate solve(ScalingHints.Units units) {
        ConeFormulation cones = new ConeFormulation(
                problem,
                problem.program().variables(),
                units,
                new double[problem.limits().size()],
                job);
        InteriorPoint solver = new InteriorPoint(cones.program(), job::checkpoint);
        Candidate closest = null;
        for (boolean moved = true; moved && (closest == null || !isSettled()); ) {
            moved = solver.step();
            if (solver.verdict(Tolerances.INTERIOR_RAY) == InteriorPoint.Verdict.INFEASIBLE
                    && bounds.best().isEmpty()) {
                throw NoOptimum.infeasible();
            }
            if (solver.verdict(Tolerances.NEAR_OPTIMUM) == InteriorPoint.Verdict.UNBOUNDED) {
                requireBounded(cones.ray(solver));
            }
            double error = solver.error();
            if (error > Tolerances.EARLY_PLAN) {
                // Something to show, and to return if the job is stopped.
                offerIfFeasible(cones.plan(solver, false));
            }
            if (error <= Tolerances.NEAR_OPTIMUM || !moved) {
                double[] x = cones.plan(solver, false);
                Candidate latest = new Candidate(x, snapped(cones, solver), cones.proof(solver, x), error);
                closest = closest == null || error < closest.error() ? latest : closest;
                if (error <= Tolerances.INTERIOR_ERROR) {
                    take(latest);
                }
            }
            bounds.endIteration();
        }
        return Objects.requireNonNull(closest);
    }

    /** Many small moves onto bounds add up, and can take a plan past a limit that it met. */
    private double[] snapped(ConeFormulation cones, InteriorPoint solver) {
        double[] plain = cones.plan(solver, true);
        if (solver.error() > Tolerances.INTERIOR_ERROR || isFeasible(plain)) {
            return plain;
        }
        double[] polished = cones.polishedPlan(solver);
        return isFeasible(polished) ? polished : plain;
    }

    private void take(Candidate candidate) {
        if (isFeasible(candidate.snapped())) {
            ValuedPlan plan = problem.price(Crossover.toVertex(problem, candidate.snapped(), job));
            bounds.offerProof(candidate.proof().bound(problem, plan), plan.magnitude(), candidate.proof());
            offerWithinBound(plan);
        }
    }

    private void rescue(Candidate near, ScalingHints.Units units) {
        take(near);
        if (!isSettled()) {
            try (LpSolver lp = new LpSolver(near.proof().program(problem), problem.hints(), job)) {
                take(
                        lp.maximize(problem.costsAt(near.proof().z())),
                        near.proof().z(),
                        near.proof().limitPoints());
            } catch (ArithmeticException beyondPrecision) {
                // The solver's own prices are tried next.
            }
            ValuedPlan priced = problem.price(near.x());
            bounds.offerProof(near.proof().bound(problem, priced), priced.magnitude(), near.proof());
        }
        for (int tried = 0;
                tried < BACK_OFFS.length && !isSettled() && near.error() <= Tolerances.EARLY_PLAN;
                tried++) {
            backOff(near, tried == 0, BACK_OFFS[tried], units);
            if (tried == 0 && !isSettled()) {
                backOff(near, false, BACK_OFFS[tried], units);
            }
        }
        if (!isSettled()) {
            offerIfFeasible(near.x());
        }
        bounds.endIteration();
    }

    /** @param fixed whether the amounts that were snapped stay where they are */
    private void backOff(Candidate near, boolean fixed, double share, ScalingHints.Units units) {
        List<Variable> variables = new ArrayList<>(problem.program().variables());
        for (int j = 0; j < variables.size() && fixed; j++) {
            double amount = near.snapped()[j];
            variables.set(
                    j,
                    amount == near.x()[j] ? variables.get(j) : variables.get(j).between(amount, amount));
        }
        double[] margins = problem.limits().stream()
                .mapToDouble(limit -> share * limit.magnitude(fixed ? near.snapped() : near.x()))
                .toArray();
        ConeFormulation cones = new ConeFormulation(problem, variables, units, margins, job);
        InteriorPoint solver = new InteriorPoint(cones.program(), job::checkpoint);
        while (!isSettled() && solver.step()) {
            if (solver.error() <= Math.max(share, Tolerances.INTERIOR_ERROR)
                    && !offerIfFeasible(cones.plan(solver, true))) {
                offerIfFeasible(cones.plan(solver, false));
            }
        }
    }

    /** @param vertex has a price for each row, and then for each limit that the LP had a row of its own for
     */
    private void takeVertex(Answer.Vertex vertex, double[] z, List<double[]> points) {
        int rows = problem.program().constraints().size();
        double[] prices = Arrays.copyOf(vertex.prices(), rows + points.size());
        List<double[]> averages = new ArrayList<>();
        for (UncertainLimit limit : problem.limits()) {
            // The row at the centre is the limit at the point zero, so its price moves to the limit.
            int place = rows + averages.size();
            double own = Math.max(0, prices[place]);
            double centre = Math.max(0, limit.sign() * prices[limit.row()]);
            prices[limit.row()] -= limit.sign() * centre;
            prices[place] = own + centre;
            averages.add(
                    own + centre > 0
                            ? Vectors.times(own / (own + centre), points.get(averages.size()))
                            : limit.worstPoint(vertex.point()));
        }
        ValuedPlan plan = problem.price(vertex.point());
        bounds.offer(plan);
        bounds.offerProof(plan.at(z), plan.magnitude(), new Proof(z, prices, averages));
    }

    /** Ends the search if the direction gains for ever within every worst case, and there is a plan to start from. */
    private void requireBounded(double[] direction) {
        ValuedPlan ray = problem.price(direction);
        if (ray.atWorst() > Tolerances.RAY_GAIN * ray.magnitude()
                && problem.limits().stream()
                        .allMatch(limit -> limit.sign() * limit.worst(direction)
                                <= Tolerances.RAY_GAIN * limit.magnitude(direction))
                && problem.program().constraints().stream().allMatch(row -> leavesOpen(row, direction))) {
            Problem costless = problem.withoutObjective();
            SearchBounds any = SearchBounds.nested(costless, 0);
            new ConeSearch(new ScenarioSolver(costless, scenarios.optimizer(), any), job).run();
            throw NoOptimum.unbounded(any.best().orElseThrow().x(), direction);
        }
    }

    private static boolean leavesOpen(Constraint row, double[] direction) {
        double change = row.activity(direction);
        return Double.isInfinite(change > 0 ? row.upper() : row.lower())
                || Math.abs(change) <= Tolerances.RAY_GAIN * row.magnitude(direction);
    }

    private boolean offerIfFeasible(double[] x) {
        return isFeasible(x) && offerWithinBound(problem.price(x));
    }

    /** A plan that passes the bound owes that to the error in its rows, and a later one will be closer. */
    private boolean offerWithinBound(ValuedPlan plan) {
        boolean within = plan.atWorst() <= bounds.bound() + Tolerances.LP_ERROR * plan.magnitude();
        if (within) {
            bounds.offer(plan);
        }
        return within;
    }

    private boolean isFeasible(double[] x) {
        return problem.program().constraints().stream()
                        .allMatch(row -> row.breach(x) <= Tolerances.INTERIOR_ERROR * row.magnitude(x))
                && problem.admits(x);
    }

    /** Whether the gap is closed, or too small for more digits to help. */
    private boolean isSettled() {
        return bounds.isClosed()
                || bounds.best()
                        .filter(best ->
                                bounds.bound() - best.atWorst() <= Tolerances.LIMIT_VIOLATION * best.magnitude())
                        .isPresent();
    }
}
