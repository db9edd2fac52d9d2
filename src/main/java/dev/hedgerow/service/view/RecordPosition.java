package dev.hedgerow.service.view;

import dev.hedgerow.service.kafka.HeaderNames;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Where a record is within its topic. */
public record RecordPosition(int partition, long offset) {
    private static final Pattern POSITION = Pattern.compile("-(\\d{1,9})-(\\d{1,18})");

    static RecordPosition of(ConsumerRecord<?, ?> record) {
        return new RecordPosition(record.partition(), record.offset());
    }

    /** The request that an event or a result answers; null if it answers none from this topic. */
    static @Nullable RecordPosition answeredBy(ConsumerRecord<?, ?> record, String requestsTopic) {
        Header header = record.headers().lastHeader(HeaderNames.REQUEST);
        String position =
                header == null || header.value() == null ? "" : new String(header.value(), StandardCharsets.UTF_8);
        if (!position.startsWith(requestsTopic)) {
            return null;
        }
        Matcher rest = POSITION.matcher(position.substring(requestsTopic.length()));
        return rest.matches()
                ? new RecordPosition(Integer.parseInt(rest.group(1)), Long.parseLong(rest.group(2)))
                : null;
    }
}
