/** The intermediate representation: {@link org.greenmesh.irbasis.IrBasis}. */
@NullMarked
package org.greenmesh.irbasis;

import org.jspecify.annotations.NullMarked;
