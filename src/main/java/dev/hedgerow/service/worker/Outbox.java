package dev.hedgerow.service.worker;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.operators.multi.processors.UnicastProcessor;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Message;

/** The upstream of an outgoing channel. It has no bound of its own: its senders count what is unacknowledged. */
final class Outbox {
    private static final CompletionStage<Void> DONE = CompletableFuture.completedStage(null);

    private final UnicastProcessor<Message<ProducerRecord<String, byte[]>>> messages = UnicastProcessor.create();

    Multi<Message<ProducerRecord<String, byte[]>>> messages() {
        return messages;
    }

    /** Never blocks. Completes with the broker's acknowledgement. A refusal fails this record, and not the channel. */
    CompletableFuture<Void> send(ProducerRecord<String, byte[]> record) {
        CompletableFuture<Void> acknowledged = new CompletableFuture<>();
        messages.onNext(Message.of(
                record,
                () -> {
                    acknowledged.complete(null);
                    return DONE;
                },
                refusal -> {
                    acknowledged.completeExceptionally(refusal);
                    return DONE;
                }));
        return acknowledged;
    }
}
