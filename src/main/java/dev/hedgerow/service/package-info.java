/** The Kafka service. */
@NullMarked
package dev.hedgerow.service;

import org.jspecify.annotations.NullMarked;
