/** Analytic continuation. A {@link org.greenmesh.solvers.continuation.ContinuationMethod} takes a problem to a result. */
@NullMarked
package org.greenmesh.solvers.continuation;

import org.jspecify.annotations.NullMarked;
