package dev.hedgerow.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Status;
import dev.hedgerow.service.kafka.HeaderNames;
import dev.hedgerow.service.kafka.Topics;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.KafkaMessageListenerContainer;
import org.springframework.kafka.requestreply.ReplyingKafkaTemplate;

/** Other people's clients, on a managed cluster that caps messages at 8 MiB. */
class ClientsIT {
    private static final String REPLIES = "app.replies";
    private static Broker broker;
    private static Deployment deployment;
    private static Product service;
    private static Topics topics;

    public static final class EightMebibytes implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            if (Integer.parseInt(topic.configs().getOrDefault("max.message.bytes", "0")) > 8 << 20) {
                throw new PolicyViolationException("max.message.bytes is above this plan's limit");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void serve() throws Exception {
        broker = new Broker(Map.of("create.topic.policy.class.name", EightMebibytes.class.getName()));
        deployment = new Deployment(broker)
                .with("KAFKA_REQUEST_TIMEOUT_MS", "60000")
                .with("KAFKA_COMPRESSION_TYPE", "none")
                .with("HEDGEROW_REPLY_TOPICS", REPLIES)
                .with("HEDGEROW_MAX_MESSAGE_BYTES", "10000000");
        topics = deployment.settings().topics();
        try (Admin admin = Admin.create(deployment.settings().connection())) {
            admin.createTopics(List.of(new NewTopic(REPLIES, 3, (short) 1), new NewTopic("unlisted", 1, (short) 1)))
                    .all()
                    .get();
        }
        service = deployment.serve();
    }

    @AfterAll
    static void stop() {
        deployment.close();
        broker.close();
    }

    @Test
    void topicsFallBackToTheClustersCapAndRefusalsRespectIt() throws Exception {
        assertThat(service.err()).contains("this plan's limit", "HEDGEROW_MAX_MESSAGE_BYTES=8388608");
        Api api = new Api(deployment.settings().httpPort());
        String request = new String(Paper.request("padded"), UTF_8);

        Map<Integer, String> limits = Map.of(
                9_000_000,
                "the 8388608 bytes that the topic solve.requests accepts",
                11_000_000,
                "the 10000000 bytes of HEDGEROW_MAX_MESSAGE_BYTES");
        for (var limit : limits.entrySet()) {
            var refusal = api.post((request + " ".repeat(limit.getKey())).getBytes(UTF_8));
            assertThat(refusal.statusCode()).isEqualTo(413);
            assertThat(refusal.body()).contains(limit.getValue());
        }
    }

    @Test
    void aBodyThatIsDeclaredTooLargeIsRefusedBeforeItIsSent() throws Exception {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), deployment.settings().httpPort())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream()
                    .write(
                            "POST /v1/jobs HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\nContent-Length: 5000000000\r\n\r\n"
                                    .getBytes(UTF_8));

            assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 413");
        }
    }

    @Test
    void anAbortedRequestIsNotSolvedAndMarkersAreCommitted() throws Exception {
        Map<String, Object> config = deployment.settings().producer();
        config.put("transactional.id", "planner");
        try (var producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topics.requests(), "key", Paper.request("aborted")))
                    .get();
            producer.abortTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topics.requests(), "key", Paper.request("committed")))
                    .get();
            producer.commitTransaction();
        }
        Jobs jobs = new Jobs(deployment);

        assertThat(jobs.result("committed").status()).isEqualTo(Status.OPTIMAL);
        deployment.awaitAllCommitted();
        assertThat(jobs.results("aborted", 0)).isEmpty();
        assertThat(deployment.get("/v1/jobs/aborted").statusCode()).isEqualTo(404);
        await().atMost(Product.PATIENCE).until(() -> deployment.metric("hedgerow_consumer_lag") == 0);
    }

    @Test
    void framedRequestsAndCloudEventsAreUnwrapped() throws Exception {
        String attributes = "\"specversion\":\"1.0\",\"id\":\"event\",\"source\":\"/planner\",\"type\":\"solve\"";
        Map<String, String> wrapped = Map.of(
                "framed", "\0\0\0\1{" + text("framed"),
                "structured", "{" + attributes + ",\"data\": " + text("structured") + "}",
                "data-first", "{\"data\":" + text("data-first") + "," + attributes + "}",
                "encoded",
                        "{" + attributes + ",\"data_base64\":\""
                                + Base64.getEncoder().encodeToString(Paper.request("encoded")) + "\"}");

        for (var request : wrapped.entrySet()) {
            deployment.send("key", request.getValue().getBytes(UTF_8));
            assertThat(new Jobs(deployment).result(request.getKey()).objective())
                    .isCloseTo(10.7342, within(1e-4));
            assertThat(deployment.get("/v1/jobs/" + request.getKey() + "/data").statusCode())
                    .isEqualTo(200);
        }
    }

    @Test
    void aCloudEventsIdNamesAJobThatHasNoOther() throws Exception {
        String event = "{\"specversion\":\"1.0\",\"data\":" + text(null) + ",\"id\":\"%s\"}";
        var binary = new ProducerRecord<String, byte[]>(topics.requests(), Paper.request(null));
        binary.headers().add("ce_id", "binary-event".getBytes(UTF_8));
        try (var producer = new KafkaProducer<>(
                deployment.settings().producer(), new StringSerializer(), new ByteArraySerializer())) {
            producer.send(binary).get();
        }
        deployment.send(null, event.formatted("structured-event").getBytes(UTF_8));
        deployment.send("keyed-event", event.formatted("unused").getBytes(UTF_8));
        var unusable = deployment.send(null, event.formatted("x".repeat(201)).getBytes(UTF_8));
        Api api = new Api(deployment.settings().httpPort());
        api.post(event.formatted("posted-event").getBytes(UTF_8));

        String position = HeaderNames.position(unusable.topic(), unusable.partition(), unusable.offset());
        for (String id : List.of("binary-event", "structured-event", "keyed-event", "posted-event", position)) {
            assertThat(api.result(id).path("id").asText()).isEqualTo(id);
        }
        assertThat(api.get("/v1/jobs/unused").statusCode()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve.results", REPLIES})
    void springsRequestReplyClientGetsItsAnswer(String replyTopic) throws Exception {
        ContainerProperties replies = new ContainerProperties(replyTopic);
        replies.setGroupId("spring-" + replyTopic);
        var template = new ReplyingKafkaTemplate<>(
                new DefaultKafkaProducerFactory<>(
                        deployment.settings().producer(), new StringSerializer(), new ByteArraySerializer()),
                new KafkaMessageListenerContainer<>(
                        new DefaultKafkaConsumerFactory<>(
                                deployment.settings().consumer(),
                                new StringDeserializer(),
                                new ByteArrayDeserializer()),
                        replies));
        template.setSharedReplyTopic(true);
        template.start();
        try {
            String id = "spring-" + replyTopic;
            var reply = template.sendAndReceive(
                            new ProducerRecord<>(topics.requests(), id, Paper.request(id)), Product.PATIENCE)
                    .get();

            assertThat(ResultJson.read(reply.value()).id()).isEqualTo(id);
        } finally {
            template.stop();
            template.getProducerFactory().reset();
        }
    }

    @ParameterizedTest
    @CsvSource({"app.replies, 2, 1", "app.replies, 99, 1", "unlisted, 0, 0"})
    void aReplyGoesOnlyToAListedTopic(String topic, int partition, int copies) throws Exception {
        String id = topic + partition;
        var request = new ProducerRecord<>(topics.requests(), id, Paper.request(id));
        request.headers()
                .add("REPLY_TOPIC", topic.getBytes(UTF_8))
                .add("REPLY_PARTITION", ByteBuffer.allocate(4).putInt(partition).array())
                .add("REPLY_CORRELATION_ID", new byte[] {-1, 0, 7})
                .add("baggage", "tenant=a".getBytes(UTF_8));
        try (var producer = new KafkaProducer<>(
                deployment.settings().producer(), new StringSerializer(), new ByteArraySerializer())) {
            deployment.awaitCommit(producer.send(request).get());
        }

        Headers carried = deployment.first(topics.results(), id).headers();
        assertThat(carried.lastHeader("REPLY_CORRELATION_ID").value()).containsExactly(-1, 0, 7);
        assertThat(carried.lastHeader("baggage").value()).asString(UTF_8).isEqualTo("tenant=a");
        assertThat(deployment.read(topic, id, found -> true))
                .hasSize(copies)
                .allMatch(reply -> partition > 2 || reply.partition() == partition);
    }

    private static String text(String id) throws IOException {
        return new String(Paper.request(id), UTF_8);
    }
}
