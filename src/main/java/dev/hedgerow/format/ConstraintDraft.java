package dev.hedgerow.format;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.solve.EstimatedConstraint;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One of a request's {@code estimatedConstraints} while it is read. */
final class ConstraintDraft {
    /** The settings that hold for the whole job. */
    static final Set<String> SHARED =
            Set.of("search", "outlook", "confidence", "annealing", "within", "radius", "auto");

    private final String name;
    private final String path;
    private final SettingsDraft<Method> method = new SettingsDraft<>(Method.class, Method.DEFAULT);
    private @Nullable TableDraft table;
    private boolean sampled;

    ConstraintDraft(String name) {
        this.name = name;
        this.path = "/estimatedConstraints" + Words.step(name);
    }

    void read(JsonInput in) {
        Set<String> kinds = new HashSet<>();
        for (String field : in.fields(List.of("observations", "samples", "method"))) {
            if (field.equals("method")) {
                method.read(in);
                continue;
            }
            if (kinds.add(field) && kinds.size() > 1) {
                throw JsonInput.invalid(path, Words.inConstraint(name) + "Give observations or samples, not both.");
            }
            table(field.equals("samples")).read(in);
        }
    }

    TableDraft table(boolean samples) {
        if (table == null || sampled != samples) {
            sampled = samples;
            table = new TableDraft(path + "/" + kind());
        }
        return table;
    }

    List<String> pointers() {
        return method.pointers(name);
    }

    String kind() {
        return sampled ? "samples" : "observations";
    }

    /** @param row the model with neither costs nor constraints, against which the table is read */
    EstimatedConstraint build(
            LinearProgram model, LinearProgram row, Method shared, boolean dated, Consumer<Warning> warnings) {
        LinearRow.placeOf(name, model);
        String subject = Words.inConstraint(name);
        Consumer<Warning> named = warning -> warnings.accept(warning.concerning(name));

        method.stated().stream().filter(SHARED::contains).findFirst().ifPresent(setting -> {
            throw JsonInput.invalid(
                    path + "/method/" + setting,
                    subject + setting + " holds for the whole job; set it in the request's method.");
        });
        try {
            TableDraft cells = JsonInput.required(table, path, "observations");
            Evidence evidence = sampled
                    ? cells.samples(row, named)
                    : cells.observations(row, name, dated || method.stated().contains("errors"), named);
            return new EstimatedConstraint(
                    evidence, method.stated().isEmpty() ? null : method.buildOver(LinearRow.shareOf(shared, evidence)));
        } catch (Rejection rejection) {
            String parent = rejection.path().startsWith("/method") ? path : "";
            throw new Rejection(rejection.code(), parent + rejection.path(), subject + rejection.getMessage());
        }
    }
}
