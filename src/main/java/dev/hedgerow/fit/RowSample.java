package dev.hedgerow.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All rows of a short table, or a seeded sample of a long one. Where groups or the order in time matter, the sample is made
 * of stretches of neighbouring rows.
 *
 * @param rows one group after another
 * @param times for each of those, its place in that order among all rows
 */
public record RowSample(int[] rows, int[] times) {
    /** @param groups null for a table without */
    public static RowSample of(int count, @Nullable Groups groups, int wanted, int stretch, long seed) {
        int[] times = count <= wanted
                ? IntStream.range(0, count).toArray()
                : new SplittableRandom(seed)
                        .ints(0, count / stretch)
                        .distinct()
                        .limit(wanted / stretch)
                        .sorted()
                        .flatMap(start -> IntStream.range(start * stretch, (start + 1) * stretch))
                        .toArray();
        int[] order = groups == null ? null : groups.inOrder();
        return new RowSample(
                order == null
                        ? times
                        : Arrays.stream(times).map(time -> order[time]).toArray(),
                times);
    }
}
