/** Decides who may use the HTTP port, and what a browser may do with its answers. */
@NullMarked
package dev.hedgerow.service.access;

import org.jspecify.annotations.NullMarked;
