package dev.hedgerow.service.http;

import dev.hedgerow.format.ControlJson;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.kafka.Topics;
import dev.hedgerow.service.view.Unavailable;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Writes requests and cancels for the API, and gives up soon when Kafka is away. */
@Singleton
class Sender {
    private static final int TIMEOUT_MILLIS = 5000;

    private final Topics topics;
    private final Map<String, Object> config;
    private @Nullable KafkaProducer<String, byte[]> producer;

    Sender(ServiceSettings settings) {
        topics = settings.topics();
        config = settings.producer();
        config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, TIMEOUT_MILLIS);
        config.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        config.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 2 * TIMEOUT_MILLIS);
    }

    void request(String id, byte[] message, List<Header> headers) {
        send(new ProducerRecord<>(topics.requests(), null, id, message, headers));
    }

    void cancel(String id) {
        send(new ProducerRecord<>(topics.control(), id, ControlJson.cancel(id)));
    }

    @PreDestroy
    synchronized void close() {
        if (producer != null) {
            producer.close(Duration.ofSeconds(1));
        }
    }

    private void send(ProducerRecord<String, byte[]> record) {
        try {
            producer().send(record).get();
        } catch (ExecutionException | KafkaException | InterruptedException e) {
            if (e.getCause() instanceof RecordTooLargeException) {
                String limits = "the topic " + record.topic() + " accepts, or than the "
                        + config.get(ProducerConfig.MAX_REQUEST_SIZE_CONFIG) + " bytes of HEDGEROW_MAX_MESSAGE_BYTES.";
                throw new Rejection(ErrorCode.TOO_LARGE, "", "The request is larger than " + limits);
            }
            throw Unavailable.kafka(e);
        }
    }

    private synchronized KafkaProducer<String, byte[]> producer() {
        if (producer == null) {
            producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
        }
        return producer;
    }
}
