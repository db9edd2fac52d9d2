package dev.hedgerow.search.smooth;

import dev.hedgerow.evidence.EstimatedRow;
import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Certificate;
import dev.hedgerow.search.problem.SearchResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Climbs from a plan by sequential linear programming: it solves the model with each curve made linear about the plan, within
 * a box that shrinks where the curves prove that wrong. A plan that breaks a curved limit first moves toward meeting it. From
 * then on a step counts only if it meets the limits by the curves themselves.
 */
final class TrustRegion {
    private static final int MOST_STEPS = 80;

    /** Each amount's box, as a share of its width: at first, and when the climb ends. */
    private static final double FIRST_RADIUS = 0.2;

    private static final double LAST_RADIUS = 1e-4;

    /** A step that breaks a limit is solved again this often, with the limit drawn in by a little more than it missed. */
    private static final int CORRECTIONS = 3;

    private static final double OVERCORRECTION = 1.2;

    /** A limit is always drawn in by this many of its units, for the solver's tolerance. */
    private static final double INSIDE = 1e-7;

    /** A plan that breaks a limit aims this many units inside it. */
    private static final double WELL_INSIDE = 0.01;

    /** The climb ends when a step could gain only this share of the spread and of the most that any of its steps could. */
    private static final double NEGLIGIBLE = 1e-4;

    /** A gain of this share of the worth is rounding. The worth may hold a large constant, so it is no other measure of a gain. */
    private static final double ROUNDING = 1e-14;

    private final CurvedProblem problem;
    private final List<Variable> bounds;
    private final Job job;
    private final double[] radii;
    private final double[] lastMove;
    private CurvedProblem.Plan plan;
    private double greatestGain;
    private List<EstimatedRow.LinearForm> objective = List.of();
    private List<List<EstimatedRow.LinearForm>> limits = List.of();
    private Certificate.@Nullable Ray ray;

    TrustRegion(CurvedProblem problem, List<Variable> bounds, CurvedProblem.Plan start, Job job) {
        this.problem = problem;
        this.bounds = bounds;
        this.job = job;
        this.plan = start;
        this.radii = IntStream.range(0, problem.places().length)
                .mapToDouble(k -> FIRST_RADIUS * problem.width(k))
                .toArray();
        this.lastMove = new double[radii.length];
    }

    /** @param goesOn sees each better plan, and may end the climb */
    CurvedProblem.Plan climb(int mostSteps, Predicate<CurvedProblem.Plan> goesOn) {
        linearise();
        for (int step = 0; step < Math.min(mostSteps, MOST_STEPS); step++) {
            CurvedProblem.Plan next = step();
            if (next == null) {
                break;
            }
            boolean better = next.beats(plan);
            resize(next, better);
            if (better) {
                plan = next;
                if (!goesOn.test(plan)) {
                    break;
                }
                linearise();
            }
            if (IntStream.range(0, radii.length)
                    .allMatch(k -> radii[k] <= Math.max(LAST_RADIUS * problem.width(k), wholeStep(k) / 2))) {
                break;
            }
        }
        return plan;
    }

    /** Sets the other variables as well as they can be, and leaves the curves' amounts where they are. */
    CurvedProblem.Plan complete() {
        Arrays.fill(radii, 0);
        climb(1, better -> true);
        return climb(plan.breach() == 0 && !problem.limits().isEmpty() ? 1 : 0, better -> true);
    }

    /** A direction in which the plan gains without end, if the last step met one. */
    Certificate.@Nullable Ray ray() {
        return ray;
    }

    private void linearise() {
        double[] amounts = problem.amounts(plan.x());
        CurvedProblem.Priced priced = problem.objective();
        objective = priced == null ? List.of() : priced.row().linearAbout(amounts, problem.objectiveSide());
        // The best case is the greater of its forms, which no linear program can state, so only the present one is
        // kept.
        objective = problem.hedge() < 0 ? objective.stream().limit(1).toList() : objective;
        limits = problem.limits().stream()
                .map(limit -> limit.row().linearAbout(amounts, problem.side(limit)))
                .toList();
    }

