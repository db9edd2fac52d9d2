package dev.hedgerow.search.smooth;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Norm;
import dev.hedgerow.search.annealing.Annealer;
import dev.hedgerow.search.annealing.Landscape;
import dev.hedgerow.search.problem.Certificate;
import dev.hedgerow.search.problem.Decision;
import dev.hedgerow.search.problem.SearchResult;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Anneals over plans, since a promise that bends has several peaks. The walk's cube is the curves' amounts, with the best past
 * row at its centre; each point stands for the nearest plan that the model allows. A {@link TrustRegion} climbs from the best
 * past rows, and from the best point of each walk. Nothing proves that no better plan exists.
 */
public final class SmoothSearch implements Landscape {
    private static final int ROWS_TRIED = 10;
    private static final int ROWS_CLIMBED = 3;

    /** On the walk, a unit of breach costs this many times the range of the past rows' worth. */
    private static final double PENALTY = 2;

    /** If no plan meets the limits, a second search counts a breach this many times more, so that worth cannot draw it away. */
    private static final double STRICTER = 1_000;

    private final CurvedProblem problem;
    private final Consumer<Annealing> annealed;
    private final Job job;
    private final PlanClimber climber;
    private final Deque<CurvedProblem.Plan> starts = new ArrayDeque<>();
    private double[] centre = new double[0];
    private double penalty = 1;
    private CurvedProblem.@Nullable Plan bestOfWalk;

    private SmoothSearch(CurvedProblem problem, Consumer<Annealing> annealed, Job job) {
        this.problem = problem;
        this.annealed = annealed;
        this.job = job;
        this.climber = new PlanClimber(problem, this::reportStep, job);
    }

    /**
     * The best plan found, also if the job is stopped. {@code infeasible} means only that the linear part seems to allow no plan.
     *
     * @param rows past decisions, as points of the problem; the first is always tried
     */
    public static SearchResult run(
            CurvedProblem problem, List<double[]> rows, Method method, Consumer<Annealing> annealed, Job job) {
        SmoothSearch search = new SmoothSearch(problem, annealed, job);
        Status status = Status.BEST_FOUND;
        Decision plugIn = null;
        try {
            if (!search.search(rows, method)) {
                return SearchResult.none(Status.INFEASIBLE);
            }
            plugIn = search.climber.ray() == null ? search.plugIn() : null;
        } catch (Stopped stopped) {
            status = stopped.status();
        }
        CurvedProblem.Plan best = search.climber.best();
        Certificate.Ray ray = search.climber.ray();
        return ray != null
                ? SearchResult.without(Status.UNBOUNDED, ray)
                : SearchResult.none(status)
                        .unproved(best == null ? null : problem.decision(best.x()), null, null)
                        .withPlugIn(plugIn);
    }

    private boolean search(List<double[]> rows, Method method) {
        if (climber.wholeNear(rows.get(0)) == null) {
            return false;
        }
        List<CurvedProblem.Plan> past = rows.stream().map(problem::plan).toList();
        DoubleSummaryStatistics worths =
                past.stream().mapToDouble(CurvedProblem.Plan::worth).summaryStatistics();
        penalty = worths.getMax() > worths.getMin() ? PENALTY * (worths.getMax() - worths.getMin()) : 1;
        explore(past, method);
        if (!climber.hasMetLimits()) {
            penalty *= STRICTER;
            explore(past, method);
        }
        if (problem.base().program().hasIntegers()) {
            climber.climbIntegers();
        }
        return true;
    }

