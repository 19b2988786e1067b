/**
 * Transforms on regular meshes: between k and R, between uniform τ and iω, to Legendre coefficients, and between real
 * time and frequency.
 *
 * <p>FFTs have any length, and but for batches of short ones they are JTransforms'. Its own threads are switched off at first use, because they would keep the
 * JVM from exiting; many transforms at once run on {@link org.greenmesh.linalg.Threads}.
 */
@NullMarked
package org.greenmesh.mesharray.fourier;

import org.jspecify.annotations.NullMarked;
