/** Sends requests to the service and follows them, with plain Kafka clients. */
@NullMarked
package dev.hedgerow.service.client;

import org.jspecify.annotations.NullMarked;
