/** What every Kafka client of ours shares: connection settings, topics and headers. */
@NullMarked
package dev.hedgerow.service.kafka;

import org.jspecify.annotations.NullMarked;
