/** The discrete Lehmann representation: {@link org.greenmesh.dlr.Dlr}. */
@NullMarked
package org.greenmesh.dlr;

import org.jspecify.annotations.NullMarked;