    /** The next plan to try, which is the present one if the box must shrink; null if nothing is to be gained. */
    private CurvedProblem.@Nullable Plan step() {
        boolean restoring = plan.breach() > 0;
        double[] inside =
                DoubleStream.generate(() -> INSIDE).limit(limits.size()).toArray();
        for (int correction = 0; correction <= CORRECTIONS; correction++) {
            LocalModel model = model(restoring, inside);
            SearchResult solved = model.solve(job);
            double[] x = model.point(solved);
            if (solved.certificate() instanceof Certificate.Ray endless) {
                ray = new Certificate.Ray(plan.x(), Arrays.copyOf(endless.direction(), plan.x().length));
                return null;
            }
            if (x == null) {
                return plan;
            }
            if (correction == 0 && !restoring && isNegligible(promisedGain(x))) {
                return null;
            }
            CurvedProblem.Plan next = problem.plan(x);
            if (restoring || next.breach() == 0) {
                return restoring && Arrays.equals(x, plan.x()) ? null : next;
            }
            Arrays.setAll(inside, i -> inside[i] + OVERCORRECTION * Math.max(0, next.excesses()[i]));
        }
        return plan;
    }

    private boolean isNegligible(double gain) {
        greatestGain = Math.max(greatestGain, gain);
        return gain <= NEGLIGIBLE * (plan.spread() + greatestGain) + ROUNDING * Math.abs(plan.worth());
    }

    private double promisedGain(double[] x) {
        double bent = objective.stream()
                .mapToDouble(form -> problem.weight()
                        * (form.value() - objective.get(0).value() + along(form, x) - along(form, plan.x())))
                .min()
                .orElse(0);
        return bent + problem.linearWorth(x) - problem.linearWorth(plan.x());
    }

    private LocalModel model(boolean restoring, double[] inside) {
        List<Variable> box = new ArrayList<>(bounds);
        for (int k = 0; k < radii.length; k++) {
            int j = problem.places()[k];
            Variable amount = box.get(j);
            double radius = radii[k] == 0 ? 0 : Math.max(radii[k], wholeStep(k));
            box.set(
                    j,
                    amount.between(
                            Math.max(amount.lower(), plan.x()[j] - radius),
                            Math.min(amount.upper(), plan.x()[j] + radius)));
        }
        LocalModel model = restoring ? LocalModel.costless(problem.base(), box) : new LocalModel(problem.base(), box);
        int gain = restoring || objective.isEmpty() ? -1 : model.variable(-LocalModel.NONE, 1);
        for (EstimatedRow.LinearForm form : gain < 0 ? List.<EstimatedRow.LinearForm>of() : objective) {
            double room = problem.weight() * (form.value() - objective.get(0).value() - along(form, plan.x()));
            model.add(new Constraint(
                            "", form.places(), Vectors.times(-problem.weight(), form.slopes()), -LocalModel.NONE, room)
                    .with(gain, 1));
        }
        for (int i = 0; i < limits.size(); i++) {
            CurvedProblem.Limit limit = problem.limits().get(i);
            int excess = restoring ? model.variable(-WELL_INSIDE, -1) : -1;
            for (EstimatedRow.LinearForm form : limits.get(i)) {
                Constraint row = tangent(limit, form, inside[i]);
                model.add(restoring ? row.with(excess, -limit.side() * limit.unit()) : row);
            }
        }
        return model;
    }

    private Constraint tangent(CurvedProblem.Limit limit, EstimatedRow.LinearForm form, double inside) {
        Constraint known = limit.known();
        double room = limit.limit()
                - limit.side() * inside * limit.unit()
                - known.activity(problem.origin())
                - form.value()
                + along(form, plan.x());
        Constraint row =
                known.between(limit.side() < 0 ? room : -LocalModel.NONE, limit.side() > 0 ? room : LocalModel.NONE);
        for (int k = 0; k < form.places().length; k++) {
            row = row.with(form.places()[k], form.slopes()[k]);
        }
        return row;
    }

    /** An amount that turns back has passed its best value, and one that keeps on to the edge of its box needs more room. */
    private void resize(CurvedProblem.Plan next, boolean better) {
        for (int k = 0; k < radii.length; k++) {
            double move = next.x()[problem.places()[k]] - plan.x()[problem.places()[k]];
            if (!better) {
                radii[k] *= 0.4;
            } else if (move * lastMove[k] < 0) {
                radii[k] *= 0.5;
            } else if (Math.abs(move) > 0.99 * radii[k] && lastMove[k] != 0) {
                radii[k] *= 1.6;
            }
            lastMove[k] = better ? move : 0;
        }
    }

    private double wholeStep(int place) {
        return bounds.get(problem.places()[place]).integer() ? 1 : 0;
    }

    private static double along(EstimatedRow.LinearForm form, double[] x) {
        return Vectors.dot(form.slopes(), Vectors.pick(x, form.places()));
    }
}
