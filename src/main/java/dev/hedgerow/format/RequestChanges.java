package dev.hedgerow.format;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.solve.EstimatedConstraint;
import dev.hedgerow.solve.Request;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What to change in a request before it runs again: settings of its method, and limits of its constraints. */
public final class RequestChanges {
    private final SettingsDraft<Method> method = new SettingsDraft<>(Method.class, Method.DEFAULT);
    private final Map<String, Map<String, Double>> limits = new HashMap<>();
    private @Nullable String id;

    private RequestChanges() {}

    /** The changed request, whose id is null unless the changes give one. */
    public static Request apply(byte[] json, Request request) {
        RequestChanges changes = new RequestChanges();
        JsonInput.parse(new ByteArrayInputStream(json), "", changes::read, unused -> {});
        Map<String, EstimatedConstraint> measured = new LinkedHashMap<>();
        request.estimatedConstraints().forEach((name, each) -> {
            Method own = each.method();
            Method changed = own == null ? null : LinearRow.shareOf(changes.method.buildOver(own), each.evidence());
            measured.put(name, new EstimatedConstraint(each.evidence(), changed));
        });
        Set<String> stated = new HashSet<>(request.stated());
        stated.addAll(changes.method.pointers(null));
        return new Request(
                changes.id,
                changes.moved(request.model()),
                request.evidence(),
                changes.method.buildOver(request.method()),
                request.limits(),
                request.warnings(),
                request.baseline(),
                measured,
                stated);
    }

    private void read(JsonInput in) {
        for (String field : in.fields(List.of("id", "method", "constraints"))) {
            switch (field) {
                case "id" -> id = in.text();
                case "method" -> method.read(in);
                default -> limits.putAll(in.map(() -> sides(in)));
            }
        }
        if (id != null && id.isBlank()) {
            throw JsonInput.invalid("/id", "The id is empty; give one, or leave the field out.");
        }
    }

    private static Map<String, Double> sides(JsonInput in) {
        Map<String, Double> sides = new HashMap<>();
        in.fields(List.of("lower", "upper")).forEach(side -> sides.put(side, in.number()));
        return sides;
    }

    private LinearProgram moved(LinearProgram model) {
        List<String> names = model.constraints().stream().map(Constraint::name).toList();
        for (String name : limits.keySet()) {
            if (!names.contains(name)) {
                throw JsonInput.invalid(
                        "/constraints" + Words.step(name),
                        Words.quote(name) + " is not a constraint of the model." + Words.didYouMean(name, names));
            }
        }
        List<Constraint> rows = new ArrayList<>();
        for (Constraint row : model.constraints()) {
            Map<String, Double> sides = limits.getOrDefault(row.name(), Map.of());
            rows.add(row.between(sides.getOrDefault("lower", row.lower()), sides.getOrDefault("upper", row.upper())));
        }
        return new LinearProgram(model.sense(), model.variables(), rows, model.offset());
    }
}
