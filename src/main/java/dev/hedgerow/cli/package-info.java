/** The {@code hedgerow} command. */
@NullMarked
package dev.hedgerow.cli;

import org.jspecify.annotations.NullMarked;
