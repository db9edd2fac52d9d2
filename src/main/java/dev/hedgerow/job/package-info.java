/** What every stage of a solve shares: the {@link dev.hedgerow.job.Job}, its progress, warnings and errors. */
@NullMarked
package dev.hedgerow.job;

import org.jspecify.annotations.NullMarked;
