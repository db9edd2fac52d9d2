/** Logs and traces. */
@NullMarked
package dev.hedgerow.service.telemetry;

import org.jspecify.annotations.NullMarked;
