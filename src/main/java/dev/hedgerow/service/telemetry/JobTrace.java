package dev.hedgerow.service.telemetry;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.solve.Result;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;

/**
 * Continues a request's trace through one run of its job. A request with no valid {@code traceparent} makes no spans.
 * The stages' spans are drawn afterwards from the result's own times, so the solver knows nothing of tracing.
 */
public final class JobTrace {
    /** Ours, those of Spring's and SmallRye's request-reply clients, and the W3C's. */
    private static final List<String> CARRIED =
            List.of("correlation-id", "kafka_correlationId", "REPLY_CORRELATION_ID", "baggage");
    /** Every progress event repeats these headers, so a longer one is not copied. */
    private static final int LONGEST_HEADER = 1024;

    private static final TextMapGetter<Headers> READER = new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(Headers headers) {
            return W3CTraceContextPropagator.getInstance().fields();
        }

        @Override
        public @Nullable String get(@Nullable Headers headers, String name) {
            byte[] value = headers == null ? null : value(headers, name);
            return value == null ? null : new String(value, StandardCharsets.UTF_8);
        }
    };

    private final Tracer tracer;
    private final Span span;
    private final List<Header> headers = new ArrayList<>();

    public JobTrace(Tracer tracer, ConsumerRecord<?, ?> request) {
        this.tracer = tracer;
        for (String name : CARRIED) {
            byte[] carried = value(request.headers(), name);
            if (carried != null) {
                headers.add(new RecordHeader(name, carried));
            }
        }
        W3CTraceContextPropagator w3c = W3CTraceContextPropagator.getInstance();
        Context parent = w3c.extract(Context.root(), request.headers(), READER);
        span = !Span.fromContext(parent).getSpanContext().isValid()
                ? Span.getInvalid()
                : tracer.spanBuilder("process " + request.topic())
                        .setParent(parent)
                        .setSpanKind(SpanKind.CONSUMER)
                        .setAttribute("messaging.system", "kafka")
                        .setAttribute("messaging.destination.name", request.topic())
                        .setAttribute("messaging.destination.partition.id", String.valueOf(request.partition()))
                        .setAttribute("messaging.kafka.offset", request.offset())
                        .startSpan();
        w3c.inject(
                Context.root().with(span),
                headers,
                (unused, name, value) -> headers.add(new RecordHeader(name, value.getBytes(StandardCharsets.UTF_8))));
    }

    /** What each record that answers the request must carry. */
    public List<Header> headers() {
        return headers;
    }

    /** Notes a stage that began then and ends now. */
    public void stageSince(String name, Instant start) {
        stage(name, start, Instant.now());
    }

    public void solved(Instant start, Result.Work work) {
        Instant fitted = start.plusNanos((long) (work.fitSeconds() * 1e9));
        Instant drawn = fitted.plusNanos((long) (work.regionSeconds() * 1e9));
        stage("fit", start, fitted);
        stage("region", fitted, drawn);
        stage("search", drawn, drawn.plusNanos((long) (work.searchSeconds() * 1e9)));
    }

    /** Ends with the result that the broker has, or with none if the job was given up here. */
    public void end(String id, @Nullable Result delivered) {
        span.setAttribute("hedgerow.job.id", id);
        span.setAttribute("hedgerow.status", delivered == null ? "abandoned" : Words.of(delivered.status()));
        if (delivered != null && delivered.status() == Status.FAILED) {
            span.setStatus(StatusCode.ERROR);
        }
        span.end();
    }

    private void stage(String name, Instant start, Instant end) {
        if (span.isRecording() && end.isAfter(start)) {
            tracer.spanBuilder(name)
                    .setParent(Context.root().with(span))
                    .setStartTimestamp(start)
                    .startSpan()
                    .end(end);
        }
    }

    private static byte @Nullable [] value(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        byte[] value = header == null ? null : header.value();
        return value == null || value.length > LONGEST_HEADER ? null : value;
    }
}
