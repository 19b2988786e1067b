/**
 * Hamiltonians as on paper: {@link org.greenmesh.operators.Operators} writes an {@link
 * org.greenmesh.operators.Expression}, a {@link org.greenmesh.operators.HilbertSpace} gives it states, and a {@link
 * org.greenmesh.operators.Sector} compiles it for the solvers of {@code org.greenmesh.linalg}.
 */
@NullMarked
package org.greenmesh.operators;

import org.jspecify.annotations.NullMarked;
