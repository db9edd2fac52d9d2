/** Text to values and back: requests, results and progress events as JSON, and tables as CSV. */
@NullMarked
package dev.hedgerow.format;

import org.jspecify.annotations.NullMarked;
