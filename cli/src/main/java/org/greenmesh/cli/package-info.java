/** The {@code greenmesh} command. Its commands and flags are a public interface; its classes are not. */
@NullMarked
package org.greenmesh.cli;

import org.jspecify.annotations.NullMarked;
