package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.model.Observations;
import java.util.List;
import org.junit.jupiter.api.Test;

class FootprintTest {
    private static Footprint of(int rows, Method.Builder method) {
        Observations table = Observations.ofColumns(List.of("x1", "x2", "y"), new double[3][rows]);
        return Footprint.of(Request.of(Problems.PAPER, table).withMethod(method.build()));
    }

    @Test
    void aTableCountsAtLeastItsOwnNumbers() {
        assertThat(of(100_000, Method.builder()).heapBytes()).isBetween(3L * 8 * 100_000, 30L * 8 * 100_000);
    }

    @Test
    void resamplingTakesMoreButNotByTheReplicate() {
        Method.Builder bootstrap = Method.builder().region(RegionKind.BOOTSTRAP);
        assertThat(of(1_000, bootstrap.replicates(100)))
                .isEqualTo(of(1_000, bootstrap.replicates(100_000)))
                .satisfies(footprint -> assertThat(footprint.heapBytes())
                        .isGreaterThan(of(1_000, Method.builder()).heapBytes()));
    }
}
