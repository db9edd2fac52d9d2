package dev.hedgerow.service.kafka;

import dev.hedgerow.format.RequestReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Names the job that a request's record asks for. */
public final class RequestIds {
    private RequestIds() {}

    /** The request's id, else the key if it is text, else the position. A redelivery gives the same id. */
    public static String of(ConsumerRecord<byte[], byte[]> record) {
        String stated = RequestReader.idOf(Envelope.open(record.value()));
        if (stated != null) {
            return stated;
        }
        String key = keyText(record);
        return RequestReader.isUsableId(key)
                ? key
                : HeaderNames.position(record.topic(), record.partition(), record.offset());
    }

    /** Empty if there is no key, or it is not UTF-8. */
    public static String keyText(ConsumerRecord<byte[], byte[]> record) {
        try {
            CharsetDecoder strict = StandardCharsets.UTF_8.newDecoder();
            return record.key() == null
                    ? ""
                    : strict.decode(ByteBuffer.wrap(record.key())).toString();
        } catch (CharacterCodingException e) {
            return "";
        }
    }
}
