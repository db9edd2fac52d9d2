package dev.hedgerow.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Status;
import dev.hedgerow.service.kafka.HeaderNames;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** What one sender can do to the others: requests that swell, replies to a topic that is gone, and a long queue. */
class IntakeFaultIT extends OnOwnBroker {
    private static final Map<String, String> SMALL_HEAP = Map.of("JAVA_OPTS", "-Xmx192m");

    /** A request's head, and then blanks. */
    private static byte[] swollen(String id, int mebibytes) {
        byte[] request = new byte[mebibytes << 20];
        Arrays.fill(request, (byte) ' ');
        byte[] head = ("{\"id\":\"" + id + "\",").getBytes(UTF_8);
        System.arraycopy(head, 0, request, 0, head.length);
        return request;
    }

    /** All that it is given before a flush goes in one batch for each partition. */
    private KafkaProducer<String, byte[]> packing(String codec, Map<String, Object> more) {
        Map<String, Object> config = deployment.settings().producer();
        config.putAll(Map.of("compression.type", codec, "linger.ms", 60_000, "batch.size", 230 << 20));
        config.putAll(Map.of("max.request.size", 240 << 20, "buffer.memory", 240 << 20));
        config.putAll(more);
        return new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
    }

    private void sendTogether(KafkaProducer<String, byte[]> producer, String topic, byte[]... requests)
            throws Exception {
        List<Future<RecordMetadata>> sent = Arrays.stream(requests)
                .map(request -> producer.send(new ProducerRecord<>(topic, 0, null, request)))
                .toList();
        producer.flush();
        for (Future<RecordMetadata> each : sent) {
            each.get();
        }
    }

    private void assertTooLarge(String id) {
        assertThat(jobs.results(id, 1))
                .extracting(result -> result.error().code())
                .containsExactly(ErrorCode.TOO_LARGE);
    }

    /** A refused first batch can be overtaken by the second, and is then never stored. */
    @Test
    void newTopicsRefuseNoRecordOnceTheyAreReportedAsCreated() throws Exception {
        try (Admin admin = Admin.create(deployment.settings().connection());
                var producer = packing("none", Map.of("retries", 0, "linger.ms", 0, "batch.size", 1024))) {
            topics.createMissing(admin);
            List<Future<RecordMetadata>> sent = topics.all().stream()
                    .flatMap(topic -> producer.partitionsFor(topic).stream())
                    .map(each ->
                            producer.send(new ProducerRecord<>(each.topic(), each.partition(), "first", new byte[1])))
                    .toList();

            assertThat(sent)
                    .hasSize(5 * 12 + 2)
                    .allSatisfy(each -> assertThat(each.get().offset()).isZero());
        }
    }

    @Test
    void aRequestLargerThanTheHeapIsRejectedAndAllAroundItAreAnsweredOnce() throws Exception {
        try (Admin admin = Admin.create(deployment.settings().connection())) {
            topics.createMissing(admin);
        }
        // These wait for the instance, so that its first fetch holds them all.
        Map<String, byte[]> others = new HashMap<>();
        IntStream.range(0, 40).forEach(number -> others.put("other" + number, "{}".getBytes(UTF_8)));
        deployment.sendAll(others);
        try (var producer = packing("zstd", Map.of())) {
            sendTogether(
                    producer, topics.requests(), Paper.request("before"), swollen("huge", 200), Paper.request("after"));
            sendTogether(producer, topics.control(), swollen("no-cancel", 200));
        }

        Instance instance = deployment.launch(SMALL_HEAP).awaitReady();

        assertTooLarge("huge");
        assertThat(jobs.result("huge").error().message()).contains("209,715,200");
        assertThat(deployment
                        .first(topics.deadLetters(), "huge")
                        .headers()
                        .lastHeader(HeaderNames.OMITTED_BYTES)
                        .value())
                .asString(UTF_8)
                .isEqualTo("209715200");
        deployment.awaitAllCommitted();
        List<String> answered = new ArrayList<>();
        deployment.follow(topics.results(), record -> answered.add(record.key()), () -> true);
        assertThat(answered).hasSize(43).doesNotHaveDuplicates().containsAll(others.keySet());
        assertThat(List.of(jobs.result("before").status(), jobs.result("after").status()))
                .containsOnly(Status.OPTIMAL);
        assertThat(instance.get("/v1/jobs/after").statusCode()).isEqualTo(200);
        assertThat(instance.get("/v1/jobs/after/model").body()).contains("variables");
        assertThat(instance.get("/v1/jobs?limit=100").body()).contains("huge", "other39");
    }

