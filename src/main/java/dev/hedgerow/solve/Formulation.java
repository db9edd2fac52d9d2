package dev.hedgerow.solve;

import dev.hedgerow.evidence.PastDecisions;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.fit.Regression;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Ellipsoid;
import dev.hedgerow.region.Region;
import dev.hedgerow.region.RegionFamily;
import dev.hedgerow.search.Decision;
import dev.hedgerow.search.Problem;
import dev.hedgerow.search.UncertainLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The program that the search sees: the model's variables and rows, and after them helpers that state a fixed part, a
 * baseline or the hull of past decisions. So no search needs to know of those.
 */
final class Formulation {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final LinearProgram model;
    private final List<Variable> variables;
    private final List<Constraint> rows;
    private int[] uncertain = new int[0];
    private Region region = Ellipsoid.empty();
    private final List<Measured> measured = new ArrayList<>();
    private final List<PastDecisions> mixed = new ArrayList<>();
    private double offset;
    private double hiddenTerms;
    private @Nullable LinearProgram built;

    /** An estimated constraint in the program. */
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

    /** Puts the region's centre in place of the stated coefficients. The other terms stand. */
    void estimateConstraint(ConstraintFit source, RegionFamily regions) {
        Constraint stated = rows.get(source.place());
        int[] places = placesOf(source.fit());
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
        built = null;
    }

    List<Measured> measured() {
        return measured;
    }

    List<UncertainLimit> limits() {
        return measured.stream().flatMap(each -> each.limits().stream()).toList();
    }

    void addToObjective(double amount) {
        offset += amount;
        built = null;
    }

    /** Moves each estimated cost to a helper, the step from the baseline, and takes the baseline's known costs off. */
    void measureFrom(double[] baseline) {
        for (int k = 0; k < uncertain.length; k++) {
            int j = uncertain[k];
            Variable amount = variables.get(j);
            hiddenTerms += Math.abs(region.center()[k] * baseline[j]);
            variables.set(j, amount.costing(0));
            // Only its sign: a bound of its own would repeat the variable's, and share its price.
            uncertain[k] =
                    helper(amount.lower() >= baseline[j] ? 0 : -NONE, amount.upper() <= baseline[j] ? 0 : NONE, 0);
            rows.add(new Constraint(
                    "the baseline", new int[] {j, uncertain[k]}, new double[] {1, -1}, baseline[j], baseline[j]));
        }
        double known = IntStream.range(0, baseline.length)
                .mapToDouble(j -> variables.get(j).knownCost() * baseline[j])
                .sum();
        helper(1, 1, -known);
        offset = 0;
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
            terms[count] = places[k];
            coefficients[count] = -1;
            rows.add(new Constraint("the past decisions", terms, coefficients, 0, 0));
        }
    }

    LinearProgram program() {
        if (built == null) {
            built = new LinearProgram(model.sense(), variables, rows, offset);
        }
        return built;
    }

    Problem problem() {
        return problemWith(limits());
    }

    Problem problemWith(List<UncertainLimit> limits) {
        return new Problem(program(), uncertain, region, hiddenTerms, limits);
    }

    /** Where the best gain is nothing but rounding, the baseline itself, if it is allowed. */
    Optional<double[]> standingStill(Decision best, double[] baseline, Set<String> stated) {
        double[] x = best.x().clone();
        double terms = hiddenTerms;
        for (int j = 0; j < baseline.length; j++) {
            x[j] = stated.contains(variables.get(j).name()) ? baseline[j] : x[j];
            terms += Math.abs(variables.get(j).knownCost() * baseline[j]);
        }
        Arrays.stream(uncertain).forEach(step -> x[step] = 0);
        return Math.abs(best.objective()) <= 1e-9 * terms
                        && Verification.breach(program(), x).isEmpty()
                        && limits().stream().allMatch(limit -> limit.admits(x))
                ? Optional.of(x)
                : Optional.empty();
    }

    /** A name that starts with a control character is no user's. */
    private int helper(double lower, double upper, double cost) {
        variables.add(new Variable("\0" + variables.size(), lower, upper, cost, false));
        built = null;
        return variables.size() - 1;
    }
}
