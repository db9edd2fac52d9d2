package dev.hedgerow.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Status;
import dev.hedgerow.solve.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** What happens to jobs when instances stop, die and join, and when the broker goes away. */
class WorkerFaultIT extends OnOwnBroker {

    @Test
    void anInstanceThatWasFrozenLeavesItsSuccessorsAttemptsAlone() throws Exception {
        Instance frozen = launch(Map.of());
        jobs.send(Jobs.lasting("long", Jobs.ENDLESS));
        jobs.awaitStarts("long", 1);
        awaitMarks(1);
        frozen.process().signal("STOP");
        Instance successor = launch(Map.of());
        jobs.awaitStarts("long", 2);
        // Else it would hand partitions over itself, in good order.
        successor.process().signal("STOP");
        int before = snapshots();

        frozen.process().signal("CONT");
        await().atMost(Product.PATIENCE).until(() -> frozen.process().err().contains("The group took"));
        awaitRunning(frozen, 0);

        assertThat(snapshots()).isEqualTo(before);
    }

    @Test
    void aPollThatCannotSucceedEndsTheProcessAndLosesNothing() throws Exception {
        Instance broken =
                launch(Map.of("JAVA_OPTS", "-Dorg.xerial.snappy.use.systemlib=true -Djava.library.path=/nowhere"));
        Map<String, Object> config = deployment.settings().producer();
        config.put("compression.type", "snappy");
        try (var producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer())) {
            producer.send(new ProducerRecord<>(
                            deployment.settings().topics().requests(), "packed", Paper.request("packed")))
                    .get();
        }

