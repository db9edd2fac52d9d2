package dev.hedgerow.service.view;

import dev.hedgerow.service.kafka.HeaderNames;
import dev.hedgerow.service.kafka.Topics;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Where a record is within its topic.
 *
 * @param priority whether it is a request on the priority topic
 */
public record RecordPosition(int partition, long offset, boolean priority) {
    private static final Pattern POSITION = Pattern.compile("(.+)-(\\d{1,9})-(\\d{1,18})");

    RecordPosition(int partition, long offset) {
        this(partition, offset, false);
    }

    static RecordPosition of(ConsumerRecord<?, ?> record, Topics topics) {
        return new RecordPosition(
                record.partition(), record.offset(), record.topic().equals(topics.priority()));
    }

    /** The request that an event or a result answers; null if it answers none from these topics. */
    static @Nullable RecordPosition answeredBy(ConsumerRecord<?, ?> record, Topics topics) {
        Header header = record.headers().lastHeader(HeaderNames.REQUEST);
        Matcher position = POSITION.matcher(
                header == null || header.value() == null ? "" : new String(header.value(), StandardCharsets.UTF_8));
        return position.matches() && topics.forRequests().contains(position.group(1))
                ? new RecordPosition(
                        Integer.parseInt(position.group(2)),
                        Long.parseLong(position.group(3)),
                        position.group(1).equals(topics.priority()))
                : null;
    }
}
