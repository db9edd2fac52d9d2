package dev.hedgerow.solve;

import dev.hedgerow.evidence.EstimatedRow;
import dev.hedgerow.evidence.RegionRow;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.evidence.SmoothRow;
import dev.hedgerow.evidence.TimeOrder;
import dev.hedgerow.fit.Groups;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Sense;
import dev.hedgerow.region.Region;
import dev.hedgerow.search.problem.UncertainLimit;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A fit, a region and a decision's limits, as a result shows them. */
final class ResultSummaries {
    /** A covariance of more variables would make most of a result. */
    private static final int LARGEST_COVARIANCE = 200;

    private static final int MOST_COVARIANCES = 250_000;
    private static final int MOST_BINDING = 10_000;
    /** A limit this near, as a share of its row's terms, is reached. */
    private static final double REACHED = 1e-7;

    private ResultSummaries() {}

    static Result.FitSummary fit(
            RowFit row, @Nullable Region region, @Nullable Evidence evidence, double @Nullable [] x) {
        SmoothRow curve = row.curve();
        Result.TableSummary table = evidence == null
                ? null
                : evidence.rows().map(ResultSummaries::table).orElse(null);
        List<String> names = row.binding().names();
        Map<String, Double> coefficients = named(
                names,
                curve == null || x == null
                        ? row.coefficients()
                        : curve.linearAbout(x, 0).get(0).slopes());
        Map<String, Double> errors = region == null ? null : named(names, region.standardErrors());
        RowFit.Regressed more = row.regressed();
        return more == null
                ? new Result.FitSummary(
                        coefficients, errors, null, null, row.sampleSize(), null, null, null, null, null, table)
                : new Result.FitSummary(
                        coefficients,
                        errors,
                        more.intercept(),
                        more.response(),
                        row.sampleSize(),
                        more.controls().isEmpty() ? null : more.controls(),
                        more.at().isEmpty() ? null : more.at(),
                        more.rho(),
                        more.rSquared(),
                        more.residualSd(),
                        table);
    }

    private static Result.TableSummary table(Observations table) {
        List<String> span = TimeOrder.span(table);
        String groups = table.groups();

        return new Result.TableSummary(
                table.rowsLeftOut(),
                span.isEmpty() ? null : span.get(0),
                span.isEmpty() ? null : span.get(1),
                span.isEmpty() ? null : span.get(2),
                groups,
                groups == null ? null : Groups.of(table.values(groups)).count());
    }

    static Result.RegionSummary region(List<String> names, Region drawn, int rows, @Nullable Integer directions) {
        return switch (drawn.norm()) {
            case MAXIMUM ->
                new Result.RegionSummary(
                        "box", names, boxed(drawn.center()), null, null, corner(drawn, -1), corner(drawn, 1));
            case EUCLIDEAN ->
                new Result.RegionSummary(
                        "ellipsoid",
                        names,
                        boxed(drawn.center()),
                        names.size() > LARGEST_COVARIANCE
                                        || (long) rows * names.size() * names.size() > MOST_COVARIANCES
                                ? null
                                : Arrays.stream(drawn.covariance())
                                        .map(ResultSummaries::boxed)
                                        .toList(),
                        drawn.radius(),
                        null,
                        null,
                        directions);
        };
    }

    /** @param prices for the rows, and at the end for the limits */
    static Map<String, Result.BindingLimit> binding(
            LinearProgram model, List<UncertainLimit> limits, double[] x, double[] prices) {
        Map<Integer, Result.BindingLimit> estimated = new HashMap<>();
        for (int k = 0; k < limits.size(); k++) {
            UncertainLimit limit = limits.get(k);
            double price = prices[prices.length - limits.size() + k];
            // A worst case stops a hair short of its limit, so the price tells whether it binds.
            if (price != 0) {
                estimated.merge(
                        limit.row(),
                        new Result.BindingLimit(limit.sign() > 0 ? "upper" : "lower", limit.limit(), price),
                        (lower, upper) ->
                                new Result.BindingLimit(upper.side(), upper.limit(), upper.shadowPrice(), lower));
            }
        }
        Set<Integer> measured = limits.stream().map(UncertainLimit::row).collect(Collectors.toSet());
        Map<String, Result.BindingLimit> binding = new LinkedHashMap<>();
        for (int i = 0; i < model.constraints().size() && binding.size() < MOST_BINDING; i++) {
            Constraint row = model.constraints().get(i);
            Result.BindingLimit limit =
                    measured.contains(i) ? estimated.get(i) : reached(row, x, model.sense(), prices[i]);
            if (limit != null) {
                binding.putIfAbsent(row.name(), limit);
            }
        }
        return Collections.unmodifiableMap(binding);
    }

