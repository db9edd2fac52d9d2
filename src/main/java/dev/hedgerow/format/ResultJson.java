package dev.hedgerow.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.format.JsonOutput.Fields;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Warning;
import dev.hedgerow.method.Method;
import dev.hedgerow.solve.Result;

/** A result as one line of JSON, with numbers in full precision. */
public final class ResultJson {
    private ResultJson() {}

    public static byte[] write(Result result) {
        Fields fields = out -> out.field("id", result.id())
                .field("status", result.status())
                .field("sense", result.sense())
                .field("objective", result.objective())
                .field("solution", result.solution())
                .field("expected", result.expected())
                .field("coefficients", result.coefficients())
                .field("bound", result.bound())
                .field("gap", result.gap())
                .field("boundCoefficients", result.boundCoefficients())
                .object("plugIn", result.plugIn(), ResultJson::plugIn)
                .object("fit", result.fit(), ResultJson::fit)
                .object("region", result.region(), ResultJson::region)
                .field(
                        "conflicts",
                        result.conflicts().isEmpty()
                                ? null
                                : result.conflicts().stream()
                                        .map(ResultJson::conflict)
                                        .toList())
                .object("method", result.method(), RequestJson::method)
                .field("iterations", result.iterations())
                .field("seconds", result.seconds())
                .field("work", result.work().equals(Result.Work.NONE) ? null : work(result.work()))
                .object("request", result.request(), ResultJson::origin)
                .field(
                        "warnings",
                        result.warnings().stream().map(ResultJson::warning).toList())
                .object("error", result.error(), ResultJson::fault);
        return JsonOutput.bytes(fields);
    }

    /** Reads a result, passing over fields that it does not know; anything else throws a {@link Rejection}. */
    public static Result read(byte[] message) {
        ObjectNode tree = Messages.tree(message, "status");
        tree.withObjectProperty("work");
        tree.withArrayProperty("warnings");
        tree.withArrayProperty("conflicts");
        if (tree.path("method") instanceof ObjectNode method) {
            Messages.tree(JsonOutput.bytes(RequestJson.method(Method.DEFAULT)))
                    .properties()
                    .forEach(setting -> method.putIfAbsent(setting.getKey(), setting.getValue()));
        }
        return Messages.bind(tree, Result.class);
    }

    static Fields origin(Result.Origin origin) {
        return out -> out.field("partition", origin.partition()).field("offset", origin.offset());
    }

    private static Fields plugIn(Result.PlugIn plugIn) {
        return out -> out.field("expected", plugIn.expected())
                .field("objective", plugIn.objective())
                .field("solution", plugIn.solution());
    }

    private static Fields fit(Result.FitSummary fit) {
        return out -> out.field("coefficients", fit.coefficients())
                .field("standardErrors", fit.standardErrors())
                .field("intercept", fit.intercept())
                .field("response", fit.response())
                .field("sampleSize", fit.sampleSize());
    }

    private static Fields region(Result.RegionSummary region) {
        return out -> out.field("shape", region.shape())
                .field("variables", region.variables())
                .field("center", region.center())
                .field("covariance", region.covariance())
                .field("radius", region.radius())
                .field("lower", region.lower())
                .field("upper", region.upper());
    }

    private static Fields conflict(Result.Conflict conflict) {
        return out -> out.field("constraint", conflict.constraint())
                .field("variable", conflict.variable())
                .field("side", conflict.side())
                .field("limit", conflict.limit())
                .field("change", conflict.change());
    }

    private static Fields work(Result.Work work) {
        return out -> out.field("fitSeconds", work.fitSeconds())
                .field("regionSeconds", work.regionSeconds())
                .field("searchSeconds", work.searchSeconds())
                .field("lpSolves", work.lpSolves())
                .field("replicates", work.replicates())
                .field("singularResamples", work.singularResamples())
                .field("annealingTrials", work.annealingTrials());
    }

    static Fields warning(Warning warning) {
        return out -> out.field("code", warning.code()).field("message", warning.message());
    }

    private static Fields fault(Result.Fault fault) {
        return out -> out.field("code", fault.code())
                .field("message", fault.message())
                .field("path", fault.path());
    }
}
