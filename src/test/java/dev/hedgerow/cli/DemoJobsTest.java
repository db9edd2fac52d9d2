package dev.hedgerow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.format.RequestReader;
import dev.hedgerow.solve.Solver;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class DemoJobsTest {
    @Test
    void eachGivesADecisionOfItsOwn() throws IOException {
        assertThat(DemoJobs.all().values().stream()
                        .map(message ->
                                new Solver().solve(RequestReader.read(message)).solution()))
                .hasSize(4)
                .doesNotContainNull()
                .doesNotHaveDuplicates();
    }
}
