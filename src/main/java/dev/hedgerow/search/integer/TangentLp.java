package dev.hedgerow.search.integer;

import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.BoxedLp;
import dev.hedgerow.lp.BoxedLp.Bounds;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Region;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.UncertainLimit;
import dev.hedgerow.search.strategy.SearchBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A linear relaxation of a small problem, whose cuts are tangents to its regions. A limit holds for all coefficients of
 * its region, so a cut is valid at every node of a tree. An estimated objective's spread is one more variable, the last.
 */
final class TangentLp {
    /** Few cuts are kept, since each slows every pivot and one that is needed again is soon found. */
    private static final int SPARE_CUTS = 8;

    private static final int CUTS_PER_REGION = 3;

    /** What a tree spends around each solve, on copying bounds and choosing a branch. */
    private static final long WORK_PER_VARIABLE = 50;

    private final Problem problem;
    private final int variables;
    private final double[] costs;
    private final Bounds widest;
    private final BoxedLp lp;
    private long otherWork;

    TangentLp(Problem problem, Bounds box) {
        LinearProgram program = problem.program();
        this.problem = problem;
        this.variables = program.variables().size();
        this.costs = Arrays.copyOf(problem.costsAtCenter(), variables + 1);
        this.widest = new Bounds(Arrays.copyOf(box.lower(), variables + 1), Arrays.copyOf(box.upper(), variables + 1));
        costs[variables] = problem.isCertain() ? 0 : -1;
        for (int j : problem.columns()) {
            // No spread passes the sum of each variable's own. Twice that leaves room for rounding.
            double[] alone = new double[variables];
            alone[j] = Math.max(Math.abs(box.lower()[j]), Math.abs(box.upper()[j]));
            widest.upper()[variables] += 2 * problem.price(alone).spread();
        }
        List<Variable> columns = new ArrayList<>(program.variables());
        columns.add(Variable.named("the spread"));
        int regions = problem.limits().size() + (problem.isCertain() ? 0 : 1);
        this.lp = new BoxedLp(program.over(columns), widest, regions == 0 ? 0 : SPARE_CUTS + CUTS_PER_REGION * regions);
        lp.restart(widest);
    }

    /** The bounds of the whole problem, with the spread's. */
    Bounds widest() {
        return widest;
    }

    /** The LP as last solved. */
    BoxedLp solved() {
        return lp;
    }

    /** As {@link BoxedLp#work}, with the work between solves. */
    long work() {
        return lp.work() + otherWork;
    }

    /** False if it is proved that there is no point within these bounds. */
    boolean maximize(Bounds bounds) {
        otherWork += WORK_PER_VARIABLE * variables;
        lp.resume(bounds);
        try {
            return lp.maximize(costs);
        } catch (ArithmeticException drifted) {
            // Cuts that are nearly parallel make small pivots, which a fresh tableau may avoid.
            lp.restart(bounds);
            return lp.maximize(costs);
        }
    }

    /** Cuts off a point of the LP in each region where it is too hopeful; false if no cut was added. */
    boolean cutOff(double[] point) {
        boolean any = false;
        for (UncertainLimit limit : problem.limits()) {
            double[] z = limit.worstPoint(point);
            any |= addIfViolated(limitAt(limit, z), limit.room(), point);
        }
        if (!problem.isCertain()) {
            double[] z = problem.favouring(Vectors.pick(point, problem.columns()));
            any |= addIfViolated(spreadAt(z), 0, point);
        }
        return any;
    }

    /** Makes the LP exact where the proof of these bounds is. */
    void cutAt(SearchBounds proved) {
        List<double[]> points = proved.limitPoints();
        for (int k = 0; k < points.size(); k++) {
            UncertainLimit limit = problem.limits().get(k);
            lp.addCut(limitAt(limit, limit.region().norm().pullInside(points.get(k))), limit.room());
        }
        if (!problem.isCertain()) {
            lp.addCut(spreadAt(problem.region().norm().pullInside(Vectors.times(-1, proved.boundPoint()))), 0);
        }
    }

    private boolean addIfViolated(double[] cut, double limit, double[] point) {
        return Vectors.dot(cut, point) - limit > Tolerances.LIMIT_VIOLATION * Vectors.dotOfSizes(cut, point)
                && lp.addCut(cut, limit);
    }

    /** The terms of {@link UncertainLimit#at}, one for each column. */
    private double[] limitAt(UncertainLimit limit, double[] z) {
        double[] cut = shiftAt(limit.region(), limit.places(), z);
        Constraint terms = limit.terms();
        for (int term = 0; term < terms.size(); term++) {
            cut[terms.column(term)] += limit.sign() * terms.coefficient(term);
        }
        return cut;
    }

    private double[] spreadAt(double[] z) {
        double[] cut = shiftAt(problem.region(), problem.columns(), z);
        cut[variables] = -1;
        return cut;
    }

    private double[] shiftAt(Region region, int[] places, double[] z) {
        otherWork += (long) places.length * places.length;
        double[] shift = region.shift(z);
        double[] cut = new double[variables + 1];
        for (int k = 0; k < places.length; k++) {
            cut[places[k]] += shift[k];
        }
        return cut;
    }
}
