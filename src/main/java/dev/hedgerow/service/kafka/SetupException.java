package dev.hedgerow.service.kafka;

import org.jspecify.annotations.Nullable;

/** A setting, the machine or the cluster is not as it must be. The message tells the operator what to change. */
public final class SetupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SetupException(String message) {
        super(message);
    }

    public SetupException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** What went wrong at the bottom of a chain of wrapped exceptions. */
    public static String rootMessage(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null) {
            return rootMessage(cause);
        }
        String message = failure.getMessage();
        return message == null ? failure.getClass().getSimpleName() : message;
    }
}
