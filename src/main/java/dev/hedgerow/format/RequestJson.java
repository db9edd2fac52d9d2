package dev.hedgerow.format;

import dev.hedgerow.format.JsonOutput.Fields;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Request;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a request as one line of JSON that {@link RequestReader} reads back to the same problem. */
public final class RequestJson {
    private RequestJson() {}

    public static byte[] write(Request request) {
        return write(request, null);
    }

    /** With a source, the model goes as that text, which is shorter than its JSON and gives its warnings again. */
    public static byte[] write(Request request, @Nullable ModelSource source) {
        Evidence evidence = request.evidence();
        Fields fields = out -> out.field("id", request.id())
                .field("model", source == null ? model(request.model()) : text(source, request.model()))
                .field("observations", evidence instanceof Observations table ? observations(table) : null)
                .field("estimate", evidence instanceof Estimate estimate ? EstimateJson.form(estimate) : null)
                .field("method", method(request.method()))
                .field("limits", limits(request.limits()))
                .field(
                        "warnings",
                        request.warnings().isEmpty()
                                ? null
                                : request.warnings().stream()
                                        .map(ResultJson::warning)
                                        .toList());
        return JsonOutput.bytes(fields);
    }

    /** The model alone, in the form that a request has it. */
    public static byte[] write(LinearProgram model) {
        return JsonOutput.bytes(model(model));
    }

    static Fields method(Method method) {
        return out -> out.field("estimator", method.estimator())
                .field("region", method.region())
                .field("search", method.search())
                .field("outlook", method.outlook())
                .field("formulas", method.formulas())
                .field("confidence", method.confidence())
                .field("intercept", method.intercept())
                .field("scheme", method.scheme())
                .field("replicates", method.replicates())
                .field("ladSolver", method.ladSolver())
                .object("annealing", method.annealing(), RequestJson::annealing)
                .field("seed", method.seed());
    }

    private static Fields annealing(Annealing annealing) {
        return out -> out.field("steps", annealing.steps())
                .field("acceptance", annealing.acceptance())
                .field("threshold", annealing.threshold())
                .field("temperature", annealing.temperature())
                .field("cooling", annealing.cooling())
                .field("levels", annealing.levels())
                .field("trials", annealing.trials())
                .field("restarts", annealing.restarts())
                .field("damping", annealing.damping())
                .field("weight", annealing.weight());
    }

    private static Fields limits(Limits limits) {
        return out -> out.field("seconds", limits.seconds()).field("gap", limits.gap());
    }

    private static Fields model(LinearProgram model) {
        List<String> names = model.names();
        return out -> out.field("sense", model.sense())
                .field("offset", model.offset() == 0 ? null : model.offset())
                .field(
                        "variables",
                        model.variables().stream().map(RequestJson::variable).toList())
                .field(
                        "constraints",
                        model.constraints().stream()
                                .map(row -> constraint(row, names))
                                .toList());
    }

    private static Fields text(ModelSource source, LinearProgram model) {
        return out -> out.field("sense", model.sense()).field(Words.of(source.format()), source.text());
    }

    private static Fields variable(Variable variable) {
        return out -> {
            out.field("name", variable.name());
            if (variable.lower() != 0) {
                out.fieldOrNull("lower", Double.isFinite(variable.lower()) ? variable.lower() : null);
            }
            out.field("upper", variable.upper())
                    .field("cost", variable.cost())
                    .field("integer", variable.integer() ? true : null);
        };
    }

    private static Fields constraint(Constraint row, List<String> names) {
        Fields terms = out -> {
            for (int term = 0; term < row.size(); term++) {
                out.field(names.get(row.column(term)), row.coefficient(term));
            }
        };
        return out -> {
            out.field("name", row.name()).field("terms", terms);
            if (row.lower() == row.upper()) {
                out.field("equals", row.lower());
            } else if (Double.isInfinite(row.lower()) && Double.isInfinite(row.upper())) {
                out.fieldOrNull("upper", null);
            } else {
                out.field("lower", row.lower()).field("upper", row.upper());
            }
        };
    }

    private static Fields observations(Observations table) {
        Iterable<double[]> rows = () -> IntStream.range(0, table.rowCount())
                .mapToObj(i -> row(table, i))
                .iterator();
        return out -> out.field("columns", table.columns())
                .field("response", table.response())
                .field("known", table.known().isEmpty() ? null : table.known())
                .field("rows", rows);
    }

    private static double[] row(Observations table, int place) {
        double[] row = new double[table.columns().size()];
        Arrays.setAll(row, column -> table.column(column)[place]);
        return row;
    }
}
