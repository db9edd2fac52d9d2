package dev.hedgerow.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.hedgerow.format.Records;
import dev.hedgerow.format.RequestDraft;
import dev.hedgerow.format.RequestJson;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.format.TablePreview;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.report.Report;
import dev.hedgerow.report.ResultReport;
import dev.hedgerow.service.kafka.Envelope;
import dev.hedgerow.service.view.JobSummary;
import dev.hedgerow.service.view.JobView;
import dev.hedgerow.service.view.Unavailable;
import dev.hedgerow.service.worker.UploadMemory;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;

/** The routes under {@code /v1/jobs}. */
@Singleton
class JobRoutes {
    private static final String JOBS = "/v1/jobs";
    /** It leaves room for a number. */
    private static final int LONGEST_NAME = Capacity.ID_CHARACTERS - 20;

    private final JobView view;
    private final Sender sender;
    private final UploadMemory memory;
    private final Object naming = new Object();

    JobRoutes(JobView view, Sender sender, UploadMemory memory) {
        this.memory = memory;
        this.view = view;
        this.sender = sender;
    }

    void register(@Observes Router router) {
        router.post(JOBS)
                .handler(call ->
                        Body.collect(call, parts -> submit(call, reading(Upload.size(parts), () -> Upload.of(parts)))));
        router.get(JOBS).handler(call -> Reply.later(call, () -> list(call)));
        router.get(JOBS + "/:job").handler(call -> Reply.later(call, () -> show(job(call))));
        router.delete(JOBS + "/:job").handler(call -> Reply.later(call, () -> cancel(job(call))));
        router.get(JOBS + "/:job/events").handler(this::stream);
        router.get(JOBS + "/:job/model").handler(call -> Reply.later(call, () -> model(job(call))));
        router.get(JOBS + "/:job/report").handler(call -> Reply.later(call, () -> report(job(call))));
        router.get(JOBS + "/:job/result.csv").handler(call -> Reply.later(call, () -> csv(job(call))));
        router.get(JOBS + "/:job/data").handler(call -> Reply.later(call, () -> data(job(call))));
        router.get(JOBS + "/:job/backtest").handler(call -> Reply.later(call, () -> backtest(call)));
        router.post(JOBS + "/:job/reruns")
                .handler(call ->
                        Body.collect(call, parts -> rerun(call, parts.getOrDefault(Body.REQUEST, new byte[0]))));
        router.post("/v1/previews")
                .handler(call -> Body.collect(
                        call,
                        parts -> Reply.json(
                                200, reading(Upload.size(parts), () -> TablePreview.json(Upload.draft(parts))))));
        refuseOtherMethods(router, JOBS, "GET, POST");
        refuseOtherMethods(router, JOBS + "/:job", "GET, DELETE");
    }

    private static void refuseOtherMethods(Router router, String path, String allowed) {
        router.route(path)
                .handler(call -> new HttpProblem(405, "method_not_allowed", "This path takes " + allowed + ".")
                        .send(call.response().putHeader("Allow", allowed)));
    }

    private Reply submit(RoutingContext call, Upload upload) {
        String name = parameter(call, "name").strip();
        if (upload.id() != null || name.isEmpty()) {
            String stated = upload.id() != null ? upload.id() : Envelope.eventId(upload.message());
            return send(
                    call, upload, stated != null ? stated : UUID.randomUUID().toString());
        }
        Capacity.require(name.codePointCount(0, name.length()), LONGEST_NAME, "/id", "characters in the name");
        // Until Kafka has this request, another call would find the same id unused.
        synchronized (naming) {
            return send(call, upload, view.unusedId(name));
        }
    }

    private Reply send(RoutingContext call, Upload upload, String id) {
        List<Header> context = new ArrayList<>();
        for (String name : List.of("traceparent", "tracestate", "correlation-id")) {
            String value = call.request().getHeader(name);
            if (value != null) {
                context.add(new RecordHeader(name, value.getBytes(UTF_8)));
            }
        }
        boolean urgent = urgent(parameter(call, "priority"));
        boolean prioritized = sender.request(id, upload.message(), context, urgent);
        ObjectNode answer = accepted(id);
        if (urgent) {
            answer.put("priority", prioritized);
        }
        String encoded = URLEncoder.encode(id, UTF_8).replace("+", "%20");
        return Reply.json(202, answer).with("Location", JOBS + (id.matches("\\.\\.?") ? "/-?id=" : "/") + encoded);
    }

    private Reply list(RoutingContext call) {
        return Reply.json(
                200,
                JobListing.page(view, parameter(call, "status"), parameter(call, "limit"), parameter(call, "cursor")));
    }

