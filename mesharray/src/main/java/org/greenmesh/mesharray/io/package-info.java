/** What writers of files share. */
@NullMarked
package org.greenmesh.mesharray.io;

import org.jspecify.annotations.NullMarked;