    private static Result.@Nullable BindingLimit reached(Constraint row, double[] x, Sense sense, double price) {
        double activity = row.activity(x);
        double rounding = REACHED * row.magnitude(x);
        boolean atLower = activity - row.lower() <= rounding;
        if (row.upper() - activity <= rounding && !(atLower && sense.sign() * price < 0)) {
            return new Result.BindingLimit("upper", row.upper(), price + 0.0);
        }
        return atLower ? new Result.BindingLimit("lower", row.lower(), price + 0.0) : null;
    }

    /** @param points the proof's, for all the limits in order; empty if there is none */
    static Map<String, Result.ConstraintSummary> constraints(
            List<PosedConstraint> constraints, double @Nullable [] x, List<double[]> points) {
        Map<String, Result.ConstraintSummary> all = new LinkedHashMap<>();
        Iterator<double[]> proof = points.iterator();
        for (PosedConstraint each : constraints) {
            RowFit fit = each.source().fit();
            RegionRow linear = each.row() instanceof RegionRow row ? row : null;
            EstimatedRow.Value value = x == null ? null : each.at(x);
            Map<Integer, Result.Side> sides = new HashMap<>();
            for (int side : each.sides()) {
                double[] coefficients = linear == null || x == null
                        ? null
                        : proof.hasNext()
                                ? linear.coefficients(proof.next(), side)
                                : linear.linearAbout(x, side).get(0).slopes();
                sides.put(
                        side,
                        new Result.Side(
                                each.limit(side),
                                value == null ? null : value.expected() + side * value.spread(),
                                coefficients == null ? null : named(fit.regionNames(), coefficients)));
            }
            all.put(
                    each.source().name(),
                    new Result.ConstraintSummary(
                            fit(
                                    fit,
                                    linear == null ? null : linear.region(),
                                    each.source().evidence(),
                                    x),
                            linear == null
                                    ? null
                                    : region(fit.regionNames(), linear.region(), constraints.size(), null),
                            fit.method(),
                            value == null ? null : value.expected(),
                            linear == null && value != null && value.margin() > 0
                                    ? (Double) value.margin()
                                    : fit.margin(),
                            sides.get(-1),
                            sides.get(1),
                            x == null ? null : Curves.of(fit, x, each.known().activity(x), each.nearerSide(x))));
        }
        return Collections.unmodifiableMap(all);
    }

    static Map<String, Double> breaches(List<PosedConstraint> constraints, double[] x) {
        Map<String, Double> breaches = new LinkedHashMap<>();
        constraints.forEach(each -> breaches.put(each.source().name(), each.breach(x)));
        return Collections.unmodifiableMap(breaches);
    }

    /** Values past the last name are helpers', and are left out. */
    static Map<String, Double> named(List<String> names, double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int j = 0; j < names.size(); j++) {
            // Adding zero turns -0.0 into 0.0.
            named.put(names.get(j), values[j] + 0.0);
        }
        return Collections.unmodifiableMap(named);
    }

    private static List<Double> corner(Region box, int side) {
        double[] corner = box.center().clone();
        Vectors.add(corner, side * box.radius(), box.standardErrors());
        return boxed(corner);
    }

    private static List<Double> boxed(double[] numbers) {
        return Arrays.stream(numbers).boxed().toList();
    }
}
