package dev.hedgerow.region;

import dev.hedgerow.fit.Groups;
import dev.hedgerow.fit.Sample;
import dev.hedgerow.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Fills in one replicate's sample. */
sealed interface Sampler {
    void draw(int replicate, SplittableRandom random, Sample sample);

    /** Whether another draw for the same replicate can differ. */
    default boolean isRandom() {
        return true;
    }

    /** Whether it draws at random how often each row counts, and leaves the rows as they are. */
    default boolean onlyCounts() {
        return this instanceof Pairs || this instanceof Subset;
    }

    /** Gives a row to each group that has none. That tells its control's effect, and leaves the costs as they were. */
    default void represent(List<int[]> groups, SplittableRandom random, Sample sample) {
        for (int[] group : groups) {
            if (Arrays.stream(group).allMatch(row -> sample.weights()[row] == 0)) {
                sample.weights()[group[random.nextInt(group.length)]] = 1;
            }
        }
    }

    /** Scales 32 random bits to a place below the bound, without a division; the bias is below bound / 2^32. */
    private static int place(long bits, int bound) {
        return (int) (((bits & 0xFFFF_FFFFL) * bound) >>> 32);
    }

    /** The paper's bootstrap: rows of X and residuals, drawn independently of each other. */
    record Independent(double[] pool) implements Sampler {
        @Override
        public void draw(int replicate, SplittableRandom random, Sample sample) {
            int[] rows = sample.rows();
            double[] responses = sample.responses();
            for (int i = 0; i < rows.length; i++) {
                long bits = random.nextLong();
                rows[i] = place(bits, rows.length);
                responses[i] = pool[place(bits >>> 32, pool.length)];
            }
        }

        @Override
        public void represent(List<int[]> groups, SplittableRandom random, Sample sample) {
            for (int g = 0; g < Math.min(groups.size(), sample.size()); g++) {
                sample.rows()[g] = groups.get(g)[random.nextInt(groups.get(g).length)];
            }
        }
    }

    /** Whole rows, with replacement. */
    record Pairs() implements Sampler {
        @Override
        public void draw(int replicate, SplittableRandom random, Sample sample) {
            double[] weights = sample.weights();
            Vectors.clear(weights, 0, weights.length);
            for (int left = weights.length; left > 0; left -= 2) {
                long bits = random.nextLong();
                weights[place(bits, weights.length)]++;
                weights[place(bits >>> 32, weights.length)] += Math.min(1, left - 1);
            }
        }

        /** The same draw as counts, which take an eighth of the cache that weights do. */
        static void count(SplittableRandom random, byte[] counts) {
            Vectors.clear(counts);
            for (int pair = 0; pair < counts.length / 2; pair++) {
                long bits = random.nextLong();
                counts[place(bits, counts.length)]++;
                counts[place(bits >>> 32, counts.length)]++;
            }
            if (counts.length % 2 == 1) {
                counts[place(random.nextLong(), counts.length)]++;
            }
        }
    }

    /** So many whole rows, without replacement (Knuth's selection sampling). */
    record Subset(int kept) implements Sampler {
        @Override
        public void draw(int replicate, SplittableRandom random, Sample sample) {
            double[] weights = sample.weights();
            int wanted = kept;
            for (int i = 0; i < weights.length; i++) {
                int taken = (place(random.nextLong(), weights.length - i) - wanted) >>> 31;
                weights[i] = taken;
                wanted -= taken;
            }
        }
    }

    /** Draws groups as another sampler draws rows. */
    record WholeGroups(Sampler ofGroups, Groups groups) implements Sampler {
        @Override
        public void draw(int replicate, SplittableRandom random, Sample sample) {
            double[] counts = new double[groups.count()];
            ofGroups.draw(replicate, random, new Sample(new int[0], new double[0], counts));
            double[] weights = sample.weights();
            for (int row = 0; row < weights.length; row++) {
                weights[row] = counts[groups.code(row)];
            }
        }

        @Override
        public boolean isRandom() {
            return ofGroups.isRandom();
        }

        @Override
        public boolean onlyCounts() {
            return ofGroups.onlyCounts();
        }
    }

    /** Every row but the replicate's own. */
    record DeleteOne() implements Sampler {
        @Override
        public void draw(int replicate, SplittableRandom random, Sample sample) {
            Arrays.fill(sample.weights(), 1);
            sample.weights()[replicate] = 0;
        }

        @Override
        public boolean isRandom() {
            return false;
        }
    }
}
