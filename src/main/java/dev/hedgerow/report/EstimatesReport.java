package dev.hedgerow.report;

import static dev.hedgerow.report.Sentence.Emphasis.MUTED;
import static dev.hedgerow.report.Sentence.Emphasis.PLAIN;

import dev.hedgerow.job.Precision;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Sense;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Describes the objective's estimated coefficients, its fixed part and its controls. */
record EstimatesReport(Result result, Result.FitSummary fit, Method method) {
    /** For an estimate that has no standard error. */
    private static final int DIGITS = 3;

    List<Section> sections() {
        return List.of(estimates(), controls());
    }

    private Section estimates() {
        Map<String, Double> costs = fit.coefficients();
        Map<String, Double> plan = Objects.requireNonNullElse(result.solution(), Map.of());
        Map<String, Double> errors = Objects.requireNonNullElse(fit.standardErrors(), Map.of());
        // With a price, the region is about the objective's coefficients, which are in other units than these.
        Map<String, Double> extreme = priced() ? Map.of() : Objects.requireNonNullElse(result.coefficients(), Map.of());
        Map<String, Double> lower = priced() ? Map.of() : regionEnds(-1, errors);
        Map<String, Double> upper = priced() ? Map.of() : regionEnds(1, errors);
        Precision all = all();
        Function<String, Precision> digits = name ->
                errors.containsKey(name) ? all.leading(at(errors, name), 2) : all.leading(at(costs, name), DIGITS);
        ReportTable table = new TableOf<>(
                        costs.keySet(), name -> at(costs, name) * at(plan, name), "variable", name -> name)
                .number("estimate", "", costs::get, digits)
                .number("standard error", "", errors::get, digits)
                .number("region from", "", lower::get, digits)
                .number("to", "", upper::get, digits)
                .number(
                        method.outlook() == Outlook.OPTIMISTIC ? "best case" : "worst case",
                        "dot",
                        extreme::get,
                        digits)
                .marks(name -> lower.containsKey(name)
                        ? ReportTable.Mark.interval(
                                at(lower, name), at(upper, name), at(costs, name), extreme.get(name))
                        : List.of())
                .build();
        String slopes = priced()
                ? "What one more unit adds to the outcome"
                : (result.sense() == Sense.MINIMIZE ? "Costs" : "Values") + " per unit";
        String source = Text.count(fit.sampleSize(), "observation")
                + (fit.response() == null ? "" : " of " + Words.quote(fit.response()));
        String title = slopes + (result.curves() == null ? "" : " at the plan") + ", estimated from " + source;
        return new Section("costs", title, Tone.NEUTRAL, List.of(table));
    }

    /** How far the confidence region reaches along each cost, downwards or upwards by the sign. */
    private Map<String, Double> regionEnds(int sign, Map<String, Double> errors) {
        Result.RegionSummary region = result.region();
        Map<String, Double> ends = new HashMap<>();
        for (int j = 0; region != null && j < region.variables().size(); j++) {
            String name = region.variables().get(j);
            List<Double> box = sign < 0 ? region.lower() : region.upper();
            double reach = Objects.requireNonNullElse(region.radius(), 0.0) * at(errors, name);
            ends.put(name, box == null ? region.center().get(j) + sign * reach : box.get(j));
        }
        return ends;
    }

    private Section controls() {
        Map<String, Double> effects = Objects.requireNonNullElse(fit.controls(), Map.of());
        List<Section.Block> blocks = new ArrayList<>();
        Precision all = all();
        if (fit.intercept() != null) {
            boolean counts = result.baseline() == null && method.target() != Target.CONTRIBUTION;
            String unit = priced() ? " of " + Words.quote(Objects.requireNonNull(fit.response())) : "";
            blocks.add(PLAIN.of("About " + all.about(fit.intercept(), DIGITS) + unit
                    + " comes whatever you decide. The figures above " + (counts ? "include it." : "leave it out.")));
        }
        if (!effects.isEmpty()) {
            blocks.add(new TableOf<>(effects.keySet(), name -> 0, "control", name -> name)
                    .text("effect", "", name -> all.about(at(effects, name), DIGITS))
                    .build());
            blocks.add(MUTED.of("An effect is for a unit, for a day, or for a level beside its category's first."));
        }
        return new Section(
                "controls", "The fixed part" + (effects.isEmpty() ? "" : " and the controls"), Tone.NEUTRAL, blocks);
    }

    private Precision all() {
        return Precision.beside(Amounts.largest(fit.coefficients().values()));
    }

    /** Whether a variable stands for the outcome. */
    private boolean priced() {
        return fit.response() != null
                && result.solution() != null
                && result.solution().containsKey(fit.response());
    }

    private static double at(Map<String, Double> values, String name) {
        return values.getOrDefault(name, 0.0);
    }
}
