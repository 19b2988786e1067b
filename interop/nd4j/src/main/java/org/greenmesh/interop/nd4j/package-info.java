/** Arrays to and from ND4J, and basis transforms that SameDiff can differentiate. */
@NullMarked
package org.greenmesh.interop.nd4j;

import org.jspecify.annotations.NullMarked;
