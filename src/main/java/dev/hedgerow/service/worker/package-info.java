/** Takes requests from Kafka, solves them and publishes the results, each at least once. */
@NullMarked
package dev.hedgerow.service.worker;

import org.jspecify.annotations.NullMarked;
