package dev.hedgerow.service.kafka;

/** The headers that the service puts on its records. Their values are UTF-8 text. */
public final class HeaderNames {
    /** On every record: the request that it answers, as {@link #position}, so that readers can filter unparsed. */
    public static final String REQUEST = "hedgerow-request";

    // On dead letters: the cause.
    public static final String STATUS = "hedgerow-status";
    public static final String ERROR_CODE = "hedgerow-error-code";
    public static final String ERROR_MESSAGE = "hedgerow-error-message";
    public static final String ERROR_PATH = "hedgerow-error-path";

    /** On a dead letter with no value, because the topic would not take the request's bytes: their number. */
    public static final String OMITTED_BYTES = "hedgerow-omitted-bytes";

    /** On a request that is a CloudEvent in binary mode: the event's id. */
    public static final String EVENT_ID = "ce_id";

    private HeaderNames() {}

    /** Names a record for good, and so serves as the id of a request that has none. */
    public static String position(String topic, int partition, long offset) {
        return topic + "-" + partition + "-" + offset;
    }
}
