package dev.hedgerow.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

/** Opens a data folder that the release left behind when it was killed. */
class ReleasedFolderIT {
    private static final Path ARCHIVE = Path.of("src/test/resources/released/data-folder.zip");

    @Test
    void everyJobOfTheReleaseIsKeptAndAnsweredOnce() throws Exception {
        try (Deployment deployment = new Deployment().with("HEDGEROW_MAX_SECONDS", "1")) {
            unpack(deployment.settings().dataDirectory());
            deployment.serve();
            Jobs jobs = new Jobs(deployment);
            Api api = new Api(deployment.settings().httpPort());
            deployment.awaitAllCommitted();

            Map<String, String> statuses = Map.of(
                    "finished", "optimal",
                    "rejected", "rejected",
                    "cancelled", "cancelled",
                    "running", "time_limit",
                    "finished-behind", "optimal",
                    "also-running", "time_limit",
                    "waiting", "optimal",
                    "cancelled-while-waiting", "cancelled");
            for (String id : statuses.keySet()) {
                assertThat(jobs.results(id, 1)).as(id).hasSize(1);
                assertThat(api.result(id).path("status").asText()).as(id).isEqualTo(statuses.get(id));
            }
            assertThat(jobs.result("finished").objective()).isCloseTo(Paper.OBJECTIVE, within(1e-6));
            assertThat(jobs.result("waiting").objective()).isCloseTo(Paper.OBJECTIVE, within(1e-6));
            assertThat(jobs.starts("running")).isEqualTo(2);
            assertThat(jobs.deadLetters("rejected")).isOne();
        }
    }

    /** Writes the archive with the build that -Dhedgerow.jar names. */
    public static void main(String[] arguments) throws Exception {
        Path folder;
        try (Deployment deployment = new Deployment()) {
            folder = deployment.settings().dataDirectory();
            deployment.serve();
            keepForEver(deployment);
            Jobs jobs = new Jobs(deployment);
            jobs.send(Paper.request("finished"));
            jobs.send("{\"id\": \"rejected\"}".getBytes(UTF_8));
            jobs.send(Jobs.lasting("cancelled", Jobs.ENDLESS));
            jobs.awaitDecision("cancelled");
            jobs.cancel("cancelled");
            deployment.awaitAllCommitted();
            jobs.send(Jobs.lasting("running", Jobs.ENDLESS));
            jobs.send(Paper.request("finished-behind"));
            jobs.result("finished-behind");
            jobs.send(Jobs.lasting("also-running", Jobs.ENDLESS));
            jobs.awaitDecision("also-running");
            jobs.send(Paper.request("waiting"));
            jobs.send(Paper.request("cancelled-while-waiting"));
            jobs.cancel("cancelled-while-waiting");
            // Long enough for the commit that marks "finished-behind" as answered.
            Thread.sleep(3000);
        }
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(ARCHIVE));
                Stream<Path> files = Files.walk(folder)) {
            // Kafka rebuilds its indexes after a kill, and until then each is 10 MB of zeros.
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !file.toString().endsWith("index"))
                    .toList()) {
                zip.putNextEntry(new ZipEntry(folder.relativize(file).toString()));
                Files.copy(file, zip);
            }
        }
    }

    /** Else the archive's records would expire after a week. */
    private static void keepForEver(Deployment deployment) throws Exception {
        List<AlterConfigOp> change =
                List.of(new AlterConfigOp(new ConfigEntry("retention.ms", "-1"), AlterConfigOp.OpType.SET));
        try (Admin admin = Admin.create(deployment.settings().connection())) {
            for (String topic : deployment.settings().topics().all()) {
                admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), change))
                        .all()
                        .get();
            }
        }
    }

    private static void unpack(Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(ARCHIVE))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
    }
}