    @Test
    void swollenRequestsOfAnyCodecAndNumberPassWhileAJobRunsAndAbortedOnesAreNotSeen() throws Exception {
        deployment.launch(SMALL_HEAP).awaitReady();
        jobs.send(Jobs.lasting("long", Jobs.ENDLESS));
        jobs.awaitStarts("long", 1);

        try (var producer = packing("lz4", Map.of("transactional.id", "swelling"))) {
            producer.initTransactions();
            producer.beginTransaction();
            sendTogether(producer, topics.priority(), Paper.request("aborted"));
            producer.abortTransaction();
            producer.beginTransaction();
            sendTogether(producer, topics.priority(), swollen("lz4", 200), Paper.request("committed"));
            producer.commitTransaction();
        }
        assertTooLarge("lz4");
        try (var producer = packing("gzip", Map.of())) {
            sendTogether(producer, topics.requests(), swollen("fits-in-the-heap", 30));
            assertTooLarge("fits-in-the-heap");
            sendTogether(
                    producer,
                    topics.requests(),
                    IntStream.range(0, 10)
                            .mapToObj(n -> swollen("many" + n, 21))
                            .toArray(byte[][]::new));
        }

        IntStream.range(0, 10).forEach(n -> assertTooLarge("many" + n));
        assertThat(jobs.result("committed").status()).isEqualTo(Status.OPTIMAL);
        assertThat(jobs.results("aborted", 0)).isEmpty();
        jobs.cancel("long");
        assertThat(jobs.result("long").status()).isEqualTo(Status.CANCELLED);
        assertThat(jobs.starts("long")).isOne();
    }

    private RecordMetadata askForReply(String id, String topic) throws Exception {
        try (var producer = new KafkaProducer<>(
                deployment.settings().producer(), new StringSerializer(), new ByteArraySerializer())) {
            var record = new ProducerRecord<>(topics.requests(), id, Paper.request(id));
            record.headers().add("REPLY_TOPIC", topic.getBytes(UTF_8));
            return producer.send(record).get();
        }
    }

    @Test
    void aReplyTopicThatIsMissingOrDeletedHoldsUpNothingAndIsCounted() throws Exception {
        try (Admin admin = Admin.create(deployment.settings().connection())) {
            admin.createTopics(List.of(new NewTopic("kept", 1, (short) 1), new NewTopic("deleted", 1, (short) 1)))
                    .all()
                    .get();
            Instance instance = deployment
                    .launch(Map.of("HEDGEROW_REPLY_TOPICS", "kept,deleted,missing"))
                    .awaitReady();
            askForReply("first", "deleted");
            deployment.first("deleted", "first");
            admin.deleteTopics(List.of("deleted")).all().get();
            await().atMost(Product.PATIENCE)
                    .until(() -> !admin.listTopics().names().get().contains("deleted"));

            List<RecordMetadata> lost = List.of(askForReply("second", "deleted"), askForReply("third", "missing"));
            askForReply("fourth", "kept");

            assertThat(ResultJson.read(deployment.first("kept", "fourth").value())
                            .status())
                    .isEqualTo(Status.OPTIMAL);
            lost.forEach(deployment::awaitCommit);
            await().atMost(Product.PATIENCE).until(() -> instance.metric("hedgerow_reply_failures_total") == 2);
            assertThat(instance.metric("hedgerow_results_undelivered")).isZero();
            assertThat(instance.process().err()).contains("lacks the topic missing", "A reply to deleted was lost");
        }
    }

    @Test
    void anUrgentJobIsAnsweredWhileEveryWorkerIsBusyAndTheQueueIsFull() throws Exception {
        Instance instance = deployment.launch(Map.of("HEDGEROW_WORKERS", "1")).awaitReady();
        Map<String, byte[]> queue = new HashMap<>();
        for (int number = 0; number < 200; number++) {
            queue.put("long" + number, Jobs.lasting(null, Jobs.ENDLESS));
        }
        deployment.sendAll(queue);
        await().atMost(Product.PATIENCE).until(() -> instance.metric("hedgerow_jobs_waiting") >= 8);

        RecordMetadata sent = deployment.send(topics.priority(), "urgent", Paper.request(null));

        assertThat(jobs.result("urgent").status()).isEqualTo(Status.OPTIMAL);
        assertThat(jobs.result("urgent").request())
                .isEqualTo(new Result.Origin(sent.partition(), sent.offset(), topics.priority()));
        deployment.awaitCommit(sent);
        assertThat(instance.metric("hedgerow_jobs_total")).isOne();
        assertThat(instance.metric("hedgerow_jobs_running")).isOne();
    }
}
