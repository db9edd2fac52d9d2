package dev.hedgerow.search.constrained;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.Answer;
import dev.hedgerow.lp.GrowingLp;
import dev.hedgerow.lp.ScalingHints;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Proof;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.UncertainLimit;
import dev.hedgerow.search.problem.ValuedPlan;
import dev.hedgerow.search.strategy.NoOptimum;
import dev.hedgerow.search.strategy.SearchBounds;
import dev.hedgerow.search.strategy.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The minimax under uncertain limits, by cutting planes. Each round solves an LP relaxation, and cuts off its optimum
 * where that misses a worst case.
 *
 * <p>Such optima approach the limits only from outside. So the LP's limits are drawn in by twice what the last round
 * missed: its optimum then soon meets every worst case, and its prices still prove a bound for the limits as they are.
 */
public final class CuttingPlanes implements Strategy {
    private static final double BACK_OFF = 2;
    private static final double MOST_BACK_OFF = 0.02;
    /** Rounds in a row that may fail to narrow the gap before it gives up; five times as many until it has a decision. */
    private static final int PATIENCE = 60;

    /** The share by which the gap must narrow to count. */
    private static final double PROGRESS = 0.01;

    /** An amount of this many natural units calls for other units. */
    private static final double FAR_OUT = 1e6;

    private static final int RESTARTS = 2;

    private final Problem problem;
    private final SearchBounds bounds;
    private final Job job;
    private final double[] costs;
    private final List<LimitCuts> limits = new ArrayList<>();
    private @Nullable SpreadCuts objective;
    private double backOff;

    public CuttingPlanes(Problem problem, SearchBounds bounds, Job job) {
        this.problem = problem;
        this.bounds = bounds;
        this.job = job;
        this.costs = problem.costsAtCenter();
    }

    @Override
    public double valueAt(double[] z) {
        throw new UnsupportedOperationException("No walk goes with uncertain limits.");
    }

    @Override
    public void run() {
        Optional<ScalingHints> hints = Optional.of(problem.hints());
        for (int start = 0; hints.isPresent(); start++) {
            hints = cutIn(hints.get(), start < RESTARTS);
        }
        if (bounds.best().isEmpty()) {
            throw new ArithmeticException(
                    "No decision was found that meets the worst cases, and none was ruled out: they may leave no room but for rounding.");
        }
    }

    /** Gives other units to start again with, if a point lies so far out that these would hide the cuts from the solver. */
    private Optional<ScalingHints> cutIn(ScalingHints hints, boolean mayRestart) {
        limits.clear();
        objective = null;
        backOff = 0;
        try (GrowingLp lp = new GrowingLp(problem.program(), costs, hints, job)) {
            problem.limits().forEach(limit -> limits.add(new LimitCuts(limit, lp, job)));
            Answer answer = lp.maximize();
            if (answer instanceof Answer.Vertex trusting) {
                bounds.offerPlugIn(problem.price(trusting.point()));
            }
            double mark = Double.POSITIVE_INFINITY;
            for (int fruitless = 0; ; answer = lp.maximize()) {
                if (mayRestart && answer instanceof Answer.Vertex vertex && isFarOut(vertex.point(), lp)) {
                    return Optional.of(hints.reaching(Arrays.copyOf(vertex.point(), costs.length)));
                }
                boolean goesOn = take(answer, lp);
                bounds.endIteration();
                double distance =
                        bounds.bound() - bounds.best().map(ValuedPlan::atWorst).orElse(Double.NEGATIVE_INFINITY);
                fruitless = distance < (1 - PROGRESS) * mark ? 0 : fruitless + 1;
                mark = fruitless == 0 ? distance : mark;
                if (!goesOn || bounds.isClosed() || fruitless > (bounds.best().isEmpty() ? 5 : 1) * PATIENCE) {
                    return Optional.empty();
                }
            }
        }
    }

