package dev.hedgerow.report;

import dev.hedgerow.job.Precision;
import dev.hedgerow.job.Text;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rounds a plan's amounts for reading. A result does not hold the model, so its limits are told by their looks: an amount with few digits is
 * whole or on a bound, and stays as it is. Amounts that add up to a round number, as under a budget, still do.
 */
final class Amounts {
    private static final int DIGITS = 4;
    private static final int LEAST_DIGITS = 3;

    /** How many more decimals all amounts may get for the sake of a small one. */
    private static final int MOST_EXTRA = 2;

    /** A total this near a whole number of the last digit is round. */
    private static final double ROUND = 1e-3;

    private Amounts() {}

    /** Every digit, for a result in which nothing is estimated. */
    static Map<String, String> exact(Map<String, Double> plan, Precision all) {
        Map<String, String> shown = new HashMap<>();
        plan.forEach((name, amount) -> shown.put(name, all.text(amount)));
        return shown;
    }

    /**
     * @param all tells an amount from dust
     * @param curves tell the amounts that are at an end of their past range, which a total may not push past it
     * @param outcome the variable that stands for the outcome, if there is one; it is no part of a total
     */
    static Map<String, String> rounded(
            Map<String, Double> plan, Precision all, Map<String, Result.Curve> curves, @Nullable String outcome) {
        Map<String, String> shown = new HashMap<>();
        List<Map.Entry<String, Double>> computed = new ArrayList<>();
        for (Map.Entry<String, Double> each : plan.entrySet()) {
            double amount = all.isDust(each.getValue()) ? 0 : each.getValue();
            if (Text.isWritten(amount)) {
                shown.put(each.getKey(), Text.written(amount));
            } else if (each.getKey().equals(outcome)) {
                shown.put(
                        each.getKey(),
                        all.leading(amount, LEAST_DIGITS).withUnits().text(amount));
            } else {
                computed.add(each);
            }
        }
        if (!computed.isEmpty()) {
            roundTogether(computed, curves, shown);
        }
        return shown;
    }

    /** For a column of past amounts or outcomes. */
    static Precision readable(Collection<Double> values) {
        double size = largest(values);
        return Precision.beside(size).leading(size, DIGITS).withUnits();
    }

    /** By the largest remainder, if their total is round. */
    private static void roundTogether(
            List<Map.Entry<String, Double>> amounts, Map<String, Result.Curve> curves, Map<String, String> shown) {
        List<Double> values = amounts.stream().map(Map.Entry::getValue).toList();
        Precision coarse = readable(values);
        double least = values.stream().mapToDouble(Math::abs).min().orElseThrow();
        int decimals = Math.min(coarse.showing(least, LEAST_DIGITS).decimals(), coarse.decimals() + MOST_EXTRA);
        Precision digits = new Precision(decimals, coarse.dust());
        double step = Math.pow(10, -decimals);
        double spare = values.stream()
                        .mapToDouble(value -> value - digits.round(value, -1))
                        .sum()
                / step;
        boolean round = values.size() > 1 && Math.abs(spare - Math.rint(spare)) < ROUND;
        amounts.sort(Comparator.comparingDouble(each -> {
            double remainder = (each.getValue() - digits.round(each.getValue(), -1)) / step;
            return isAtEnd(curves.get(each.getKey()), each.getValue()) ? -Math.rint(remainder) : -remainder;
        }));
        for (int k = 0; k < amounts.size(); k++) {
            double amount = amounts.get(k).getValue();
            int direction = !round ? 0 : k < Math.rint(spare) ? 1 : -1;
            shown.put(
                    amounts.get(k).getKey(),
                    Math.abs(amount) < step ? digits.about(amount, 2) : digits.text(amount, direction));
        }
    }

    private static boolean isAtEnd(Result.@Nullable Curve curve, double amount) {
        return curve != null
                && Stream.of(
                                curve.amounts().get(0),
                                curve.amounts().get(curve.amounts().size() - 1))
                        .anyMatch(end -> Precision.beside(end).isDust(amount - end));
    }

    static double largest(Collection<Double> values) {
        return values.stream().mapToDouble(Math::abs).max().orElse(0);
    }
}
