/**
 * Reads models in the MPS and CPLEX LP formats, in one pass. OR-Tools' own readers do not read CPLEX LP files, refuse
 * trailing comments and Fortran exponents in MPS, and report no line or cause.
 */
@NullMarked
package dev.hedgerow.format.model;

import org.jspecify.annotations.NullMarked;
