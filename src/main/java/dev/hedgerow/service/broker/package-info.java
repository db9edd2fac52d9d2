/** A real single-node Kafka broker inside the process. */
@NullMarked
package dev.hedgerow.service.broker;

import org.jspecify.annotations.NullMarked;
