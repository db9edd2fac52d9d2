package dev.hedgerow.service.http;

import dev.hedgerow.format.RequestReader;
import dev.hedgerow.job.Words;
import dev.hedgerow.service.view.Unavailable;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Collects the body of a POST in memory. It is refused as soon as it, or all bodies together, are too large. */
final class Body {
    static final String REQUEST = "request";
    static final String MODEL = "model";
    static final String DATA = "data";
    static final String SAMPLES = "samples";
    static final String BASELINE = "baseline";
    static final String LEFT_OUT = "left-out";
    /** Each is followed by a constraint's name, percent-encoded. */
    static final String CONSTRAINT_DATA = "constraint-data.";

    static final String CONSTRAINT_SAMPLES = "constraint-samples.";

    private static final long ALL_BODIES_BYTES = 48 << 20;
    private static final long DEADLINE_MILLIS = 120_000;
    private static final long LINGER_MILLIS = 5_000;
    private static final AtomicLong HELD = new AtomicLong();

    private final RoutingContext call;
    private final Map<String, Buffer> parts = new HashMap<>();
    private final boolean multipart;
    private final long timer;
    private int size;
    private boolean settled;

    private Body(RoutingContext call) {
        this.call = call;
        multipart = String.valueOf(call.request().getHeader("Content-Type"))
                .toLowerCase(Locale.ROOT)
                .startsWith("multipart/form-data");
        timer = call.vertx()
                .setTimer(
                        DEADLINE_MILLIS,
                        id -> refuse(new HttpProblem(408, "timeout", "The body took over two minutes to arrive.")));
    }

    /** Replies with what the work makes of the parts. A body that is not multipart is the part {@link #REQUEST}. */
    static void collect(RoutingContext call, Function<Map<String, byte[]>, Reply> work) {
        Body body = new Body(call);
        body.guarded(() -> body.listen(work));
        call.request().resume();
    }

    private void listen(Function<Map<String, byte[]>, Reply> work) {
        HttpServerRequest request = call.request();
        String length = request.getHeader("Content-Length");
        if (length != null && length.matches("\\d{1,18}")) {
            RequestReader.requireMessageSize((int) Math.min(Long.parseLong(length), Integer.MAX_VALUE));
        }
        if (multipart) {
            request.setExpectMultipart(true)
                    .uploadHandler(upload -> guarded(() -> {
                        Buffer part = open(upload.name());
                        upload.handler(chunk -> guarded(() -> part.appendBuffer(chunk)));
                    }));
        }
        Buffer plain = multipart ? null : open(REQUEST);
        request.handler(chunk -> guarded(() -> {
            count(chunk.length());
            if (plain != null) {
                plain.appendBuffer(chunk);
            }
        }));
        request.exceptionHandler(failure ->
                refuse(HttpProblem.invalid("The body cannot be read. In a form, send long parts as files.")));
        request.endHandler(end -> guarded(() -> finish(work)));
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            call.response().writeContinue();
        }
    }

    private Buffer open(String name) {
        List<String> known = List.of(REQUEST, MODEL, DATA, SAMPLES, BASELINE, LEFT_OUT);
        if (!known.contains(name) && !name.startsWith(CONSTRAINT_DATA) && !name.startsWith(CONSTRAINT_SAMPLES)) {
            throw HttpProblem.invalid(
                    "The form has an unknown part " + Words.quote(name) + "." + Words.didYouMean(name, known));
        }
        Buffer part = Buffer.buffer();
        if (parts.put(name, part) != null) {
            throw HttpProblem.invalid("The form has the part " + Words.quote(name) + " twice.");
        }
        return part;
    }

    private void count(int bytes) {
        size += bytes;
        if (HELD.addAndGet(bytes) > ALL_BODIES_BYTES) {
            throw new Unavailable("Too many large requests are arriving at once. Try again shortly.");
        }
        RequestReader.requireMessageSize(size);
    }

    private void finish(Function<Map<String, byte[]>, Reply> work) {
        if (multipart) {
            call.request().formAttributes().forEach((name, text) -> open(name).appendString(text));
        }
        Map<String, byte[]> complete = new HashMap<>();
        parts.forEach((name, part) -> complete.put(name, part.getBytes()));
        settle();
        Reply.later(call, () -> work.apply(complete)).onComplete(done -> HELD.addAndGet(-size));
    }

    private void guarded(Runnable step) {
        try {
            if (!settled) {
                step.run();
            }
        } catch (RuntimeException e) {
            refuse(e);
        }
    }

    /** The rest is thrown away for a while, since closing at once could cost a client that is still sending the answer. */
    private void refuse(Throwable cause) {
        if (!settled) {
            settle();
            HELD.addAndGet(-size);
            HttpProblem.of(cause).send(call.response());
            call.vertx().setTimer(LINGER_MILLIS, id -> {
                if (!call.request().isEnded()) {
                    call.request().connection().close();
                }
            });
        }
    }

    private void settle() {
        settled = true;
        parts.clear();
        call.vertx().cancelTimer(timer);
    }
}