    private Reply show(JobSummary job) {
        ObjectNode body = JobListing.summary(job);
        if (job.result() != null) {
            body.putRawValue("result", new RawValue(new String(result(job), UTF_8)));
        }
        return Reply.json(200, body);
    }

    private Reply cancel(JobSummary job) {
        sender.cancel(job.id());
        return Reply.json(202, accepted(job.id()));
    }

    private void stream(RoutingContext call) {
        call.vertx()
                .executeBlocking(() -> view.watch(id(call)).orElseThrow(() -> unknown(id(call))), false)
                .onSuccess(watch -> EventStream.start(call, watch))
                .onFailure(failure -> HttpProblem.of(failure).send(call.response()));
    }

    private Reply model(JobSummary job) {
        return Reply.json(200, this.<byte[]>withRequest(job, request -> RequestJson.write(request.model())));
    }

    private Reply backtest(RoutingContext call) {
        String window = parameter(call, "window");
        if (!window.matches("\\d{0,7}")) {
            throw HttpProblem.invalid("window must be a number of rows, not " + Words.quote(window) + ".");
        }
        return Reply.json(
                200,
                this.<byte[]>withRequest(
                        job(call),
                        request -> QuickBacktest.json(request, window.isEmpty() ? null : Integer.valueOf(window))));
    }

    private Reply rerun(RoutingContext call, byte[] changes) {
        return submit(call, withRequest(job(call), request -> Upload.of(Rerun.of(request, changes), null)));
    }

    private <T> T withRequest(JobSummary job, Function<Request, T> work) {
        byte[] message =
                view.request(job).orElseThrow(() -> HttpProblem.notFound("Kafka no longer holds this job's request."));
        return reading(message.length, () -> work.apply(read(message)));
    }

    private <T> T reading(int bytes, Supplier<T> work) {
        return memory.reading(bytes, work)
                .orElseThrow(() -> new Unavailable(
                        "Running jobs hold the memory that reading this request needs. Try again shortly."));
    }

    private static Request read(byte[] message) {
        RequestDraft draft = new RequestDraft();
        draft.keepDates();
        try {
            draft.read(new ByteArrayInputStream(message));
            return draft.build();
        } catch (Rejection rejection) {
            throw new HttpProblem(409, "no_model", "This job's request cannot be read: " + rejection.getMessage());
        }
    }

    private Reply data(JobSummary job) {
        Result result = view.result(job).map(ResultJson::read).orElse(null);
        return Reply.json(200, this.<byte[]>withRequest(job, request -> DataView.json(request, result)));
    }

    private Reply report(JobSummary job) {
        if (job.result() == null) {
            throw new HttpProblem(409, "no_result", "This job has no result: it is " + job.state() + ".");
        }
        Report report = ResultReport.of(ResultJson.read(result(job)));
        return Reply.json(200, Records.json(report.json()).getBytes(UTF_8));
    }

    private Reply csv(JobSummary job) throws IOException {
        Result result = job.result() == null ? null : ResultJson.read(result(job));
        Map<String, Double> solution = result == null ? null : result.solution();
        if (result == null || solution == null) {
            throw new HttpProblem(
                    409,
                    "no_decision",
                    "This job has no decision: it is " + Objects.requireNonNullElse(job.status(), job.state()) + ".");
        }
        return Reply.json(200, ResultCsv.write(result, solution))
                .with("Content-Type", "text/csv; charset=utf-8")
                .with("Content-Disposition", "attachment; filename=\"" + ResultCsv.fileName(job.id()) + "\"");
    }

    private byte[] result(JobSummary job) {
        return view.result(job).orElseThrow(() -> HttpProblem.notFound("Kafka no longer holds this job's result."));
    }

    private JobSummary job(RoutingContext call) {
        return view.find(id(call)).orElseThrow(() -> unknown(id(call)));
    }

    /** No path can carry the ids "." and "..", so the query may give the id instead. */
    private static String id(RoutingContext call) {
        String stated = parameter(call, "id");
        return stated.isEmpty() ? call.pathParam("job") : stated;
    }

    private static HttpProblem unknown(String id) {
        return HttpProblem.notFound("Kafka holds no job with the id " + Words.quote(id) + ".");
    }

    private static ObjectNode accepted(String id) {
        return JsonNodeFactory.instance.objectNode().put("id", id);
    }

    private static String parameter(RoutingContext call, String name) {
        return call.queryParam(name).stream().findFirst().orElse("");
    }

    private static boolean urgent(String text) {
        if (!text.matches("|true|false")) {
            throw HttpProblem.invalid("priority must be true or false, not " + Words.quote(text) + ".");
        }
        return text.equals("true");
    }
}
