package dev.hedgerow.service.worker;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Where Spring's or SmallRye's request-reply client asks for its answer. With no partition, the key chooses one. */
record ReplyAddress(String topic, @Nullable Integer partition) {
    static @Nullable ReplyAddress of(Headers headers) {
        byte[] topic = value(headers, "kafka_replyTopic", "REPLY_TOPIC");
        byte[] partition = value(headers, "kafka_replyPartition", "REPLY_PARTITION");
        Integer number = partition == null || partition.length != Integer.BYTES
                ? null
                : ByteBuffer.wrap(partition).getInt();
        return topic == null ? null : new ReplyAddress(new String(topic, StandardCharsets.UTF_8), number);
    }

    /** Without its partition, if a topic with this many has no such one. */
    ReplyAddress among(int partitions) {
        return partition != null && partition >= 0 && partition < partitions ? this : new ReplyAddress(topic, null);
    }

    private static byte @Nullable [] value(Headers headers, String spring, String smallRye) {
        Header header = headers.lastHeader(spring) == null ? headers.lastHeader(smallRye) : headers.lastHeader(spring);
        return header == null ? null : header.value();
    }
}
