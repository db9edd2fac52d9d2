/** The settings of a solve. Each value checks itself when it is made. */
@NullMarked
package dev.hedgerow.method;

import org.jspecify.annotations.NullMarked;
