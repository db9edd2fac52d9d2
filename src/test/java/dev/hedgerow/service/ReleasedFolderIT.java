package dev.hedgerow.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.format.ReleasedResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

/** Opens the data folders that the releases left behind when they were killed. */
class ReleasedFolderIT {
    private static final Path FOLDER = Path.of("src/test/resources/released");

    /** The folder of 1873259 holds each of these requests twice: as a finished job, and as a waiting one. */
    private static final List<String> REQUESTS =
            List.of("samples", "controls", "baseline", "baseline-last", "constraints", "tight");

    @Test
    void everyJobOfTheFirstReleaseIsKeptAndAnsweredOnce() throws Exception {
        try (Deployment deployment = new Deployment().with("HEDGEROW_MAX_SECONDS", "1")) {
            unpack("e1b2cb5", deployment.settings().dataDirectory());
            deployment.serve();
            deployment.awaitAllCommitted();

            assertCommonJobs(deployment, "time_limit");
        }
    }

    @Test
    void everyJobOfTheSecondReleaseIsKeptAndAnsweredOnce() throws Exception {
        try (Deployment deployment = new Deployment()) {
            unpack("1873259", deployment.settings().dataDirectory());
            long opened = System.currentTimeMillis();
            deployment.serve();
            Jobs jobs = new Jobs(deployment);
            // A time limit short enough to end these two could also stop a waiting job on a slow machine.
            for (String id : List.of("running", "also-running")) {
                jobs.awaitStarts(id, 2);
                jobs.cancel(id);
            }
            deployment.awaitAllCommitted();

            assertCommonJobs(deployment, "cancelled");
            for (String name : REQUESTS) {
                var finished = onlyResult(deployment, "finished-" + name);
                var waiting = onlyResult(deployment, "waiting-" + name);
                assertThat(finished.timestamp()).as(name).isLessThan(opened);
                assertThat(waiting.timestamp()).as(name).isGreaterThan(opened);

                ObjectNode released = (ObjectNode) Paper.json(finished.value());
                assertThat(released.path("status").asText()).as(name).isEqualTo("optimal");
                ReleasedResults.assertAnsweredAlike(
                        released.without(List.of("id", "request")), Paper.json(waiting.value()));
                assertRequestIsReadable(deployment, "finished-" + name);
            }
        }
    }

    /** The jobs that every release's folder holds. */
    private static void assertCommonJobs(Deployment deployment, String endOfRunningJobs) throws Exception {
        Map<String, String> statuses = Map.of(
                "finished", "optimal",
                "rejected", "rejected",
                "cancelled", "cancelled",
                "running", endOfRunningJobs,
                "finished-behind", "optimal",
                "also-running", endOfRunningJobs,
                "waiting", "optimal",
                "cancelled-while-waiting", "cancelled");
        for (String id : statuses.keySet()) {
            assertThat(Paper.json(onlyResult(deployment, id).value())
                            .path("status")
                            .asText())
                    .as(id)
                    .isEqualTo(statuses.get(id));
        }
        Jobs jobs = new Jobs(deployment);
        assertThat(jobs.result("finished").objective()).isCloseTo(Paper.OBJECTIVE, within(1e-6));
        assertThat(jobs.result("waiting").objective()).isCloseTo(Paper.OBJECTIVE, within(1e-6));
        assertThat(jobs.starts("running")).isEqualTo(2);
        assertThat(jobs.deadLetters("rejected")).isOne();
    }

    /** The job's record on the results topic. It must be the only one, and the HTTP API must serve it whole. */
    private static ConsumerRecord<String, byte[]> onlyResult(Deployment deployment, String id) throws Exception {
        var records = deployment.read(deployment.settings().topics().results(), id, found -> !found.isEmpty());
        assertThat(records).as(id).hasSize(1);
        JsonNode stored = Paper.json(records.get(0).value());
        Api api = new Api(deployment.settings().httpPort());
        ReleasedResults.assertKeptWhole(stored, api.result(id));
        ReleasedResults.assertKeptWhole(stored, api.job(id).path("result"));
        return records.get(0);
    }

    private static void assertRequestIsReadable(Deployment deployment, String id) throws Exception {
        for (String route : List.of("/model", "/data", "/result.csv")) {
            assertThat(deployment.get(Api.path(id) + route).statusCode())
                    .as(id + route)
                    .isEqualTo(200);
        }
    }

    /** Writes the archive of the release that the argument names, with the build that -Dhedgerow.jar names. */
    public static void main(String[] arguments) throws Exception {
        String release = arguments[0];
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
            sendRequests(jobs, release, "finished-");
            deployment.awaitAllCommitted();
            jobs.send(Jobs.lasting("running", Jobs.ENDLESS));
            jobs.send(Paper.request("finished-behind"));
            jobs.result("finished-behind");
            jobs.send(Jobs.lasting("also-running", Jobs.ENDLESS));
            jobs.awaitDecision("also-running");
            jobs.send(Paper.request("waiting"));
            sendRequests(jobs, release, "waiting-");
            jobs.send(Paper.request("cancelled-while-waiting"));
            jobs.cancel("cancelled-while-waiting");
            // Long enough for the commit that marks "finished-behind" as answered.
            Thread.sleep(3000);
        }
        try (ZipOutputStream zip =
                        new ZipOutputStream(Files.newOutputStream(archive(release), StandardOpenOption.CREATE_NEW));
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

    private static void sendRequests(Jobs jobs, String release, String prefix) throws Exception {
        for (String name : REQUESTS) {
            Path file = FOLDER.resolve(release).resolve("inputs/requests/" + name + ".json");
            ObjectNode request = (ObjectNode) Paper.json(Files.readAllBytes(file));
            jobs.send(request.put("id", prefix + name).toString().getBytes(UTF_8));
        }
    }

    private static Path archive(String release) {
        return FOLDER.resolve(release).resolve("data-folder.zip");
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

    private static void unpack(String release, Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive(release)))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
    }
}
