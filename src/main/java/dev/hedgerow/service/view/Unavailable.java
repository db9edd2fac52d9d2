package dev.hedgerow.service.view;

import dev.hedgerow.service.kafka.SetupException;

/** The answer cannot be had now, but may be later. */
public final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unavailable(String message) {
        super(message);
    }

    public static Unavailable kafka(Throwable cause) {
        if (cause instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
        return new Unavailable(
                "Kafka cannot be used just now (" + SetupException.rootMessage(cause) + "). Try again shortly.");
    }
}
