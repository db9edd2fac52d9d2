package dev.hedgerow.report;

import dev.hedgerow.job.Text;
import dev.hedgerow.report.ReportTable.Mark;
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
 * @param noun what the objective is called: "cost" or "value"
 */
record LimitsReport(Result result, String noun) {
    /** One side of an estimated constraint. Its worst value includes the margin, if there is one. */
    private record Side(
            String name,
            double limit,
            double expected,
            double worst,
            @Nullable Double price,
            int rows) {
        /** Constraints differ in their units, so each is drawn on its own scale, with its limit at zero. */
        List<Mark> marks() {
            double reach = Math.max(Double.MIN_NORMAL, Math.max(Math.abs(expected - limit), Math.abs(worst - limit)));
            return ResultReport.interval(
                    (expected - limit) / reach, (worst - limit) / reach, 0, (worst - limit) / reach);
        }
    }

    List<Section> sections() {
        Map<String, Result.ConstraintSummary> constraints =
                Objects.requireNonNullElse(result.estimatedConstraints(), Map.of());
        Map<String, Result.BindingLimit> binding = Objects.requireNonNullElse(result.binding(), Map.of());
        List<Section> sections = new ArrayList<>();
        List<Side> sides = new ArrayList<>();
        constraints.forEach((name, row) -> {
            for (int sign = -1; sign <= 1; sign += 2) {
                Result.Side side = sign < 0 ? row.lower() : row.upper();
                Result.BindingLimit both = binding.get(name);
                Result.BindingLimit bound =
                        both != null && sign < 0 && both.opposite() != null ? both.opposite() : both;
                if (side != null && side.worst() != null && row.expected() != null) {
                    String label = name + (sign < 0 ? " >= " : " <= ") + Text.number(side.limit());
                    double worst = side.worst() + sign * Objects.requireNonNullElse(row.margin(), 0.0);
                    Double price = bound == null || bound.limit() != side.limit() ? null : bound.shadowPrice();
                    sides.add(new Side(
                            label,
                            side.limit(),
                            row.expected(),
                            worst,
                            price,
                            row.fit().sampleSize()));
                }
            }
        });
        if (!sides.isEmpty()) {
            var table = new TableOf<>(sides, side -> 0, "constraint", Side::name)
                    .number("expected", "", Side::expected)
                    .number("worst", "dot", Side::worst)
                    .number("shadow price", "", Side::price)
                    .text("rows", "", side -> Text.number(side.rows()))
                    .marks(Side::marks);
            sections.add(new Section("estimated", "Estimated constraints", Tone.NEUTRAL, List.of(table.build())));
        }
        List<Map.Entry<String, Result.BindingLimit>> limits = new ArrayList<>();
        binding.forEach((name, first) -> Stream.iterate(first, Objects::nonNull, Result.BindingLimit::opposite)
                .forEach(limit ->
                        limits.add(Map.entry(name + (first.opposite() == null ? "" : ", " + limit.side()), limit))));
        if (!limits.isEmpty()) {
            var table = new TableOf<>(limits, each -> each.getValue().shadowPrice(), "constraint", Map.Entry::getKey)
                    .number("limit", "", each -> each.getValue().limit())
                    .text(
                            "one more unit changes the " + noun + " by",
                            "",
                            each -> ResultReport.signed(each.getValue().shadowPrice()));
            sections.add(new Section("binding", "What holds it back", Tone.NEUTRAL, List.of(table.build())));
        }
        return sections;
    }
}
