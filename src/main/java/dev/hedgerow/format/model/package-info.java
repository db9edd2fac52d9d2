/** Reads models in the MPS and CPLEX LP formats, in one pass. */
@NullMarked
package dev.hedgerow.format.model;

import org.jspecify.annotations.NullMarked;
