/** Counts the deaths that a request was running at, so that none kills instances for ever. */
@NullMarked
package dev.hedgerow.service.attempts;

import org.jspecify.annotations.NullMarked;
