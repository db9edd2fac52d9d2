package dev.hedgerow.solve;

import dev.hedgerow.evidence.PastDecisions;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.evidence.SmoothRow;
import dev.hedgerow.fit.Regression;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Words;
import dev.hedgerow.lp.NegligibleEntries;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Ellipsoid;
import dev.hedgerow.region.Region;
import dev.hedgerow.region.RegionFamily;
import dev.hedgerow.search.problem.Decision;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.UncertainLimit;
import dev.hedgerow.search.smooth.CurvedProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The program that a request poses: the model's variables and rows, and after them helpers that state a fixed part or
 * the hull of past decisions. So no search needs to know of those.
 */
final class Formulation {
    /** Past amounts that differ by less than this share of their size are mixed as steps from the least. */
    private static final double NARROW = 1e-3;

    private final LinearProgram model;
    private final List<Variable> variables;
    private final List<Constraint> rows;
    private int[] uncertain = new int[0];
    private Region region = Ellipsoid.empty();
    private final List<Measured> measured = new ArrayList<>();
    private final List<PosedConstraint> posed = new ArrayList<>();
    private final List<PastDecisions> mixed = new ArrayList<>();
    private double offset;
    private CurvedProblem.@Nullable Priced curve;
    private @Nullable BaselinePlan baseline;
    private @Nullable List<UncertainLimit> limits;
    private @Nullable LinearProgram built;

    /** A linear estimated constraint in the program. */
    record Measured(ConstraintFit source, Constraint terms, int[] places, RegionFamily regions) {
        /** One for each side that it has. */
        List<UncertainLimit> limitsAt(double confidence) {
            Region drawn = regions.at(confidence);
            double margin = Objects.requireNonNullElse(source.fit().margin(confidence), 0.0);
            return Stream.of(-1, 1)
                    .map(sign -> new UncertainLimit(source.place(), terms, places, drawn, sign, margin))
                    .filter(limit -> Double.isFinite(limit.limit()))
                    .toList();
        }

        List<UncertainLimit> limits() {
            return limitsAt(source.fit().method().confidence());
        }
    }

    Formulation(LinearProgram model) {
        this.model = model;
        this.variables = new ArrayList<>(model.variables());
        this.rows = new ArrayList<>(model.constraints());
        this.offset = model.offset();
        this.built = model;
    }

    /** Takes stated coefficients that are only rounding as zero. */
    void dropRounding(Job job) {
        List<Constraint> clear =
                NegligibleEntries.withoutRounding(program(), new Problem(program(), uncertain, region).typicalCosts());
        List<String> changed = IntStream.range(0, rows.size())
                .filter(i -> !clear.get(i).equals(rows.get(i)))
                .mapToObj(i -> rows.get(i).name())
                .toList();
        if (!changed.isEmpty()) {
            job.warn(
                    "negligible_coefficient",
                    "A coefficient in " + Words.list(changed)
                            + " is under 1e-13 of the largest in its row, and is taken as 0. If it is meant, measure its variable in larger units.");
            Collections.copy(rows, clear);
            built = null;
        }
    }

    /** The places of a row's region in the program; a fixed part is a helper that is held at one. */
    int[] placesOf(RowFit fit) {
        int[] places =
                Arrays.copyOf(fit.binding().estimated(), fit.regionNames().size());
        if (fit.fixedCounts()) {
            places[places.length - 1] = helper(1, 1, 0);
        }
        return places;
    }

    void estimateCosts(RowFit fit, Region drawn) {
        uncertain = placesOf(fit);
        region = drawn;
    }

    /** Adds a row that bends to the objective. With no price of its own, it takes the place of its amounts' stated costs. */
    void curveCosts(RowFit fit, SmoothRow row, @Nullable PricedOutcome outcome) {
        curve = new CurvedProblem.Priced(row, outcome == null ? 1 : outcome.price());
        for (int j : outcome == null ? fit.binding().estimated() : new int[0]) {
            variables.set(j, variables.get(j).costing(0));
        }
        built = null;
    }

    /** The part of the objective that bends, if any. */
    CurvedProblem.@Nullable Priced curvedObjective() {
        return curve;
    }

