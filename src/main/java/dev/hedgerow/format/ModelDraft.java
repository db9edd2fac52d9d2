package dev.hedgerow.format;

import dev.hedgerow.format.model.ModelFormat;
import dev.hedgerow.format.model.ParsedModel;
import dev.hedgerow.job.Warning;
import dev.hedgerow.job.Words;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A request's {@code model} while it is read. Constraints may come before the variables that they name. */
final class ModelDraft {
    static final List<String> FIELDS = List.of("sense", "variables", "constraints", "offset", "mps", "lp");
    private static final List<String> VARIABLE = List.of("name", "lower", "upper", "cost", "integer");
    private static final List<String> CONSTRAINT = List.of("name", "terms", "lower", "upper", "equals");
    private static final Set<String> PARTS = Set.of("variables", "constraints", "offset");
    private static final Set<String> SIDES = Set.of("lower", "upper");

    private @Nullable Sense sense;
    private @Nullable List<Variable> variables;
    private final List<Row> rows = new ArrayList<>();
    private double offset;
    private @Nullable ParsedModel parsed;
    private @Nullable ModelSource source;
    private boolean keepText;
    private boolean statesParts;

    /** Arrays take a fraction of a map's memory, and every row waits here until the model's end. */
    private record Terms(List<String> names, double[] coefficients) {
        Map<String, Double> toMap() {
            Map<String, Double> map = new LinkedHashMap<>();
            for (int term = 0; term < coefficients.length; term++) {
                map.put(names.get(term), coefficients[term]);
            }
            return map;
        }
    }

    private record Row(String name, Terms terms, double lower, double upper) {}

    void read(JsonInput in) {
        for (String field : in.fields(FIELDS)) {
            statesParts |= PARTS.contains(field);
            switch (field) {
                case "sense" -> sense = in.choice(Sense.values());
                case "variables" -> variables = in.list(() -> readVariable(in));
                case "constraints" -> in.elements(place -> rows.add(readRow(in, place)));
                case "offset" -> offset = in.number();
                case "mps" -> readText(in, ModelFormat.MPS);
                case "lp" -> readText(in, ModelFormat.LP);
                default -> throw new AssertionError(field);
            }
        }
    }

    /** Reads an MPS or LP file, whichever it is. */
    void useText(Reader text) {
        RecordingReader recording = keepText ? new RecordingReader(text) : null;
        ModelFormat.Detected detected = ModelFormat.detect(recording == null ? text : recording);
        parsed = detected.model();
        source = recording == null ? null : new ModelSource(detected.format(), recording.text());
    }

    /** Asks for the {@link #source} of text that is read from now on. */
    void keepText() {
        keepText = true;
    }

    @Nullable
    ModelSource source() {
        return source;
    }

    /** The usual name of the outcome's column: the objective's, if its file gives it one. */
    String objectiveName() {
        return parsed == null || parsed.objective() == null ? "y" : parsed.objective();
    }

    List<Warning> warnings() {
        return parsed == null ? List.of() : parsed.warnings();
    }

    LinearProgram build() {
        if (parsed != null) {
            if (statesParts) {
                String advice = "remove variables, constraints and offset.";
                throw JsonInput.invalid("/model", "Beside mps or lp, a model may have only a sense; " + advice);
            }
            LinearProgram file = parsed.program();
            return sense == null || sense == file.sense()
                    ? file
                    : new LinearProgram(sense, file.variables(), file.constraints(), file.offset());
        }
        if (sense == null) {
            throw JsonInput.invalid("/model/sense", "The model has no \"sense\"; add \"maximize\" or \"minimize\".");
        }
        LinearProgram.Builder builder = LinearProgram.builder(sense).offset(offset);
        JsonInput.required(variables, "/model", "variables").forEach(builder::variable);
        rows.forEach(row -> builder.between(row.name(), row.terms().toMap(), row.lower(), row.upper()));
        return builder.build();
    }

    private void readText(JsonInput in, ModelFormat format) {
        if (parsed != null) {
            throw in.invalid("Give the model as mps or as lp, not both.");
        }
        String text = in.text();
        parsed = format.read(new StringReader(text));
        source = keepText ? new ModelSource(format, text) : null;
    }

    private static Variable readVariable(JsonInput in) {
        String name = null;
        double lower = 0;
        double upper = Double.POSITIVE_INFINITY;
        Double cost = null;
        boolean integer = false;
        for (String field : in.fields(VARIABLE, SIDES)) {
            switch (field) {
                case "name" -> name = in.text();
                case "lower" -> lower = in.numberOr(Double.NEGATIVE_INFINITY);
                case "upper" -> upper = in.numberOr(Double.POSITIVE_INFINITY);
                case "cost" -> cost = in.number();
                case "integer" -> integer = in.bool();
                default -> throw new AssertionError(field);
            }
        }
        if (name == null) {
            throw JsonInput.invalid(in.path() + "/name", "A variable has no \"name\"; give it one.");
        }
        return new Variable(name, lower, upper, cost, integer);
    }

    private static Row readRow(JsonInput in, int place) {
        String name = "#" + place;
        Terms terms = null;
        double lower = Double.NEGATIVE_INFINITY;
        double upper = Double.POSITIVE_INFINITY;
        Double equals = null;
        boolean hasSide = false;
        for (String field : in.fields(CONSTRAINT, SIDES)) {
            hasSide |= SIDES.contains(field);
            switch (field) {
                case "name" -> name = in.text();
                case "terms" -> terms = readTerms(in);
                case "lower" -> lower = in.numberOr(Double.NEGATIVE_INFINITY);
                case "upper" -> upper = in.numberOr(Double.POSITIVE_INFINITY);
                case "equals" -> equals = in.number();
                default -> throw new AssertionError(field);
            }
        }
        if (terms == null) {
            throw JsonInput.invalid(in.path() + "/terms", "Constraint " + Words.quote(name) + " has no \"terms\".");
        }
        if (equals == null) {
            if (!hasSide) {
                throw in.invalid("Constraint " + Words.quote(name) + " has no limit; give lower, upper or equals.");
            }
            return new Row(name, terms, lower, upper);
        }
        if (Double.isFinite(lower) || Double.isFinite(upper)) {
            throw in.invalid("Constraint " + Words.quote(name) + " has equals beside lower or upper; keep one kind.");
        }
        return new Row(name, terms, equals, equals);
    }

    private static Terms readTerms(JsonInput in) {
        List<String> names = new ArrayList<>();
        DoubleStream.Builder coefficients = DoubleStream.builder();
        for (String name : in.keys()) {
            names.add(name);
            coefficients.add(in.number());
        }
        return new Terms(names, coefficients.build().toArray());
    }
}
