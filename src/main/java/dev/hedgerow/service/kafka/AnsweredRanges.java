package dev.hedgerow.service.kafka;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;

/**
 * A commit's metadata: the offsets beyond it that need no answer any more, as in {@code answered 5-9 11-11}. The maps
 * hold each range's first and last offset.
 */
public final class AnsweredRanges {
    private static final String ANSWERED = "answered";
    private static final Pattern RANGE = Pattern.compile(" (\\d{1,18})-(\\d{1,18})");

    /** Brokers take 4,096 characters by default. Ranges that do not fit are merely run again. */
    private static final int LONGEST_METADATA = 2000;

    private AnsweredRanges() {}

    public static NavigableMap<Long, Long> read(OffsetAndMetadata commit) {
        NavigableMap<Long, Long> ranges = new TreeMap<>();
        Matcher range = RANGE.matcher(commit.metadata());
        while (commit.metadata().startsWith(ANSWERED) && range.find()) {
            ranges.put(Long.valueOf(range.group(1)), Long.valueOf(range.group(2)));
        }
        return ranges;
    }

    public static String write(NavigableMap<Long, Long> ranges) {
        StringBuilder text = new StringBuilder();
        ranges.forEach((first, last) -> {
            if (first <= last && text.length() < LONGEST_METADATA) {
                text.append(' ').append(first).append('-').append(last);
            }
        });
        return text.isEmpty() ? "" : ANSWERED + text;
    }

    /** How many offsets from start to before end the commit does not cover. */
    public static long unanswered(OffsetAndMetadata commit, long start, long end) {
        long from = Math.max(start, commit.offset());
        long answered = read(commit).entrySet().stream()
                .mapToLong(range -> Math.max(0, Math.min(end, range.getValue() + 1) - Math.max(from, range.getKey())))
                .sum();
        return Math.max(0, end - from - answered);
    }
}
