package dev.hedgerow.bench;

import dev.hedgerow.format.ProgressEvent;
import dev.hedgerow.format.ProgressJson;
import dev.hedgerow.format.RequestReader;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Job;
import dev.hedgerow.service.kafka.HeaderNames;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.Topics;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Moves a job's messages and does nothing else: for each request, ready-made events and a ready-made result. */
final class BareLoop implements AutoCloseable {
    private final Thread thread;
    private volatile boolean closed;

    BareLoop(ServiceSettings settings, byte[] request) {
        List<byte[]> events = new ArrayList<>();
        Result.Origin origin = new Result.Origin(0, 0);
        Job job = new Job(progress -> events.add(ProgressJson.write(
                new ProgressEvent("job-10000", "0123456789abcdef", events.size(), Instant.now(), origin, progress))));
        byte[] result = ResultJson.write(new Solver()
                .solve(RequestReader.read(request).withId("job-10000"), job)
                .withRequest(0, 0));
        thread = new Thread(() -> run(settings, events, result), "bare-loop");
        thread.start();
    }

    /** With the service's two producers and their settings, and Kafka's defaults for fetching and committing. */
    private void run(ServiceSettings settings, List<byte[]> events, byte[] result) {
        Topics topics = settings.topics();
        Map<String, Object> config = settings.consumer();
        config.put(ConsumerConfig.GROUP_ID_CONFIG, settings.group());
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "true");
        try (var consumer = new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
                var progress = new KafkaProducer<>(
                        settings.progressProducer(), new StringSerializer(), new ByteArraySerializer());
                var results =
                        new KafkaProducer<>(settings.producer(), new StringSerializer(), new ByteArraySerializer())) {
            consumer.subscribe(List.of(topics.requests()));
            while (!closed) {
                for (var record : consumer.poll(Duration.ofMillis(100))) {
                    String position = HeaderNames.position(record.topic(), record.partition(), record.offset());
                    List<Header> headers =
                            List.of(new RecordHeader(HeaderNames.REQUEST, position.getBytes(StandardCharsets.UTF_8)));
                    for (byte[] event : events) {
                        var unused = progress.send(
                                new ProducerRecord<>(topics.progress(), null, record.key(), event, headers));
                    }
                    var unused =
                            results.send(new ProducerRecord<>(topics.results(), null, record.key(), result, headers));
                }
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
