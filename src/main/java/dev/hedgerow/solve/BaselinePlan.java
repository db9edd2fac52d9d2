package dev.hedgerow.solve;

import dev.hedgerow.evidence.PastDecisions;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A request's baseline with its amounts worked out.
 *
 * @param x an amount for each variable, with zero where none is given
 */
record BaselinePlan(Map<String, Double> amounts, double[] x) {

    /** The first table that has a variable's column gives its mean or last amount. */
    static BaselinePlan of(
            Baseline baseline, LinearProgram model, @Nullable RowFit objective, List<PastDecisions> tables) {
        Map<String, Double> given = new HashMap<>(baseline.amounts());
        if (baseline.source() != Baseline.Source.STATED) {
            if (tables.isEmpty()) {
                throw invalid(
                        "",
                        "The baseline " + Words.of(baseline.source())
                                + " needs a table of past decisions; without one, state its amounts.");
            }
            tables.forEach(
                    past -> (baseline.source() == Baseline.Source.MEAN ? past.each(Vectors::mean) : past.latest())
                            .forEach(given::putIfAbsent));
        }
        Set<String> estimated =
                objective == null ? Set.of() : Set.copyOf(objective.binding().names());
        Map<String, Double> amounts = new LinkedHashMap<>();
        List<String> lacking = new ArrayList<>();
        for (Variable variable : model.variables()) {
            Double amount = given.remove(variable.name());
            if (amount != null) {
                amounts.put(variable.name(), amount);
            } else if (variable.knownCost() != 0 || estimated.contains(variable.name())) {
                lacking.add(variable.name());
            }
        }
        if (!given.isEmpty()) {
            String unknown = Collections.min(given.keySet());
            throw invalid(
                    Words.step(unknown),
                    "The baseline's " + Words.quote(unknown) + " is not a variable of the model."
                            + Words.didYouMean(unknown, model.names()));
        }
        if (!lacking.isEmpty()) {
            throw invalid(
                    "",
                    "The baseline has no amount for " + Words.list(lacking)
                            + ". State one for each variable that has a cost, 0 if it is not used.");
        }
        DoubleStream ordered = model.names().stream().mapToDouble(name -> amounts.getOrDefault(name, 0.0));
        return new BaselinePlan(Collections.unmodifiableMap(amounts), ordered.toArray());
    }

    private static Rejection invalid(String path, String message) {
        return new Rejection(ErrorCode.INVALID_REQUEST, "/baseline" + path, message);
    }
}
