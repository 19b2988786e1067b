/** Exact diagonalisation of impurity problems. Start at {@link org.greenmesh.solvers.impurity.ExactDiagonalization}. */
@NullMarked
package org.greenmesh.solvers.impurity;

import org.jspecify.annotations.NullMarked;
