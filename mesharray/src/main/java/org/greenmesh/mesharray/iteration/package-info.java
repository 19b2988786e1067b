/** Self-consistency loops: {@link org.greenmesh.mesharray.iteration.FixedPoint}. */
@NullMarked
package org.greenmesh.mesharray.iteration;

import org.jspecify.annotations.NullMarked;
