/** HDF5 archives, in the layout of TRIQS where it has one. Start at {@link org.greenmesh.interop.hdf5.Archive}. */
@NullMarked
package org.greenmesh.interop.hdf5;

import org.jspecify.annotations.NullMarked;
