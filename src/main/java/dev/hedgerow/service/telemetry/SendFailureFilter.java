package dev.hedgerow.service.telemetry;

import io.quarkus.logging.LoggingFilter;
import java.util.logging.Filter;
import java.util.logging.LogRecord;

/** SmallRye logs a stack trace for every record that it cannot send. We warn once for a result, and count lost events. */
@LoggingFilter(name = "send-failures")
public final class SendFailureFilter implements Filter {
    @Override
    public boolean isLoggable(LogRecord record) {
        return record.getMessage() == null || !record.getMessage().matches("(?s)SRMSG182(06|12).*");
    }
}
