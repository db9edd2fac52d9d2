package dev.hedgerow.format;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.format.table.Preview;
import dev.hedgerow.job.Api;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Limits;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.solve.EstimatedConstraint;
import dev.hedgerow.solve.Request;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a request from one or more documents. A later field replaces an earlier one, and the parts are checked
 * against each other only by {@link #build}. Each method may throw a {@link Rejection}.
 */
@Api
public final class RequestDraft {
    private static final List<String> FIELDS = List.of(
            "id",
            "model",
            "observations",
            "estimate",
            "samples",
            "baseline",
            "estimatedConstraints",
            "method",
            "limits",
            "warnings");
    private static final int MOST_WARNINGS = 1000;

    private final SettingsDraft<Method> method = new SettingsDraft<>(Method.class, Method.DEFAULT);
    private final SettingsDraft<Limits> limits = new SettingsDraft<>(Limits.class, Limits.DEFAULT);
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final BaselineDraft baseline = new BaselineDraft();
    private final Map<String, ConstraintDraft> constraints = new LinkedHashMap<>();
    private @Nullable String id;
    private @Nullable ModelDraft model;
    private @Nullable TableDraft observations;
    private @Nullable TableDraft samples;
    private @Nullable Estimate estimate;
    private boolean dated;

    /** Reads a whole request. */
    public void read(InputStream request) {
        try {
            JsonInput.parse(request, "", this::readFields, this::keepUsableId);
        } catch (Rejection rejection) {
            String advice = "belongs to a model. Put the model inside \"model\", or give its file with `model`.";
            throw misplaced(rejection, "/", ModelDraft.FIELDS, advice);
        }
    }

    /** Reads a document that holds a request's {@code model} alone. */
    public void readModel(InputStream json) {
        try {
            JsonInput.parse(json, "/model", in -> model().read(in), unused -> {});
        } catch (Rejection rejection) {
            String advice = "belongs to a request, not to a model. Give a request file without `model`.";
            throw misplaced(rejection, "/model/", FIELDS, advice);
        }
    }

    /** Reads an MPS or LP model. One that is kept can be sent on as its text; see {@link #modelSource}. */
    public void readModelText(Reader text, boolean keep) {
        if (keep) {
            model().keepText();
        }
        model().useText(text);
    }

    public @Nullable ModelSource modelSource() {
        return model == null ? null : model.source();
    }

    /** Takes the observations from a table's file in place of any evidence so far. It is read by {@link #build}. */
    public void useTable(InputStream csv) {
        estimate = null;
        samples = null;
        observations().useTable(csv);
    }

    /** The same for a table of the coefficients themselves. */
    public void useSamples(InputStream csv) {
        estimate = null;
        observations = null;
        samples().useTable(csv);
    }

    /** Takes a constraint's evidence from a table's file: samples, or else observations. It is read by {@link #build}. */
    public void useConstraintTable(String name, boolean sampled, InputStream csv) {
        constraint(name).table(sampled).useTable(csv);
    }

    /** Takes the baseline from a JSON object or a small table. It is read by {@link #build}. */
    public void useBaseline(InputStream amounts) {
        baseline.useFile(amounts);
    }

    /** Keeps each table's column of dates, even if no setting needs the rows in order. */
    public void keepDates() {
        dated = true;
    }

    /** Sets the fields of a part of a request, given as nested maps. Those of the observations serve samples too, or
     * the constraints' tables if the objective has none. */
    public void amend(Map<String, ?> fields) {
        Map<String, Object> placed = new LinkedHashMap<>(fields);
        if (samples != null && observations == null && placed.containsKey("observations")) {
            placed.put("samples", placed.remove("observations"));
        }
        if (samples == null && observations == null && !constraints.isEmpty() && placed.containsKey("observations")) {
            Object settings = placed.remove("observations");
            Map<String, Object> tables = new LinkedHashMap<>();
            constraints.forEach((name, draft) -> tables.put(name, Map.of(draft.kind(), settings)));
            placed.put("estimatedConstraints", tables);
        }
        read(new ByteArrayInputStream(JsonOutput.bytes(placed)));
    }

    /** The id that was read, also after a rejection. */
    public @Nullable String id() {
        return id;
    }

    Preview preview() {
        return observations().preview(requireModel().build());
    }

    private ModelDraft requireModel() {
        if (model == null) {
            throw new Rejection(ErrorCode.INVALID_REQUEST, "/model", "The request has no \"model\"; add one.");
        }
        return model;
    }

    public Request build() {
        ModelDraft stated = requireModel();
        if (observations != null && estimate != null) {
            throw JsonInput.invalid("/estimate", "Give either observations or an estimate, not both.");
        }
        if (samples != null && (observations != null || estimate != null)) {
            String message = "samples stand in place of observations or an estimate; give only one of them.";
            throw new Rejection(ErrorCode.INVALID_REQUEST, "/samples", message);
        }
        Method settings = method.build();
        Limits ends = limits.build();
        LinearProgram program = stated.build();
        warnings.addAll(stated.warnings());
        boolean ordered = dated || settings.auto() || settings.errors() == Errors.AR1 || baseline.needsOrder();
        Evidence evidence = observations != null
                ? observations.observations(program, stated.objectiveName(), ordered, warnings::add)
                : samples != null ? samples.samples(program, warnings::add) : estimate;
        Baseline plan = baseline.build(program, warnings::add);
        Map<String, EstimatedConstraint> measured = new LinkedHashMap<>();
        if (!constraints.isEmpty()) {
            LinearProgram row = new LinearProgram(program.sense(), LinearRow.costless(program), List.of(), 0);
            constraints.forEach(
                    (name, draft) -> measured.put(name, draft.build(program, row, settings, ordered, warnings::add)));
        }
        Set<String> pointers = new HashSet<>(method.pointers(null));
        constraints.values().forEach(draft -> pointers.addAll(draft.pointers()));
        return new Request(id, program, evidence, settings, ends, List.copyOf(warnings), plan, measured, pointers);
    }

    /** A model mistaken for a request, or the reverse, needs other advice than the nearest spelling. */
    private static Rejection misplaced(Rejection rejection, String parent, List<String> foreign, String advice) {
        for (String field : foreign) {
            if (rejection.code() == ErrorCode.INVALID_REQUEST
                    && rejection.path().equals(parent + field)) {
                return new Rejection(
                        rejection.code(), rejection.path(), "The field " + Words.quote(field) + " " + advice);
            }
        }
        return rejection;
    }

    private void readFields(JsonInput in) {
        for (String field : in.fields(FIELDS)) {
            switch (field) {
                case "id" -> readId(in);
                case "model" -> model().read(in);
                case "observations" -> observations().read(in);
                case "estimate" -> estimate = EstimateJson.read(in);
                case "samples" -> samples().read(in);
                case "baseline" -> baseline.read(in);
                case "estimatedConstraints" ->
                    in.keys().forEach(name -> constraint(name).read(in));
                case "method" -> method.read(in);
                case "limits" -> limits.read(in);
                case "warnings" -> warnings.addAll(in.list(() -> readWarning(in), MOST_WARNINGS, "warnings"));
                default -> throw new AssertionError(field);
            }
        }
    }

    private void readId(JsonInput in) {
        String text = in.text();
        Capacity.require(text.codePointCount(0, text.length()), Capacity.ID_CHARACTERS, "/id", "characters in the id");
        if (text.isBlank()) {
            throw in.invalid("The id is empty; give one, or leave the field out.");
        }
        id = text;
    }

    private void keepUsableId(String text) {
        if (id == null && RequestReader.isUsableId(text)) {
            id = text;
        }
    }

    private static Warning readWarning(JsonInput in) {
        Map<String, String> fields = new HashMap<>();
        for (String field : in.fields(List.of("code", "message"))) {
            fields.put(field, in.text());
        }
        return new Warning(
                JsonInput.required(fields.get("code"), in.path(), "code"),
                JsonInput.required(fields.get("message"), in.path(), "message"));
    }

    private ModelDraft model() {
        if (model == null) {
            model = new ModelDraft();
        }
        return model;
    }

    private TableDraft observations() {
        if (observations == null) {
            observations = new TableDraft("/observations");
        }
        return observations;
    }

    private TableDraft samples() {
        if (samples == null) {
            samples = new TableDraft("/samples");
        }
        return samples;
    }

    private ConstraintDraft constraint(String name) {
        ConstraintDraft draft = constraints.computeIfAbsent(name, ConstraintDraft::new);
        Capacity.require(
                constraints.size(), Capacity.ESTIMATED_CONSTRAINTS, "/estimatedConstraints", "estimated constraints");
        return draft;
    }
}
