package dev.hedgerow.search.problem;

import dev.hedgerow.fit.Regression;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.ScalingHints;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Ellipsoid;
import dev.hedgerow.region.Norm;
import dev.hedgerow.region.Region;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A program with a region for some of its costs.
 *
 * <p>Every region is symmetric about its centre, so turning the signs of a minimisation leaves the unit ball as it is.
 */
public final class Problem {
    private final LinearProgram program;
    private final int[] estimated;
    private final Region region;
    private final double sign;
    private final double[] centralCosts;
    private final double[] typicalCosts;
    private final double[] errors;
    private final FarLimits farLimits;
    private final double hiddenTerms;
    private final List<UncertainLimit> limits;
    private final ScalingHints hints;

    /** {@code estimated} holds the place in the program of each of the region's costs. */
    public Problem(LinearProgram program, int[] estimated, Region region) {
        this(program, estimated, region, 0, List.of());
    }

    /** @param hiddenTerms counts among the terms of every value: it stands for rounding that came before the search */
    public Problem(
            LinearProgram program, int[] estimated, Region region, double hiddenTerms, List<UncertainLimit> limits) {
        this(program, estimated, region, hiddenTerms, limits, new FarLimits(program), ScalingHints.of(new double[0]));
    }

    private Problem(
            LinearProgram program,
            int[] estimated,
            Region region,
            double hiddenTerms,
            List<UncertainLimit> limits,
            FarLimits farLimits,
            ScalingHints hints) {
        this.limits = limits;
        this.hiddenTerms = hiddenTerms;
        this.program = program;
        this.farLimits = farLimits;
        this.estimated = estimated.clone();
        this.region = region;
        this.sign = program.sense().sign();
        double[] costs = program.costs();
        for (int k = 0; k < estimated.length; k++) {
            costs[estimated[k]] = region.center()[k];
        }
        this.centralCosts = Vectors.times(sign, costs);
        this.typicalCosts = Arrays.stream(costs).map(Math::abs).toArray();
        this.errors = region.standardErrors();
        for (int k = 0; k < estimated.length; k++) {
            typicalCosts[estimated[k]] += errors[k];
        }
        this.hints = hints.withCosts(typicalCosts);
    }

    public LinearProgram program() {
        return program;
    }

    public Region region() {
        return region;
    }

    public FarLimits farLimits() {
        return farLimits;
    }

    public List<UncertainLimit> limits() {
        return limits;
    }

    /** Whether a point of the program meets every uncertain limit too. */
    public boolean admits(double[] x) {
        return limits.isEmpty() || limits.stream().allMatch(limit -> limit.admits(x));
    }

    /** The feasibility problem: the same limits with no objective. */
    public Problem withoutObjective() {
        List<Variable> costless =
                program.variables().stream().map(each -> each.costing(0)).toList();
        LinearProgram rows = new LinearProgram(program.sense(), costless, program.constraints(), 0);
        return new Problem(rows, new int[0], Ellipsoid.empty(), 0, limits).scaledAs(this);
    }

    /** The program alone, with these costs to maximise and all of its limits in force. */
    public Problem atCosts(double[] costs) {
        List<Variable> variables = IntStream.range(0, costs.length)
                .mapToObj(j -> program.variables().get(j).costing(costs[j]))
                .toList();
        LinearProgram known = new LinearProgram(Sense.MAXIMIZE, variables, program.constraints(), 0);
        FarLimits none = new FarLimits(known);
        none.restoreAll();
        return new Problem(known, new int[0], Ellipsoid.empty(), hiddenTerms, List.of(), none, hints);
    }

    /** The same problem for a fresh search, whose solvers choose their units by these hints. */
    public Problem scaledBy(double[] amounts, boolean everyEntry) {
        ScalingHints scaled = new ScalingHints(typicalCosts, amounts, everyEntry);
        return new Problem(program, estimated, region, hiddenTerms, limits, new FarLimits(program), scaled);
    }

    public Problem scaledAs(Problem other) {
        return scaledBy(other.hints.amounts(), other.hints.everyEntry());
    }

    public ScalingHints hints() {
        return hints;
    }

