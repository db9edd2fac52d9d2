package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hedgerow.format.RequestReader;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Status;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.service.client.ClusterPool;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.SetupException;
import dev.hedgerow.solve.Result;
import dev.hedgerow.study.LocalPool;
import dev.hedgerow.study.PaperStudy;
import dev.hedgerow.study.SolverPool;
import dev.hedgerow.study.Studies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedService.class)
class ClusterStudyIT {
    @Test
    void aStudyHasTheSameCellsHereAndThroughKafka(Deployment deployment) throws Exception {
        List<Map<String, Object>> local = cells(new LocalPool(1));
        assertThat(local)
                .hasSizeGreaterThan(20)
                .allSatisfy(cell -> assertThat(cell).containsKeys("mean", "sd"));
        assertThat(cells(ClusterPool.open(deployment.settings()))).isEqualTo(local);
    }

    @Test
    void closingCancelsWhatIsOpen(Deployment deployment) throws Exception {
        Future<Result> result;
        try (SolverPool venue = ClusterPool.open(deployment.settings())) {
            result = venue.submit(RequestReader.read(Jobs.lasting(null, Jobs.ENDLESS)));
        }
        assertThat(result).isDone();
        AtomicBoolean cancelled = new AtomicBoolean();
        deployment.follow(
                deployment.settings().topics().results(),
                record -> {
                    if (record.key().startsWith("study-")
                            && ResultJson.read(record.value()).status() == Status.CANCELLED) {
                        cancelled.set(true);
                    }
                },
                cancelled::get);
    }

    @Test
    void aClusterWithNoWorkerIsRefused(Deployment deployment) {
        ServiceSettings idle = new ServiceSettings(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS", deployment.settings().bootstrapServers(), "HEDGEROW_GROUP", "nobody"));
        assertThatThrownBy(() -> ClusterPool.open(idle))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("no worker in the group nobody");
    }

    /** Without the times, which differ from run to run. */
    private static List<Map<String, Object>> cells(SolverPool venue) throws Exception {
        List<Map<String, Object>> cells = new ArrayList<>();
        Method published = Method.builder().formulas(Formulas.PUBLISHED).seed(3).build();
        try (venue) {
            Studies.run(
                    new PaperStudy(Set.of(1, 2, 3, 4, 5, 6), published, 2),
                    venue,
                    row -> cells.add(new HashMap<>(row.values())));
        }
        cells.forEach(cell ->
                cell.keySet().removeIf(key -> key.toLowerCase(Locale.ROOT).contains("seconds")));
        return cells;
    }
}