    /** Climbs from the past rows of most merit, and anneals about the best. */
    private void explore(List<CurvedProblem.Plan> past, Method method) {
        Comparator<CurvedProblem.Plan> bestFirst = Comparator.comparingDouble(plan -> -merit(plan));
        starts.clear();
        past.stream()
                .sorted(bestFirst)
                .limit(ROWS_TRIED)
                .flatMap(row -> Stream.ofNullable(climber.near(row.x())))
                .sorted(bestFirst)
                .forEach(starts::add);
        if (!starts.isEmpty() && IntStream.range(0, dimension()).anyMatch(k -> problem.width(k) > 0)) {
            centre = starts.element().x();
            starts.stream().limit(ROWS_CLIMBED).forEach(climber::climb);
            Annealer.run(this, Objects.requireNonNullElse(method.annealing(), Annealing.AUTOMATIC), method.seed(), job);
        }
    }

    /** The peak that trusting the estimates would lead to, from the best plan and the best rows. */
    private @Nullable Decision plugIn() {
        CurvedProblem.Plan best = climber.best();
        if (best == null) {
            return null;
        }
        PlanClimber trusting = new PlanClimber(problem.trusting(), () -> {}, job);
        Stream.concat(Stream.of(best), starts.stream().limit(ROWS_CLIMBED))
                .flatMap(plan -> Stream.ofNullable(trusting.near(plan.x())))
                .forEach(trusting::climb);
        if (problem.base().program().hasIntegers()) {
            trusting.climbIntegers();
        }
        CurvedProblem.Plan top = trusting.best();
        return top == null || trusting.ray() != null ? null : problem.decision(top.x());
    }

    @Override
    public int dimension() {
        return problem.places().length;
    }

    @Override
    public Norm norm() {
        return Norm.MAXIMUM;
    }

    @Override
    public Sense sense() {
        return Sense.MAXIMIZE;
    }

    @Override
    public double valueAt(double[] z) {
        double[] x = centre.clone();
        for (int k = 0; k < z.length; k++) {
            int j = problem.places()[k];
            x[j] = problem.variable(j).tidy(centre[j] + z[k] * room(j, z[k]), 0);
        }
        CurvedProblem.Plan plan = climber.near(x);
        if (plan != null && (bestOfWalk == null || merit(plan) > merit(bestOfWalk))) {
            bestOfWalk = plan;
        }
        return plan == null ? Double.NEGATIVE_INFINITY : merit(plan);
    }

    @Override
    public void polish() {
        if (bestOfWalk != null) {
            climber.climb(bestOfWalk);
        }
        bestOfWalk = null;
    }

    @Override
    public int restarts(int levels, int trials) {
        return Math.min(dimension() + 2, 12);
    }

    /** Another of the good past rows. */
    @Override
    public double[] startAlong(int coordinate, SplittableRandom random) {
        double[] x = starts.stream()
                .skip(1 + random.nextInt(starts.size()))
                .findFirst()
                .orElse(starts.element())
                .x();
        return Arrays.stream(problem.places())
                .mapToDouble(j -> x[j] == centre[j] ? 0 : (x[j] - centre[j]) / room(j, x[j] - centre[j]))
                .toArray();
    }

    @Override
    public void onSettings(Annealing used) {
        annealed.accept(used);
    }

    @Override
    public void onTemperatureStep(int step, int total, double temperature, double value) {
        Double current = Double.isFinite(value) ? problem.base().reported(value) : null;
        job.report(new Progress(Phase.ANNEALING, step, total, bestObjective(), null, null, temperature, current, null));
    }

    private void reportStep() {
        job.add(Job.Count.ITERATIONS, 1);
        job.report(new Progress(
                Phase.SEARCHING, job.count(Job.Count.ITERATIONS), null, bestObjective(), null, null, null, null, null));
    }

    private @Nullable Double bestObjective() {
        CurvedProblem.Plan best = climber.best();
        return best == null ? null : problem.base().reported(best.worth());
    }

    private double merit(CurvedProblem.Plan plan) {
        return plan.worth() - penalty * plan.breach();
    }

    /** How far an amount can move from the centre, to this side. */
    private double room(int column, double side) {
        Variable amount = problem.variable(column);
        return side > 0 ? amount.upper() - centre[column] : centre[column] - amount.lower();
    }
}