    /** The place in the program of each estimated cost's variable. */
    public int[] columns() {
        return estimated;
    }

    /** The number of estimated costs. */
    public int dimension() {
        return estimated.length;
    }

    /** The costs to maximise at z, one for each variable. */
    public double[] costsAt(double[] z) {
        double[] costs = centralCosts.clone();
        double[] shift = region.shift(z);
        for (int k = 0; k < estimated.length; k++) {
            int j = estimated[k];
            double cost = costs[j] + shift[k];
            costs[j] = Math.abs(cost) <= Tolerances.ZERO_COST * typicalCosts[j] ? 0 : cost;
        }
        return costs;
    }

    public double[] costsAtCenter() {
        return costsAt(new double[dimension()]);
    }

    /** The size that each variable's cost has over the region. */
    public double[] typicalCosts() {
        return typicalCosts;
    }

    /** Prices a decision, or a ray, over the whole region. */
    public ValuedPlan price(double[] x) {
        double[] exposure = region.exposure(Vectors.pick(x, estimated));
        double spread = Vectors.dot(exposure, region.extreme(exposure));
        double magnitude = Vectors.dotOfSizes(centralCosts, x) + spread + hiddenTerms;
        return new ValuedPlan(x, Vectors.dot(centralCosts, x), exposure, spread, magnitude);
    }

    /** A decision as the planner reads it. */
    public Decision decision(ValuedPlan priced, Outlook outlook) {
        double[] costs = reportedCosts(pointOf(priced, outlook));
        return new Decision(priced.x(), reported(priced.worth(outlook)), reported(priced.central()), costs);
    }

    /** The z at which a decision has its worth. */
    public double[] pointOf(ValuedPlan priced, Outlook outlook) {
        return Vectors.times(outlook == Outlook.OPTIMISTIC ? 1 : -1, region.extreme(priced.exposure()));
    }

    /** The value that the search maximises, for one that the planner reads. */
    public double unreported(double value) {
        return sign * (value - program.offset());
    }

    /** The estimated costs at z, as the planner reads them. */
    public double[] reportedCosts(double[] z) {
        double[] costs = region.center().clone();
        Vectors.add(costs, sign, region.shift(z));
        return costs;
    }

    /** A value as the planner reads it. */
    public double reported(double value) {
        return sign * value + program.offset();
    }

    /** Whether the region is a single point. */
    public boolean isCertain() {
        return Arrays.stream(errors).allMatch(error -> error == 0);
    }

    /** Whether each cost ranges over an interval of its own, as in a box. */
    public boolean hasCorners() {
        return region.norm() == Norm.MAXIMUM || dimension() == 1 || isCertain();
    }

    /** For each estimated cost, the sign that its variable's bounds allow: 1, -1, or 0 for either. */
    public double[] signs() {
        return Arrays.stream(estimated)
                .mapToObj(program.variables()::get)
                .mapToDouble(variable -> variable.lower() >= 0 ? 1 : variable.upper() <= 0 ? -1 : 0)
                .toArray();
    }

    /** The uncertain costs whose variables can take either sign. */
    public int[] unsigned() {
        double[] signs = signs();
        return IntStream.range(0, signs.length)
                .filter(k -> signs[k] == 0 && errors[k] > 0)
                .toArray();
    }

    /** The z at which these amounts of the estimated variables are worth most. */
    public double[] favouring(double[] amounts) {
        return region.extreme(region.exposure(amounts));
    }

    /** A rough measure of the work in one LP solve: the program's entries, and a tenth of an ellipsoid's. */
    public double size() {
        return program.variables().size()
                + program.constraints().stream().mapToDouble(Constraint::size).sum()
                + 0.1 * dimension() * dimension();
    }

    /** The same program, with a region of another size. */
    public Problem within(Region other) {
        return new Problem(program, estimated, other, hiddenTerms, limits, farLimits, hints);
    }

    /** The same costs over another program with the same variables. */
    public Problem over(LinearProgram other) {
        return new Problem(other, estimated, region, hiddenTerms, limits, farLimits, hints);
    }

    /** How far each cost reaches from the centre, where the region is a box. */
    public double[] halfWidths() {
        return region.shift(Regression.ones(dimension()));
    }
}
