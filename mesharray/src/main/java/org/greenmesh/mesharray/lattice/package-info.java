/** Non-interacting lattice models: {@link org.greenmesh.mesharray.lattice.TightBinding}. */
@NullMarked
package org.greenmesh.mesharray.lattice;

import org.jspecify.annotations.NullMarked;
