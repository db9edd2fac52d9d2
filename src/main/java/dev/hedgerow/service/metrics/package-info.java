/** The service's Micrometer metrics. */
@NullMarked
package dev.hedgerow.service.metrics;

import org.jspecify.annotations.NullMarked;
