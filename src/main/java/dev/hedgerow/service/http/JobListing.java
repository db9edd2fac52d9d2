package dev.hedgerow.service.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.report.Badge;
import dev.hedgerow.report.ResultReport;
import dev.hedgerow.service.view.JobSummary;
import dev.hedgerow.service.view.JobView;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Jobs as the API lists them: a summary of each, and pages of those. */
final class JobListing {
    private static final int DEFAULT_LIMIT = 50;
    private static final int MAX_LIMIT = 1000;

    private static final Pattern CURSOR = Pattern.compile("(-?\\d{1,18})_(\\d{1,9})_(\\d{1,18})(_p)?");
    /** These two choose by the badge, which depends on the claim. */
    private static final List<String> BADGES = List.of("guaranteed", "in_doubt");

    private static final List<String> FILTERS = Stream.of(
                    BADGES.stream(),
                    Stream.of("queued", "running", "done"),
                    Stream.of(Status.values()).map(Words::of))
            .flatMap(words -> words)
            .toList();

    private JobListing() {}

    /** The other arguments are the query's, each empty if it is absent. */
    static ObjectNode page(JobView view, String filter, String size, String cursor) {
        if (!filter.isEmpty() && !FILTERS.contains(filter)) {
            throw HttpProblem.invalid(
                    "status must be one of " + String.join(", ", FILTERS) + ", not " + Words.quote(filter) + ".");
        }
        int limit = limit(size);
        List<JobSummary> jobs = view.page(cursor(cursor), job -> matches(job, filter), limit + 1);
        ObjectNode page = JsonNodeFactory.instance.objectNode();
        ArrayNode listed = page.putArray("jobs");
        jobs.stream().limit(limit).forEach(job -> listed.add(summary(job)));
        ObjectNode statuses = page.putObject("statuses");
        FILTERS.forEach(status -> statuses.put(status, Badge.of(status, null).label()));
        if (jobs.size() > limit) {
            JobSummary.Rank last = jobs.get(limit - 1).rank();
            page.put(
                    "next",
                    last.submitted() + "_" + last.partition() + "_" + last.offset() + (last.priority() ? "_p" : ""));
        }
        return page;
    }

    static ObjectNode summary(JobSummary job) {
        ObjectNode node =
                JsonNodeFactory.instance.objectNode().put("id", job.id()).put("state", job.state());
        node.put("submitted", Instant.ofEpochMilli(job.submitted()).toString());
        if (job.request().priority()) {
            node.put("priority", true);
        }
        new TreeMap<>(job.method().choices()).forEach(node.putObject("method")::put);
        node.put("confidence", job.method().confidence());
        JobSummary.Claimed claimed = job.claim();
        String claim = claimed == null ? null : claimed.kind();
        Optional.ofNullable(claim).ifPresent(kind -> node.put("claim", kind));
        Badge badge = badge(job);
        String confidence = "exact".equals(claim)
                ? ""
                : ", at " + Words.percent(job.method().confidence());
        ObjectNode display = node.putObject("display").put("method", job.methodInWords() + confidence);
        display.put("value", claimed == null ? ResultReport.figure(job.objective(), false) : claimed.figure());
        display.putObject("badge").put("label", badge.label()).put("tone", Words.of(badge.tone()));
        Optional.ofNullable(job.status()).ifPresent(status -> node.put("status", status));
        Optional.ofNullable(job.objective()).ifPresent(objective -> node.put("objective", objective));
        Optional.ofNullable(job.progress()).ifPresent(event -> node.putRawValue("progress", new RawValue(event)));
        return node;
    }

    private static boolean matches(JobSummary job, String filter) {
        if (BADGES.contains(filter)) {
            return badge(job).label().equals(Badge.of(filter, null).label());
        }
        return filter.isEmpty() || filter.equals(job.state()) || filter.equals(job.status());
    }

    private static Badge badge(JobSummary job) {
        String status = Objects.requireNonNullElse(job.status(), job.state());
        JobSummary.Claimed claim = job.claim();
        return claim == null ? Badge.of(status, null) : Badge.of(status, claim.kind(), claim.noGain());
    }

    private static int limit(String text) {
        int limit = text.isEmpty() ? DEFAULT_LIMIT : text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (limit < 1 || limit > MAX_LIMIT) {
            throw HttpProblem.invalid(
                    "limit must be a whole number from 1 to " + MAX_LIMIT + ", not " + Words.quote(text) + ".");
        }
        return limit;
    }

    private static JobSummary.@Nullable Rank cursor(String text) {
        if (text.isEmpty()) {
            return null;
        }
        Matcher cursor = CURSOR.matcher(text);
        if (!cursor.matches()) {
            throw HttpProblem.invalid("cursor must be the \"next\" of an earlier page, not " + Words.quote(text) + ".");
        }
        return new JobSummary.Rank(
                Long.parseLong(cursor.group(1)),
                Integer.parseInt(cursor.group(2)),
                Long.parseLong(cursor.group(3)),
                cursor.group(4) != null);
    }
}
