package dev.hedgerow.format;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.Progress;
import dev.hedgerow.solve.Result;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A step of a solve, as it is published.
 *
 * @param run tells a redelivered job's events from those of the first try
 * @param sequence rises within a run
 * @param request the Kafka record that is being solved
 */
@Api
public record ProgressEvent(
        String id, String run, long sequence, Instant time, Result.@Nullable Origin request, Progress progress) {}
