package dev.hedgerow.service.metrics;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * When one partition was first seen to hold each offset. That dates a request without reading it, which could exhaust
 * the memory of the reader or the broker. An age is a lower bound, since a record is seen only after it is appended.
 */
final class OffsetHistory {
    static final int CAPACITY = 256;

    /** The offsets before {@code end} existed at this time. */
    private record Sample(long end, long nanos) {}

    private final List<Sample> samples = new ArrayList<>();

    /** Notes the partition's end offset. Times are those of {@link System#nanoTime}. */
    void observe(long end, long nanos) {
        long last = samples.isEmpty() ? -1 : samples.get(samples.size() - 1).end();
        if (end < last) {
            // The topic was created again, so its offsets now name other records.
            samples.clear();
        }
        if (end != last) {
            samples.add(new Sample(end, nanos));
        }
        if (samples.size() > CAPACITY) {
            samples.remove(leastNeeded(nanos));
        }
    }

    /** How long this offset is known to have existed; zero if it has not been seen. */
    Duration age(long offset, long nanos) {
        return samples.stream()
                .filter(sample -> sample.end() > offset)
                .findFirst()
                .map(sample -> Duration.ofNanos(nanos - sample.nanos()))
                .orElse(Duration.ZERO);
    }

    int size() {
        return samples.size();
    }

    /** The sample that leaves the smallest gap for its age, so that the error stays a small share of any age. */
    private int leastNeeded(long nanos) {
        int least = 1;
        for (int i = 2; i < samples.size() - 1; i++) {
            if (relativeGap(i, nanos) < relativeGap(least, nanos)) {
                least = i;
            }
        }
        return least;
    }

    private double relativeGap(int index, long nanos) {
        long before = samples.get(index - 1).nanos();
        return (double) (samples.get(index + 1).nanos() - before) / (nanos - before);
    }
}
