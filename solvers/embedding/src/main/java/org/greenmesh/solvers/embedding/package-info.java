/** Correlated lattice problems, by {@link org.greenmesh.solvers.embedding.Dmft} or {@link org.greenmesh.solvers.embedding.Risb}. */
@NullMarked
package org.greenmesh.solvers.embedding;

import org.jspecify.annotations.NullMarked;
