/** The first stage: estimates of the costs c in y = Xc + error. */
@NullMarked
package dev.hedgerow.fit;

import org.jspecify.annotations.NullMarked;
