package dev.hedgerow.service.http;

import dev.hedgerow.job.Rejection;
import dev.hedgerow.service.client.RequestSender;
import dev.hedgerow.service.kafka.ServiceSettings;
import dev.hedgerow.service.view.Unavailable;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Writes requests and cancels for the API, and gives up soon when Kafka is away. */
@Singleton
class Sender {
    private static final int TIMEOUT_MILLIS = 5000;

    private final ServiceSettings settings;
    private @Nullable RequestSender sender;

    Sender(ServiceSettings settings) {
        this.settings = settings;
    }

    /** Returns whether the request went to the priority topic. */
    boolean request(String id, byte[] message, List<Header> headers, boolean urgent) {
        return await(open -> open.send(id, message, headers, urgent, appended -> {}))
                .topic()
                .equals(settings.topics().priority());
    }

    void cancel(String id) {
        await(open -> open.cancel(id));
    }

    @PreDestroy
    synchronized void close() {
        if (sender != null) {
            sender.close();
        }
    }

    private RecordMetadata await(Function<RequestSender, CompletableFuture<RecordMetadata>> send) {
        try {
            return send.apply(sender()).get();
        } catch (ExecutionException | KafkaException | InterruptedException e) {
            throw e.getCause() instanceof Rejection tooLarge ? tooLarge : Unavailable.kafka(e);
        }
    }

    private synchronized RequestSender sender() {
        if (sender == null) {
            sender = new RequestSender(
                    settings,
                    Duration.ofMillis(TIMEOUT_MILLIS),
                    Map.of(
                            ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                            TIMEOUT_MILLIS,
                            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                            2 * TIMEOUT_MILLIS));
        }
        return sender;
    }
}
