package dev.hedgerow.service.http;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.job.Words;
import dev.hedgerow.report.Advice;
import dev.hedgerow.service.view.Unavailable;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import org.jboss.logging.Logger;

/** An error as {@code application/problem+json} (RFC 9457), with the code and path of a result's {@code error}. */
final class HttpProblem extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final Logger LOG = Logger.getLogger(HttpProblem.class);

    private final int status;
    private final String code;
    private final String path;

    HttpProblem(int status, String code, String detail) {
        this(status, code, detail, "");
    }

    private HttpProblem(int status, String code, String detail, String path) {
        super(detail, null, false, false);
        this.status = status;
        this.code = code;
        this.path = path;
    }

    static HttpProblem invalid(String detail) {
        return new HttpProblem(400, Words.of(ErrorCode.INVALID_REQUEST), detail);
    }

    static HttpProblem notFound(String detail) {
        return new HttpProblem(404, "not_found", detail);
    }

    static HttpProblem of(Throwable failure) {
        if (failure instanceof HttpProblem problem) {
            return problem;
        }
        if (failure instanceof Rejection rejection) {
            // A setting that is too large is a wrong request, not a large one.
            boolean oversized =
                    rejection.code() == ErrorCode.TOO_LARGE && !rejection.path().matches("/(id|method).*");
            return new HttpProblem(
                    oversized ? 413 : 400, Words.of(rejection.code()), rejection.getMessage(), rejection.path());
        }
        if (failure instanceof Stopped) {
            return new HttpProblem(409, "too_slow", "This job's fit takes too long to repeat here.");
        }
        if (failure instanceof Unavailable) {
            return new HttpProblem(503, "unavailable", String.valueOf(failure.getMessage()));
        }
        LOG.error("An HTTP call failed", failure);
        return new HttpProblem(500, Words.of(ErrorCode.INTERNAL), "The call failed; the service's log has the cause.");
    }

    void send(HttpServerResponse response) {
        if (response.headWritten() || response.closed()) {
            return;
        }
        if (status == 503) {
            response.putHeader("Retry-After", "5");
        }
        response.setStatusCode(status)
                .putHeader("Content-Type", "application/problem+json")
                .end(new JsonObject()
                        .put("title", HttpResponseStatus.valueOf(status).reasonPhrase())
                        .put("status", status)
                        .put("detail", getMessage())
                        .put("formDetail", Advice.LABELS.word(String.valueOf(getMessage())))
                        .put("code", code)
                        .put("path", path)
                        .toBuffer());
    }
}
