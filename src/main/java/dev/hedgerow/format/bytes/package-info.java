/** The layer under every format: compression, encodings and the limits on size. */
@NullMarked
package dev.hedgerow.format.bytes;

import org.jspecify.annotations.NullMarked;
