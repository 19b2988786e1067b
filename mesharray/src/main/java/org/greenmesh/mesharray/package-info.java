/**
 * {@link org.greenmesh.mesharray.MeshArray}, a function on a product of meshes, and {@link
 * org.greenmesh.mesharray.ImaginaryBasis}, which moves it between imaginary time and frequency.
 */
@NullMarked
package org.greenmesh.mesharray;

import org.jspecify.annotations.NullMarked;
