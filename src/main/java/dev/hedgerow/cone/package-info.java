/**
 * An interior-point solver for linear and second-order cone programs. It uses no other package of this project. Start at
 * {@link dev.hedgerow.cone.InteriorPoint}.
 */
@NullMarked
package dev.hedgerow.cone;

import org.jspecify.annotations.NullMarked;
