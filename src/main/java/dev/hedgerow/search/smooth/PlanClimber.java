package dev.hedgerow.search.smooth;

import dev.hedgerow.job.Job;
import dev.hedgerow.lp.Feasibility;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns amounts into plans and climbs from them, and keeps the best plan that meets every limit. */
final class PlanClimber {
    /** A climb that comes this near a known peak, as a share of each width, would end on it. */
    private static final double SAME_PEAK = 0.02;

    /** Steps with the integers free, each of which is an integer program. */
    private static final int INTEGER_STEPS = 8;

    /** The relaxation's peaks, and each round's neighbours, from which an integer climb starts. */
    private static final int INTEGER_STARTS = 3;

    private static final int INTEGER_ROUNDS = 50;

    private final CurvedProblem problem;
    private final Job job;
    private final Runnable afterStep;
    private final List<Variable> whole;
    private final List<Variable> relaxed;
    private final boolean hasOthers;
    private final List<CurvedProblem.Plan> peaks = new ArrayList<>();
    private CurvedProblem.@Nullable Plan best;
    private Certificate.@Nullable Ray ray;

    PlanClimber(CurvedProblem problem, Runnable afterStep, Job job) {
        this.problem = problem;
        this.job = job;
        this.afterStep = afterStep;
        this.whole = problem.base().program().variables();
        this.relaxed = whole.stream()
                .map(each -> new Variable(each.name(), each.lower(), each.upper(), each.cost(), false))
                .toList();
        Set<Integer> curved = Arrays.stream(problem.places()).boxed().collect(Collectors.toSet());
        this.hasOthers = IntStream.range(0, whole.size())
                .anyMatch(j -> !curved.contains(j)
                        && whole.get(j).lower() < whole.get(j).upper()
                        && (problem.base().typicalCosts()[j] != 0 || isInLimit(j)));
    }

    CurvedProblem.@Nullable Plan best() {
        return best;
    }

    /** Whether some plan has met the limits, if only in the relaxation. */
    boolean hasMetLimits() {
        return best != null || peaks.stream().anyMatch(peak -> peak.breach() == 0);
    }

    /** A ray from a plan that meets every limit, if a step met one. */
    Certificate.@Nullable Ray ray() {
        return ray;
    }

    /** The relaxation's plan whose amounts are nearest to a point's; null if the model allows none. */
    CurvedProblem.@Nullable Plan near(double[] target) {
        return near(target, relaxed);
    }

    /** The same with whole numbers. */
    CurvedProblem.@Nullable Plan wholeNear(double[] target) {
        return near(target, whole);
    }

    private CurvedProblem.@Nullable Plan near(double[] target, List<Variable> bounds) {
        job.checkpoint();
        double[] x = meets(target, bounds) ? target : LocalModel.nearest(problem, bounds, target, job);
        if (x == null) {
            return null;
        }
        CurvedProblem.Plan plan = problem.plan(x);
        return offer(hasOthers ? run(new TrustRegion(problem, bounds, plan, job), TrustRegion::complete) : plan);
    }

    /** Climbs in the relaxation. */
    void climb(CurvedProblem.Plan start) {
        if (!isNearAPeak(start)) {
            CurvedProblem.Plan top = climb(start, relaxed, Integer.MAX_VALUE, plan -> !isNearAPeak(plan));
            if (!isNearAPeak(top)) {
                peaks.add(top);
            }
        }
    }

    /** From the integer plans nearest to the relaxation's peaks, and then through the neighbours of the best. */
    void climbIntegers() {
        IntegerMoves moves = new IntegerMoves(problem.base().program());
        List<CurvedProblem.Plan> tops = new ArrayList<>(Stream.ofNullable(best).toList());
        for (CurvedProblem.Plan peak : bestOf(peaks)) {
            CurvedProblem.Plan start = wholeNear(peak.x());
            if (start != null) {
                CurvedProblem.Plan moved = climb(start, whole, INTEGER_STEPS, plan -> true);
                tops.add(climb(moved, moves.fixedAt(moved.x()), Integer.MAX_VALUE, plan -> true));
            }
        }
        Set<List<Double>> seen = new HashSet<>();
        CurvedProblem.Plan centre = bestOf(tops).stream().findFirst().orElse(null);
        for (int round = 0; centre != null && round < INTEGER_ROUNDS; round++) {
            List<CurvedProblem.Plan> neighbours = moves.around(centre.x()).stream()
                    .filter(x -> seen.add(moves.assignment(x)))
                    .flatMap(x -> Stream.ofNullable(near(x, moves.fixedAt(x))))
                    .toList();
            CurvedProblem.Plan next = bestOf(bestOf(neighbours).stream()
                            .map(plan -> climb(plan, moves.fixedAt(plan.x()), Integer.MAX_VALUE, better -> true))
                            .toList())
                    .stream()
                    .findFirst()
                    .orElse(null);
            centre = next != null && next.beats(centre) ? next : null;
        }
    }

    private CurvedProblem.Plan climb(
            CurvedProblem.Plan start, List<Variable> bounds, int steps, Predicate<CurvedProblem.Plan> goesOn) {
        return run(
                new TrustRegion(problem, bounds, start, job),
                region -> region.climb(steps, plan -> {
                    offer(plan);
                    afterStep.run();
                    return goesOn.test(plan);
                }));
    }

    private CurvedProblem.Plan run(TrustRegion region, Function<TrustRegion, CurvedProblem.Plan> steps) {
        CurvedProblem.Plan plan = steps.apply(region);
        ray = ray == null && isAllowed(plan) ? region.ray() : ray;
        return plan;
    }

    private CurvedProblem.Plan offer(CurvedProblem.Plan plan) {
        best = plan.beats(best) && isAllowed(plan) ? plan : best;
        return plan;
    }

    private boolean isAllowed(CurvedProblem.Plan plan) {
        return plan.breach() == 0
                && Feasibility.breach(problem.base().program(), plan.x()).isEmpty()
                && problem.base().admits(plan.x());
    }

    private boolean meets(double[] x, List<Variable> bounds) {
        return IntStream.range(0, x.length)
                        .allMatch(j -> x[j] >= bounds.get(j).lower()
                                && x[j] <= bounds.get(j).upper()
                                && (!bounds.get(j).integer() || x[j] == Math.rint(x[j])))
                && problem.base().program().constraints().stream().allMatch(row -> row.breach(x) <= 0)
                && problem.base().admits(x);
    }

    private boolean isNearAPeak(CurvedProblem.Plan plan) {
        int[] places = problem.places();
        return peaks.stream()
                .anyMatch(peak -> !plan.beats(peak)
                        && IntStream.range(0, places.length)
                                .allMatch(k -> Math.abs(plan.x()[places[k]] - peak.x()[places[k]])
                                        <= SAME_PEAK * problem.width(k)));
    }

    private boolean isInLimit(int column) {
        return problem.limits().stream()
                .map(CurvedProblem.Limit::known)
                .anyMatch(row -> IntStream.range(0, row.size()).anyMatch(term -> row.column(term) == column));
    }

    private static List<CurvedProblem.Plan> bestOf(List<CurvedProblem.Plan> plans) {
        return plans.stream()
                .sorted(Comparator.comparingDouble(CurvedProblem.Plan::breach)
                        .thenComparingDouble(plan -> -plan.worth()))
                .limit(INTEGER_STARTS)
                .toList();
    }
}
