package dev.hedgerow.evidence;

import dev.hedgerow.job.Job;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import java.util.List;

/**
 * A linear function of the model's variables, some of whose coefficients evidence will give.
 *
 * @param variables each with the coefficient that the model states as its cost
 * @param outcome the column that holds the row's value, if the table names none and has several to spare
 */
public record LinearRow(List<Variable> variables, String outcome) {
    public static LinearRow objective(LinearProgram model) {
        return new LinearRow(model.variables(), "y");
    }

    List<String> names() {
        return variables.stream().map(Variable::name).toList();
    }

    /** Fits the row from evidence of any kind. */
    public RowFit fit(Evidence evidence, Method method, Job job) {
        return evidence.match(new Evidence.Cases<>() {
            @Override
            public RowFit observations(Observations table) {
                return FromObservations.fit(LinearRow.this, table, method, job);
            }

            @Override
            public RowFit estimate(Estimate estimate) {
                return FromEstimate.fit(LinearRow.this, estimate, method, job);
            }
        });
    }
}
