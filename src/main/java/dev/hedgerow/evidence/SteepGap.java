package dev.hedgerow.evidence;

import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A stretch of one amount that holds a plan but no past row, and across which the outcome changes far more than beside it. A
 * smooth fit draws a ramp there, but the outcome may jump at any point of it.
 *
 * @param place the amount's among the model's variables
 * @param from the nearest amount that was tried below the plan's, and {@code to} the nearest above
 * @param lowest the lower of the estimates at those two, and {@code highest} the higher
 */
public record SteepGap(String name, int place, double from, double to, double lowest, double highest) {
    /** How many times as steep as the stretches on both sides a gap must be. */
    private static final double STEEPER = 3;

    /** Those that a plan lies in; none unless the fit is smooth. */
    public static List<SteepGap> around(RowFit fit, double[] x) {
        SmoothRow row = fit.curve();
        PastDecisions past = fit.past();
        if (row == null || past == null) {
            return List.of();
        }
        List<SteepGap> gaps = new ArrayList<>();
        List<String> names = List.copyOf(past.estimated().keySet());
        double spread = row.at(x).spread();
        for (int k = 0; k < names.size(); k++) {
            int place = past.places()[k];
            double[] tried = Objects.requireNonNull(past.estimated().get(names.get(k)));
            double least = StatUtils.min(tried);
            double from = Arrays.stream(tried)
                    .filter(amount -> amount <= x[place])
                    .max()
                    .orElse(least);
            double to = Arrays.stream(tried)
                    .filter(amount -> amount >= x[place])
                    .min()
                    .orElse(from);
            // The first stretch is the steepest wherever returns diminish, so it is no sign of a jump.
            if (from == to || from - least < (to - from) / 2) {
                continue;
            }
            double[] moved = x.clone();
            DoubleUnaryOperator outcome = amount -> {
                moved[place] = amount;
                return row.at(moved).expected();
            };
            double beside = Math.max(
                    steepness(outcome, Math.max(least, 2 * from - to), from),
                    steepness(outcome, to, Math.min(StatUtils.max(tried), 2 * to - from)));
            double one = outcome.applyAsDouble(from);
            double other = outcome.applyAsDouble(to);
            if (Math.abs(other - one) > Math.max(2 * spread, STEEPER * beside * (to - from))) {
                gaps.add(new SteepGap(names.get(k), place, from, to, Math.min(one, other), Math.max(one, other)));
            }
        }
        return gaps;
    }

    private static double steepness(DoubleUnaryOperator outcome, double from, double to) {
        return from == to ? 0 : Math.abs(outcome.applyAsDouble(to) - outcome.applyAsDouble(from)) / (to - from);
    }

    /** @param side 1 for the highest outcome that a jump could leave at the plan, and -1 for the lowest */
    public double extreme(int side) {
        return side > 0 ? highest : lowest;
    }

    /** @param whose "plan" or "baseline" */
    public String facts(String whose) {
        return "The %s has %s between %s and %s, where nothing was tried and the outcome changes sharply. It may jump at any point there. Try amounts in between, or keep to one side of that gap."
                .formatted(whose, Words.quote(name), Text.written(from), Text.written(to));
    }
}
