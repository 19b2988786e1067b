/** Symmetries among the elements of an array: {@link org.greenmesh.mesharray.symmetry.SymmetryGroup}. */
@NullMarked
package org.greenmesh.mesharray.symmetry;

import org.jspecify.annotations.NullMarked;