    /** Takes a constraint that bends out of the program, whose row is left with no limits. */
    void curveConstraint(ConstraintFit source, SmoothRow row) {
        Constraint known =
                without(rows.get(source.place()), source.fit().binding().estimated());
        posed.add(new PosedConstraint(source, known, row));
        rows.set(source.place(), known.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        built = null;
    }

    /** Puts the region's centre in place of the stated coefficients. The other terms stand. */
    void estimateConstraint(ConstraintFit source, RegionFamily regions) {
        Constraint stated = rows.get(source.place());
        int[] places = placesOf(source.fit());
        posed.add(new PosedConstraint(
                source,
                without(stated, places),
                source.fit().within(regions.at(source.fit().method().confidence()))));
        Map<Integer, Double> terms = new TreeMap<>();
        IntStream.range(0, stated.size()).forEach(term -> terms.put(stated.column(term), stated.coefficient(term)));
        IntStream.range(0, places.length)
                .forEach(k -> terms.put(places[k], regions.unit().center()[k]));
        rows.set(
                source.place(),
                new Constraint(
                        stated.name(),
                        terms.keySet().stream().mapToInt(Integer::intValue).toArray(),
                        terms.values().stream().mapToDouble(Double::doubleValue).toArray(),
                        stated.lower(),
                        stated.upper()));
        measured.add(new Measured(source, rows.get(source.place()), places, regions));
        limits = null;
        built = null;
    }

    private static Constraint without(Constraint row, int[] places) {
        Set<Integer> dropped = Arrays.stream(places).boxed().collect(Collectors.toSet());
        int[] kept = IntStream.range(0, row.size())
                .filter(term -> !dropped.contains(row.column(term)))
                .toArray();
        return new Constraint(
                row.name(),
                Arrays.stream(kept).map(row::column).toArray(),
                Arrays.stream(kept).mapToDouble(row::coefficient).toArray(),
                row.lower(),
                row.upper());
    }

    /** Every estimated constraint, in the model's order. */
    List<PosedConstraint> constraints() {
        return posed;
    }

    List<Measured> measured() {
        return measured;
    }

    List<UncertainLimit> limits() {
        if (limits == null) {
            limits = measured.stream().flatMap(each -> each.limits().stream()).toList();
        }
        return limits;
    }

    void addToObjective(double amount) {
        offset += amount;
        built = null;
    }

    /** Makes every value a gain over this plan, and gives the plan's own value. */
    Decision measureFrom(BaselinePlan plan) {
        Problem absolute = new Problem(program(), uncertain, region);
        baseline = plan;
        offset = 0;
        built = null;
        double[] x = baseline();
        Decision own = new CurvedProblem(absolute, new double[x.length], curve, List.of(), 1, new int[0]).decision(x);
        if (curve != null && curve.row() instanceof SmoothRow row) {
            curve = new CurvedProblem.Priced(row.over(x), curve.price());
        }
        return own;
    }

    /** The amounts that values are measured from: zero for all if there is no baseline. */
    double[] baseline() {
        return Arrays.copyOf(baseline == null ? new double[0] : baseline.x(), variables.size());
    }

    /** The place of each of the region's costs. */
    int[] estimatedCosts() {
        return uncertain;
    }

    Region region() {
        return region;
    }

    void keepWithin(Within within, PastDecisions past) {
        int[] places = past.places();
        double[][] columns = past.estimated().values().toArray(double[][]::new);
        for (int k = 0; k < places.length && within != Within.ANYWHERE; k++) {
            Variable amount = variables.get(places[k]);
            variables.set(
                    places[k],
                    amount.between(
                            Math.max(amount.lower(), StatUtils.min(columns[k])),
                            Math.min(amount.upper(), StatUtils.max(columns[k]))));
            built = null;
        }
        // Several outcomes are often measured on the same decisions.
        if (within == Within.HULL
                && mixed.stream()
                        .noneMatch(other -> Arrays.equals(other.places(), places)
                                && Arrays.deepEquals(other.estimated().values().toArray(), columns))) {
            mixed.add(past);
            mix(places, columns);
        }
    }

    /** Each amount is a weighted mean of its column. The LP solver holds only the weights that it needs. */
    private void mix(int[] places, double[][] columns) {
        int count = columns[0].length;
        int[] terms = new int[count + 1];
        for (int row = 0; row < count; row++) {
            terms[row] = helper(0, 1, 0);
        }
        rows.add(new Constraint("the past decisions", Arrays.copyOf(terms, count), Regression.ones(count), 1, 1));
        for (int k = 0; k < places.length; k++) {
            double[] coefficients = Arrays.copyOf(columns[k], count + 1);
            double least = StatUtils.min(columns[k]);
            double base = StatUtils.max(columns[k]) - least < NARROW * Math.abs(least) ? least : 0;
            Arrays.setAll(coefficients, row -> row < count ? coefficients[row] - base : -1);
            terms[count] = places[k];
            rows.add(new Constraint("the past decisions", terms, coefficients, 0 - base, 0 - base));
        }
    }

    LinearProgram program() {
        if (built == null) {
            built = new LinearProgram(model.sense(), variables, rows, offset);
        }
        return built;
    }

    /** The baseline, if there is one. The amounts that it does not state are taken from a plan, if there is one. */
    Optional<double[]> standingStill(double @Nullable [] plan) {
        return Optional.ofNullable(baseline)
                .map(today -> IntStream.range(0, variables.size())
                        .mapToDouble(j ->
                                today.amounts().containsKey(variables.get(j).name())
                                        ? today.x()[j]
                                        : plan == null ? variables.get(j).tidy(0, 0) : plan[j])
                        .toArray());
    }

    /** A name that starts with a control character is no user's. */
    static Variable helperAt(int place, double lower, double upper, double cost) {
        return new Variable("\0" + place, lower, upper, cost, false);
    }

    private int helper(double lower, double upper, double cost) {
        variables.add(helperAt(variables.size(), lower, upper, cost));
        built = null;
        return variables.size() - 1;
    }
}