    private boolean isFarOut(double[] point, GrowingLp lp) {
        return IntStream.range(0, costs.length).anyMatch(j -> Math.abs(point[j]) > FAR_OUT * lp.unit(j));
    }

    /** False if there is nothing left to try. */
    private boolean take(Answer answer, GrowingLp lp) {
        if (answer instanceof Answer.Vertex vertex) {
            return takeVertex(vertex.point(), vertex.prices(), lp);
        }
        if (answer instanceof Answer.Ray ray) {
            return takeRay(ray.direction(), lp);
        }
        if (backOff == 0) {
            throw NoOptimum.infeasible();
        }
        backOff(0, costs);
        return true;
    }

    private boolean takeVertex(double[] point, double[] prices, GrowingLp lp) {
        ValuedPlan priced = problem.price(Arrays.copyOf(point, costs.length));
        double value = priced.central()
                - (objective == null ? 0 : point[objective.spread()])
                + limits.stream().mapToDouble(limit -> limit.forgone(prices)).sum();
        bounds.offer(priced);
        bounds.offerProof(value, priced.magnitude(), proof(prices, point));
        if (bounds.isClosed()) {
            return false;
        }
        boolean cut = cutObjective(priced, point, lp);
        double missed = 0;
        for (LimitCuts limit : limits) {
            double share = limit.missed(point);
            cut |= share > 0 && limit.cutOff(point);
            missed = Math.max(missed, share);
        }
        double before = backOff;
        backOff(Math.min(MOST_BACK_OFF, BACK_OFF * missed), point);
        return cut || backOff != before;
    }

    private Proof proof(double[] prices, double[] point) {
        int rows = problem.program().constraints().size();
        double[] own = Arrays.copyOf(prices, rows + limits.size());
        for (int k = 0; k < limits.size(); k++) {
            UncertainLimit limit = problem.limits().get(k);
            own[rows + k] = limits.get(k).price(prices);
            own[limit.row()] = limit.sign() * own[limit.row()] > 0 ? 0 : own[limit.row()];
        }
        double[] z = objective == null
                ? new double[problem.dimension()]
                : problem.region().norm().pullInside(Vectors.times(-1, objective.lean(prices)));
        List<double[]> points =
                limits.stream().map(limit -> limit.average(prices, point)).toList();
        return new Proof(z, own, points);
    }

    private boolean cutObjective(ValuedPlan priced, double[] point, GrowingLp lp) {
        if (objective != null) {
            return objective.cutOff(point);
        }
        if (priced.spread() == 0) {
            return false;
        }
        objective = new SpreadCuts(lp, problem.region(), problem.columns(), priced.spread(), -1, job);
        objective.cutAround(problem.region().extreme(priced.exposure()), -0.3, 0.3);
        return true;
    }

    private boolean takeRay(double[] direction, GrowingLp lp) {
        ValuedPlan ray = problem.price(Arrays.copyOf(direction, costs.length));
        boolean pays = ray.atWorst() > Tolerances.RAY_GAIN * ray.magnitude();
        boolean cut = !pays && cutObjective(ray, direction, lp);
        boolean allowed = true;
        for (int k = 0; k < limits.size(); k++) {
            UncertainLimit limit = problem.limits().get(k);
            if (limit.sign() * limit.worst(direction) > Tolerances.RAY_GAIN * limit.magnitude(direction)) {
                allowed = false;
                cut |= limits.get(k).cutOff(direction);
            }
        }
        if (pays && (allowed || !cut)) {
            Problem costless = problem.withoutObjective();
            SearchBounds any = SearchBounds.nested(costless, 0);
            new CuttingPlanes(costless, any, job).run();
            throw NoOptimum.unbounded(any.best().orElseThrow().x(), ray.x());
        }
        return cut;
    }

    private void backOff(double share, double[] x) {
        backOff = share;
        limits.forEach(limit -> limit.backOff(share, x));
    }
}
