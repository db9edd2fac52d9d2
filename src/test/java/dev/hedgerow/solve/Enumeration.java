package dev.hedgerow.solve;

import dev.hedgerow.method.Within;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Solves a small, bounded job with no solver: it lists the integers' values, and finds the continuous ones by golden
 * sections, which works because a worst value is concave and a breach convex. The regions are those of the result.
 */
final class Enumeration {
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** A point's largest breach, and its signed value. Less breach is better, and among feasible points more value. */
    record Score(double breach, double value) {
        static final Score NONE = new Score(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

        boolean beats(Score other) {
            return breach > 0 || other.breach > 0 ? breach < other.breach : value > other.value;
        }
    }

    private final List<Variable> variables;
    private final List<String> names;
    private final int[] order;
    private final List<ToDoubleFunction<double[]>> breaches = new ArrayList<>();
    private final ToDoubleFunction<double[]> value;
    private double slack;

    Enumeration(Request request, Result result) {
        LinearProgram model = request.model();
        this.variables = model.variables();
        this.names = model.names();
        this.order = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparing(j -> !variables.get(j).integer()))
                .mapToInt(j -> j)
                .toArray();
        for (Constraint row : model.constraints()) {
            double[] terms = new double[names.size()];
            IntStream.range(0, row.size()).forEach(term -> terms[row.column(term)] = row.coefficient(term));
            Result.ConstraintSummary fitted = result.estimatedConstraints() == null
                    ? null
                    : result.estimatedConstraints().get(row.name());
            ToDoubleFunction<double[]> high = extreme(terms, fitted == null ? null : fitted.region(), 1);
            ToDoubleFunction<double[]> low = extreme(terms, fitted == null ? null : fitted.region(), -1);
            breaches.add(x -> Math.max(high.applyAsDouble(x) - row.upper(), row.lower() - low.applyAsDouble(x)));
        }
        if (request.method().within() == Within.HULL) {
            addHull((Observations) request.evidence());
        }
        double sign = model.sense().sign();
        double[] today = names.stream()
                .mapToDouble(name -> request.baseline() == null
                        ? 0
                        : request.baseline().amounts().get(name))
                .toArray();
        ToDoubleFunction<double[]> worst = extreme(model.costs(), result.region(), -sign);
        this.value = x -> {
            double[] step = x.clone();
            Arrays.setAll(step, j -> x[j] - today[j]);
            return sign * worst.applyAsDouble(step);
        };
    }

    /** The best point when every limit is eased by this much, or drawn in if it is negative. */
    Score best(double eased) {
        slack = eased;
        return bestFrom(0, new double[names.size()]);
    }

    Score at(double[] x) {
        double breach = 0;
        for (ToDoubleFunction<double[]> each : breaches) {
            breach = Math.max(breach, each.applyAsDouble(x) - slack);
        }
        return new Score(breach, value.applyAsDouble(x));
    }

    private Score bestFrom(int depth, double[] x) {
        if (depth == order.length) {
            return at(x);
        }
        Variable variable = variables.get(order[depth]);
        DoubleFunction<Score> at = amount -> {
            x[order[depth]] = amount;
            return bestFrom(depth + 1, x);
        };
        if (!variable.integer()) {
            return bySections(at, variable.lower(), variable.upper());
        }
        Score best = Score.NONE;
        for (double amount = Math.ceil(variable.lower()); amount <= variable.upper(); amount++) {
            best = better(best, at.apply(amount));
        }
        return best;
    }

    private static Score bySections(DoubleFunction<Score> at, double lower, double upper) {
        Score best = better(at.apply(lower), at.apply(upper));
        double left = upper - GOLDEN * (upper - lower);
        double right = lower + GOLDEN * (upper - lower);
        Score atLeft = at.apply(left);
        Score atRight = at.apply(right);
        while (upper - lower > 1e-11 + 1e-15 * Math.abs(upper)) {
            if (atLeft.beats(atRight)) {
                upper = right;
                right = left;
                atRight = atLeft;
                left = right - (1 - GOLDEN) * (right - lower);
                atLeft = at.apply(left);
            } else {
                lower = left;
                left = right;
                atLeft = atRight;
                right = left + (1 - GOLDEN) * (upper - left);
                atRight = at.apply(right);
            }
        }
        return better(best, better(atLeft, atRight));
    }

    private static Score better(Score one, Score other) {
        return other.beats(one) ? other : one;
    }

    /** A row's highest or lowest value over its region. */
    private ToDoubleFunction<double[]> extreme(double[] stated, Result.RegionSummary region, double side) {
        double[] terms = stated.clone();
        int size = region == null ? 0 : region.variables().size();
        int[] places = new int[size];
        double[][] matrix = new double[size][size];
        boolean box = region != null && region.shape().equals("box");
        for (int k = 0; k < size; k++) {
            places[k] = names.indexOf(region.variables().get(k));
            terms[places[k]] = region.center().get(k);
            for (int l = 0; l < size; l++) {
                matrix[k][l] = box
                        ? region.upper().get(k) - region.center().get(k)
                        : region.radius()
                                * region.radius()
                                * region.covariance().get(k).get(l);
            }
        }
        return x -> {
            double centre = 0;
            double spread = 0;
            for (int j = 0; j < x.length; j++) {
                centre += terms[j] * x[j];
            }
            for (int k = 0; k < size; k++) {
                for (int l = 0; l < (box ? 1 : size); l++) {
                    spread += box ? matrix[k][0] * Math.abs(x[places[k]]) : x[places[k]] * matrix[k][l] * x[places[l]];
                }
            }
            return centre + side * (box ? spread : Math.sqrt(Math.max(0, spread)));
        };
    }

    /** Each line through two rows that has all rows on its left, for a table of two amounts. */
    private void addHull(Observations table) {
        double[] u = table.column(0);
        double[] v = table.column(1);
        for (int pair = 0; pair < u.length * u.length; pair++) {
            int a = pair / u.length;
            int b = pair % u.length;
            ToDoubleFunction<double[]> toTheRight = x -> (v[b] - v[a]) * (x[0] - u[a]) - (u[b] - u[a]) * (x[1] - v[a]);
            if (a != b
                    && IntStream.range(0, u.length)
                            .allMatch(i -> toTheRight.applyAsDouble(new double[] {u[i], v[i]}) <= 1e-9)) {
                breaches.add(toTheRight);
            }
        }
    }
}
