/** What the topics say about jobs: an index of the recent ones, and Kafka itself for the rest. */
@NullMarked
package dev.hedgerow.service.view;

import org.jspecify.annotations.NullMarked;
