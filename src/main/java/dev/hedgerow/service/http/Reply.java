package dev.hedgerow.service.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.RoutingContext;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;

/** A whole response, made off the event loop. */
record Reply(int status, Map<String, String> headers, Buffer body) {
    static Reply json(int status, JsonNode body) {
        return json(status, body.toString().getBytes(StandardCharsets.UTF_8));
    }

    static Reply json(int status, byte[] body) {
        return new Reply(status, Map.of("Content-Type", "application/json"), Buffer.buffer(body));
    }

    /** Sends what the work gives, or its failure as a problem. */
    static Future<Reply> later(RoutingContext call, Callable<Reply> work) {
        return call.vertx()
                .executeBlocking(work, false)
                .onSuccess(reply -> reply.send(call))
                .onFailure(failure -> HttpProblem.of(failure).send(call.response()));
    }

    Reply with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Reply(status, more, body);
    }

    private void send(RoutingContext call) {
        if (!call.response().closed()) {
            headers.forEach(call.response()::putHeader);
            call.response()
                    .putHeader("Cache-Control", "no-store")
                    .setStatusCode(status)
                    .end(body);
        }
    }
}
