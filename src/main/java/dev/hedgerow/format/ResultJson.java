package dev.hedgerow.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.format.JsonOutput.Fields;
import dev.hedgerow.job.Api;
import dev.hedgerow.job.Components;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.method.Method;
import dev.hedgerow.solve.Result;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A result as one line of JSON, with numbers in full precision. */
@Api
public final class ResultJson {
    private static final Set<String> SENTENCES = Set.of("message", "statement", "advice", "notes", "proof");

    private ResultJson() {}

    public static byte[] write(Result result) {
        return write(result, UnaryOperator.identity());
    }

    /** Passes the error's and the warnings' messages, and the claim's sentences, through the wording. */
    public static byte[] write(Result result, UnaryOperator<String> wording) {
        Map<String, @Nullable Object> fields = Components.values(result);
        fields.remove("conflicts", List.of());
        fields.remove("work", Result.Work.NONE);
        fields.put("claim", result.claim());
        List.of("error", "warnings", "claim")
                .forEach(name -> fields.put(name, worded(name, fields.get(name), wording)));
        return JsonOutput.bytes((Fields) out -> fields.forEach(out::field));
    }

    private static @Nullable Object worded(String name, @Nullable Object value, UnaryOperator<String> wording) {
        if (value instanceof Record record) {
            return (Fields) out ->
                    Components.values(record).forEach((key, part) -> out.field(key, worded(key, part, wording)));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(each -> worded(name, each, wording)).toList();
        }
        return value instanceof String text && SENTENCES.contains(name) ? wording.apply(text) : value;
    }

    /** The same message, with the claim that a result of an earlier release lacks. */
    public static byte[] withClaim(byte[] message) {
        try {
            ObjectNode tree = Messages.tree(message, "objective");
            return tree.has("claim") ? message : write(read(message));
        } catch (Rejection noDecision) {
            return message;
        }
    }

    /** Reads a result, passing over fields that it does not know; anything else throws a {@link Rejection}. */
    public static Result read(byte[] message) {
        ObjectNode tree = Messages.tree(message, "status");
        tree.withObjectProperty("work");
        tree.withArrayProperty("warnings");
        tree.withArrayProperty("conflicts");
        if (tree.path("method") instanceof ObjectNode method) {
            Messages.tree(JsonOutput.bytes(Method.DEFAULT))
                    .properties()
                    .forEach(setting -> method.putIfAbsent(setting.getKey(), setting.getValue()));
        }
        return Messages.bind(tree, Result.class);
    }
}
