/**
 * Meshes: the axes that Green's functions live on.
 *
 * <p>A mesh is an immutable, thread-safe value. Two meshes are equal when they have the same kind, β, statistics and
 * points. Meshes that store their points hold at most 2²⁶ of them.
 */
@NullMarked
package org.greenmesh.meshgrids;

import org.jspecify.annotations.NullMarked;
