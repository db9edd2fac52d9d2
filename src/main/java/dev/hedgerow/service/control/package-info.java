/** Follows the control topic, and knows which requests are cancelled. */
@NullMarked
package dev.hedgerow.service.control;

import org.jspecify.annotations.NullMarked;