        assertThat(broken.process().awaitExit()).isOne();
        assertThat(broken.process().err()).contains("Cannot read requests", "snappy");
        launch(Map.of());
        assertThat(jobs.result("packed").status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void finishedJobsBehindALongOneAreNoLag() throws Exception {
        Instance instance = launch(Map.of());
        jobs.send(Jobs.lasting("long", Jobs.ENDLESS));
        for (int number = 0; number < 20; number++) {
            jobs.send(Paper.request("short"));
        }
        jobs.results("short", 20);

        await().atMost(Product.PATIENCE)
                .during(Duration.ofSeconds(6))
                .until(() -> instance.metric("hedgerow_consumer_lag") == 1);
        assertThat(instance.metric("hedgerow_executor_active_threads", "name=\"solver\""))
                .isOne();
    }

    @Test
    void sigtermFinishesWhatFitsAndLeavesTheRestToTheNextInstance() throws Exception {
        Instance first = launch(Map.of("HEDGEROW_GRACE_SECONDS", "8"));
        jobs.send(Jobs.lasting("long", Jobs.ENDLESS));
        jobs.awaitStarts("long", 1);
        jobs.send(Jobs.lasting("fits", 2));
        jobs.awaitStarts("fits", 1);
        first.process().terminate();

        assertThat(jobs.results("fits", 0)).extracting(Result::status).containsExactly(Status.TIME_LIMIT);
        assertThat(jobs.results("long", 0)).isEmpty();
        assertThat(first.process().err()).doesNotContain("ERROR");

        jobs.send(Paper.request("cancelled-meanwhile"));
        jobs.cancel("cancelled-meanwhile");
        launch(Map.of("HEDGEROW_MAX_SECONDS", "1"));
        assertThat(jobs.result("long").status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(jobs.result("cancelled-meanwhile").status()).isEqualTo(Status.CANCELLED);
        assertThat(jobs.starts("fits")).isOne();
        assertThat(jobs.deadLetters("long")).isZero();
    }

    @Test
    void aJobThatIsRunningAtEveryDeathRunsAloneAndThenFailsAndItsNeighbourDoesNot() throws Exception {
        Instance instance = launch(Map.of());
        jobs.send(Jobs.lasting("killer", Jobs.ENDLESS));
        jobs.send(Jobs.lasting("neighbour", Jobs.ENDLESS));
        for (int death = 1; death <= 2; death++) {
            jobs.awaitStarts("killer", death);
            jobs.awaitStarts("neighbour", death);
            awaitMarks(2);
            instance.process().close();
            // With one worker it is the older job that goes first once both must run alone.
            instance = launch(death == 2 ? Map.of("HEDGEROW_WORKERS", "1") : Map.of());
        }
        jobs.awaitStarts("killer", 3);
        instance.process().close();
        instance = launch(Map.of("HEDGEROW_WORKERS", "1"));
        jobs.awaitStarts("killer", 4);
        instance.process().close();
        launch(Map.of("HEDGEROW_MAX_SECONDS", "3"));

        assertThat(jobs.result("killer").status()).isEqualTo(Status.FAILED);
        assertThat(jobs.result("killer").error().message()).contains("died");
        assertThat(jobs.starts("killer")).isEqualTo(4);
        jobs.awaitStarts("neighbour", 3);
        jobs.send(Paper.request("later"));
        assertThat(jobs.result("later").status()).isEqualTo(Status.OPTIMAL);
        assertThat(jobs.results("neighbour", 0))
                .as("the free worker waits for a job that runs alone")
                .extracting(Result::status)
                .containsExactly(Status.TIME_LIMIT);
        assertThat(jobs.deadLetters("killer")).isOne();
        assertThat(jobs.deadLetters("neighbour")).isZero();
    }

    @Test
    void aNewInstanceRestartsNoJobAndGetsItsShareOnceAJobHasEnded() throws Exception {
        String requests = deployment.settings().topics().requests();
        try (Admin admin = Admin.create(deployment.settings().connection())) {
            admin.createTopics(List.of(new NewTopic(requests, 2, (short) 1)))
                    .all()
                    .get();
        }
        Instance old = launch(Map.of());
        try (var producer = new KafkaProducer<>(
                deployment.settings().producer(), new StringSerializer(), new ByteArraySerializer())) {
            for (int partition = 0; partition < 2; partition++) {
                producer.send(new ProducerRecord<>(
                                requests, partition, null, Jobs.lasting("job" + partition, Jobs.ENDLESS)))
                        .get();
            }
        }
        awaitRunning(old, 2);
        Instance added = launch(Map.of());
        jobs.cancel("job0");
        assertThat(jobs.results("job0", 1)).extracting(Result::status).containsExactly(Status.CANCELLED);
        try (Admin admin = Admin.create(deployment.settings().connection())) {
            String group = deployment.settings().group();
            await().atMost(Product.PATIENCE)
                    .until(() -> admin.describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
                                    .filter(member -> member.assignment().topicPartitions().stream()
                                            .anyMatch(each -> each.topic().equals(requests)))
                                    .count()
                            == 2);
        }
        try (var producer = new KafkaProducer<>(
                deployment.settings().producer(), new StringSerializer(), new ByteArraySerializer())) {
            producer.send(new ProducerRecord<>(requests, 0, null, Jobs.lasting("later", Jobs.ENDLESS)))
                    .get();
        }

        awaitRunning(added, 1);
        assertThat(old.metric("hedgerow_jobs_running")).isOne();
        assertThat(old.metric("hedgerow_rebalances_total")).isGreaterThan(2);
        assertThat(List.of(jobs.starts("job0"), jobs.starts("job1"))).containsOnly(1L);
    }

    @Test
    void aLongJobOutlastsThePollIntervalWithAFullQueue() throws Exception {
        Instance instance = launch(Map.of(
                "HEDGEROW_WORKERS", "1", "JAVA_OPTS", "-Dmp.messaging.incoming.requests.max.poll.interval.ms=6000"));
        jobs.send(Jobs.lasting("long", 10));
        jobs.awaitStarts("long", 1);
        Map<String, byte[]> waiting = new LinkedHashMap<>();
        for (int job = 0; job < 300; job++) {
            waiting.put("waiting" + job, Paper.request(null));
        }
        deployment.sendAll(waiting);

        await().atMost(Product.PATIENCE).pollInterval(Duration.ofSeconds(1)).until(() -> {
            assertThat(instance.get("/q/health").statusCode()).isEqualTo(200);
            // The queue's limit of 8, and the two polls of 16 that can be under way at a pause, with room to spare.
            assertThat(instance.metric("hedgerow_jobs_waiting")).isLessThan(100);
            return instance.metric("hedgerow_jobs_total") == 301;
        });
        assertThat(jobs.starts("long")).isOne();
    }

    @Test
    void aResultWaitsForTheBrokerWhileTheInstanceIsLiveButNotReady() throws Exception {
        Instance instance = launch(Map.of());
        RecordMetadata sent = jobs.send(Jobs.lasting("outage", 5));
        jobs.awaitStarts("outage", 1);
        broker.close();
        try {
            await().atMost(Product.PATIENCE)
                    .until(() -> instance.get("/q/health/ready").statusCode() == 503);
            awaitRunning(instance, 0);
            assertThat(instance.get("/q/health/live").statusCode()).isEqualTo(200);
        } finally {
            broker.start();
        }

        assertThat(jobs.result("outage").status()).isEqualTo(Status.TIME_LIMIT);
        deployment.awaitCommit(sent);
        instance.awaitReady();
        jobs.send(Jobs.lasting("afterwards", Jobs.ENDLESS));
        jobs.cancel("afterwards");
        assertThat(jobs.result("afterwards").status()).isEqualTo(Status.CANCELLED);
    }

    @Test
    void largeJobsTakeTurnsAndOneThatCannotFitIsRefused() throws Exception {
        Instance instance = launch(Map.of("HEDGEROW_WORKERS", "8"));
        byte[] large = table(2, 1_000_000, "1234.5", "ls");
        assertThat(large.length).isBetween(15 << 20, 16 << 20);
        for (int job = 0; job < 4; job++) {
            deployment.send("large" + job, large);
        }
        deployment.send("too-large", table(1990, 2000, "1", "lad"));

        for (int job = 0; job < 4; job++) {
            assertThat(jobs.result("large" + job).status()).isEqualTo(Status.OPTIMAL);
        }
        assertThat(jobs.result("too-large").error().code()).isEqualTo(ErrorCode.TOO_LARGE);
        assertThat(jobs.result("too-large").error().message()).contains("MiB of heap");
        assertThat(instance.process().err()).doesNotContain("OutOfMemory");
    }

    /** A request with synthetic observations of single digits, and outcomes of the given length. */
    private static byte[] table(int variables, int rows, String outcome, String estimator) throws IOException {
        ObjectNode request = (ObjectNode) Paper.json("{}".getBytes(UTF_8));
        var declared = request.putObject("model").put("sense", "maximize").putArray("variables");
        StringBuilder csv = new StringBuilder();
        for (int j = 0; j < variables; j++) {
            declared.addObject().put("name", "x" + j).put("upper", 1);
            csv.append('x').append(j).append(',');
        }
        csv.append("y\n");
        SplittableRandom random = new SplittableRandom(1);
        for (int row = 0; row < rows; row++) {
            random.ints(variables, 0, 10).forEach(digit -> csv.append(digit).append(','));
            csv.append(outcome).append(random.nextInt(1000, 10_000)).append('\n');
        }
        request.putObject("observations").put("csv", csv.toString());
        request.putObject("method").put("estimator", estimator);
        return request.toString().getBytes(UTF_8);
    }

    /** Progress and marks travel apart. */
    private void awaitMarks(int running) {
        AtomicInteger latest = new AtomicInteger();
        deployment.follow(
                deployment.settings().topics().attempts(),
                record -> {
                    List<JsonNode> marks = Paper.json(record.value()).findValues("running");
                    latest.set((int) marks.stream().filter(JsonNode::asBoolean).count());
                },
                () -> latest.get() == running);
    }

    private int snapshots() {
        AtomicInteger count = new AtomicInteger();
        deployment.follow(deployment.settings().topics().attempts(), record -> count.incrementAndGet(), () -> true);
        return count.get();
    }

    private Instance launch(Map<String, String> settings) throws IOException {
        return deployment.launch(settings).awaitReady();
    }

    private static void awaitRunning(Instance instance, int count) {
        await().atMost(Product.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> instance.metric("hedgerow_jobs_running") == count);
    }
}
