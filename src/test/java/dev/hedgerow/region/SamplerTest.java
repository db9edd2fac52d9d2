package dev.hedgerow.region;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.fit.Sample;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplerTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 4_096, 9_001})
    void countsAreTheSameDrawAsWeights(int rows) {
        Sample sample = Sample.whole(new double[rows]);
        SplittableRandom forWeights = new SplittableRandom(rows);
        SplittableRandom forCounts = new SplittableRandom(rows);
        byte[] counts = new byte[rows];
        Arrays.fill(counts, (byte) 5);

        new Sampler.Pairs().draw(0, forWeights, sample);
        Sampler.Pairs.count(forCounts, counts);

        assertThat(IntStream.range(0, rows).mapToDouble(i -> counts[i]).toArray())
                .isEqualTo(sample.weights());
        assertThat(forCounts.nextLong()).isEqualTo(forWeights.nextLong());
    }
}
