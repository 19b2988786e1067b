/** Text files, read as people save them. What cannot be read with certainty is refused, with its line and the cause. */
@NullMarked
package org.greenmesh.interop.text;

import org.jspecify.annotations.NullMarked;
