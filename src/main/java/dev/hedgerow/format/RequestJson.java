package dev.hedgerow.format;

import dev.hedgerow.format.JsonOutput.Fields;
import dev.hedgerow.job.Api;
import dev.hedgerow.job.Components;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a request as one line of JSON that {@link RequestReader} reads back to the same problem. */
@Api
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
                .fields(evidence == null ? none -> {} : evidence(evidence))
                .field("baseline", baseline(request.baseline()))
                .field("estimatedConstraints", request.estimatedConstraints().isEmpty() ? null : constraints(request))
                .field("method", settings(request, null, request.method()))
                .field("limits", request.limits())
                .field(
                        "warnings",
                        request.warnings().isEmpty() ? null : each(request.warnings(), RequestJson::warning));
        return JsonOutput.bytes(fields);
    }

    /** The model alone, in the form that a request has it. */
    public static byte[] write(LinearProgram model) {
        return JsonOutput.bytes(model(model));
    }

    private static <T> List<Fields> each(List<T> items, Function<T, Fields> writer) {
        return items.stream().map(writer).toList();
    }

    private static Fields warning(Warning warning) {
        return out -> out.field("code", warning.code()).field("message", warning.message());
    }

    private static Fields evidence(Evidence evidence) {
        return evidence.match(new Evidence.Cases<>() {
            @Override
            public Fields observations(Observations table) {
                return out -> out.field("observations", table(table));
            }

            @Override
            public Fields estimate(Estimate estimate) {
                return out -> out.field("estimate", estimate);
            }

            @Override
            public Fields samples(Samples samples) {
                return out -> out.field("samples", table(samples.table()));
            }
        });
    }

    private static Fields constraints(Request request) {
        return out -> request.estimatedConstraints()
                .forEach((name, each) -> out.field(name, (Fields) own -> own.fields(evidence(each.evidence()))
                        .field("method", each.method() == null ? null : settings(request, name, each.method()))));
    }

    /** To write an open setting would be to state it. Without {@code auto}, the field is left out for earlier releases' sake. */
    private static Fields settings(Request request, @Nullable String constraint, Method method) {
        Map<String, @Nullable Object> settings = Components.values(method);
        if (request.method().auto()) {
            settings.keySet().retainAll(request.statedSettings(constraint));
        } else {
            settings.remove("auto");
        }
        if (constraint != null) {
            settings.keySet().removeAll(ConstraintDraft.SHARED);
        }
        return out -> settings.forEach(out::field);
    }

    private static @Nullable Object baseline(@Nullable Baseline baseline) {
        return baseline == null
                ? null
                : baseline.source() == Baseline.Source.STATED ? baseline.amounts() : baseline.source();
    }

    private static Fields model(LinearProgram model) {
        List<String> names = model.names();
        return out -> out.field("sense", model.sense())
                .field("offset", model.offset() == 0 ? null : model.offset())
                .field("variables", each(model.variables(), RequestJson::variable))
                .field("constraints", each(model.constraints(), row -> constraint(row, names)));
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

    private static Fields table(Observations table) {
        Iterable<List<Object>> rows = () -> IntStream.range(0, table.rowCount())
                .mapToObj(i -> row(table, i))
                .iterator();
        return out -> out.field("columns", table.columns())
                .field("response", table.response())
                .field("known", table.known().isEmpty() ? null : table.known())
                .field("controls", table.controls().isEmpty() ? null : table.controls())
                .field("categories", table.categories().isEmpty() ? null : table.categories())
                .field("at", table.at().isEmpty() ? null : table.at())
                .field("time", table.time())
                .field("groups", table.groups())
                .field("lines", lines(table))
                .field("rowsLeftOut", table.rowsLeftOut() == 0 ? null : table.rowsLeftOut())
                .field("rows", rows);
    }

    /** The first and last line of each run of rows; null if they are simply numbered from 1. */
    private static @Nullable List<List<Integer>> lines(Observations table) {
        List<List<Integer>> runs = new ArrayList<>();
        for (int row = 0, start = 0; row < table.rowCount(); row++) {
            if (row + 1 == table.rowCount() || table.line(row + 1) != table.line(row) + 1) {
                runs.add(List.of(table.line(start), table.line(row)));
                start = row + 1;
            }
        }
        return runs.isEmpty() || runs.equals(List.of(List.of(1, table.rowCount()))) ? null : runs;
    }

    private static List<Object> row(Observations table, int place) {
        List<Object> row = new ArrayList<>(table.columns().size());
        for (String name : table.columns()) {
            double value = table.column(row.size())[place];
            List<String> levels = table.levels(name);
            row.add(levels == null ? value : levels.get((int) value));
        }
        return row;
    }
}
