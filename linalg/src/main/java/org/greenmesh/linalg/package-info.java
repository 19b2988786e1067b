/**
 * Dense real and complex linear algebra on OpenBLAS.
 *
 * <p>OpenBLAS is loaded at first use and set to one thread, because its threaded LU overflows a Java thread's stack.
 * Parallel work runs on {@link org.greenmesh.linalg.Threads} instead.
 */
@NullMarked
package org.greenmesh.linalg;

import org.jspecify.annotations.NullMarked;
