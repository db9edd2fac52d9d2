package dev.hedgerow.service.kafka;

import dev.hedgerow.format.RequestReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Names the job that a request's record asks for. */
public final class RequestIds {
    private RequestIds() {}

    /** The request's id, else the key if it is text, else a CloudEvent's id, else the position. A redelivery gives the same id. */
    public static String of(ConsumerRecord<byte[], byte[]> record) {
        String stated = RequestReader.idOf(Envelope.open(record.value()));
        if (stated != null) {
            return stated;
        }
        String key = keyText(record);
        if (RequestReader.isUsableId(key)) {
            return key;
        }
        Header header = record.headers().lastHeader(HeaderNames.EVENT_ID);
        String event = Objects.requireNonNullElse(
                Envelope.eventId(record.value()), text(header == null ? null : header.value()));
        return RequestReader.isUsableId(event)
                ? event
                : HeaderNames.position(record.topic(), record.partition(), record.offset());
    }

    /** Empty if there is no key, or it is not UTF-8. */
    public static String keyText(ConsumerRecord<byte[], byte[]> record) {
        return text(record.key());
    }

    private static String text(byte @Nullable [] bytes) {
        try {
            return bytes == null
                    ? ""
                    : StandardCharsets.UTF_8
                            .newDecoder()
                            .decode(ByteBuffer.wrap(bytes))
                            .toString();
        } catch (CharacterCodingException e) {
            return "";
        }
    }
}
