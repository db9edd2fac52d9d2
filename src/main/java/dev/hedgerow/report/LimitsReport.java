package dev.hedgerow.report;

import dev.hedgerow.job.Precision;
import dev.hedgerow.job.Text;
import dev.hedgerow.model.Sense;
import dev.hedgerow.report.ReportTable.Mark;
import dev.hedgerow.solve.ClaimFigures;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Describes the estimated constraints at a plan, and the limits that hold it back.
 *
 * @param objective the precision of the objective's figures
 */
record LimitsReport(Result result, Precision objective) {
    /**
     * One side of an estimated constraint. Its worst value includes the margin, if there is one.
     *
     * @param sign 1 for an upper limit, and -1 for a lower one
     */
    private record Side(
            String name,
            int sign,
            double limit,
            double expected,
            double worst,
            @Nullable String price,
            int rows) {
        String label() {
            return name + (sign < 0 ? " >= " : " <= ") + Text.written(limit);
        }

        Precision digits() {
            return Precision.ofError(
                    (expected - worst) / ClaimFigures.USUAL_RADIUS, Amounts.largest(List.of(limit, expected, worst)));
        }

        /** Rounded towards the limit, but not past it: the plan was checked against it. */
        String worstText() {
            return sign * (digits().round(worst, sign) - limit) >= 0 ? Text.written(limit) : digits().text(worst, sign);
        }

        /** Constraints differ in their units, so each is drawn on its own scale, with its limit at zero. */
        List<Mark> marks() {
            double reach = Math.max(Double.MIN_NORMAL, Math.max(Math.abs(expected - limit), Math.abs(worst - limit)));
            return Mark.interval((expected - limit) / reach, (worst - limit) / reach, 0, (worst - limit) / reach);
        }
    }

    Section estimated() {
        Map<String, Result.ConstraintSummary> constraints =
                Objects.requireNonNullElse(result.estimatedConstraints(), Map.of());
        List<Side> sides = new ArrayList<>();
        constraints.forEach((name, row) -> {
            for (int sign = -1; sign <= 1; sign += 2) {
                Result.Side side = sign < 0 ? row.lower() : row.upper();
                Result.BindingLimit both = limits().get(name);
                Result.BindingLimit bound =
                        both != null && sign < 0 && both.opposite() != null ? both.opposite() : both;
                if (side != null && side.worst() != null && row.expected() != null) {
                    double worst = side.worst() + sign * Objects.requireNonNullElse(row.margin(), 0.0);
                    String price = bound == null || bound.limit() != side.limit() ? null : price(bound);
                    sides.add(new Side(
                            name,
                            sign,
                            side.limit(),
                            row.expected(),
                            worst,
                            price,
                            row.fit().sampleSize()));
                }
            }
        });
        var table = new TableOf<>(sides, side -> 0, "constraint", Side::label)
                .number("expected", "", Side::expected, Side::digits)
                .text("worst", "dot", Side::worstText)
                .optional("shadow price", "", Side::price)
                .text("rows", "", side -> Text.number(side.rows()))
                .marks(Side::marks);
        return new Section(
                "estimated",
                "Estimated constraints",
                Tone.NEUTRAL,
                sides.isEmpty() ? List.of() : List.of(table.build()));
    }

    Section binding() {
        List<Map.Entry<String, Result.BindingLimit>> limits = new ArrayList<>();
        limits().forEach((name, first) -> Stream.iterate(first, Objects::nonNull, Result.BindingLimit::opposite)
                .forEach(limit ->
                        limits.add(Map.entry(name + (first.opposite() == null ? "" : ", " + limit.side()), limit))));
        String noun = result.sense() == Sense.MINIMIZE ? "cost" : "value";
        var table = new TableOf<>(limits, each -> each.getValue().shadowPrice(), "constraint", Map.Entry::getKey)
                .text("limit", "", each -> Text.written(each.getValue().limit()))
                .text("one more unit changes the " + noun + " by", "", each -> price(each.getValue()));
        return new Section(
                "binding", "What holds it back", Tone.NEUTRAL, limits.isEmpty() ? List.of() : List.of(table.build()));
    }

    private Map<String, Result.BindingLimit> limits() {
        return Objects.requireNonNullElse(result.binding(), Map.of());
    }

    /** A price is dust if the whole limit, at that price, is dust beside the objective. */
    private String price(Result.BindingLimit limit) {
        double price = limit.shadowPrice();
        if (objective.isDust(price * Math.max(1, Math.abs(limit.limit())))) {
            return "0";
        }
        boolean exact = result.fit() == null && result.estimatedConstraints() == null;
        return (price > 0 ? "+" : "")
                + (exact ? Text.number(price) : Precision.beside(0).about(price, 3));
    }
}
