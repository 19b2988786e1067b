package org.greenmesh.interop.hdf5;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An object on its way into a file. A whole value is drafted, and so checked, before any of it is written. Data are
 * written at once, and headers when the archive is complete.
 */
abstract class Draft {
    /** Encoded messages, under their names. */
    final Map<String, byte[]> attributes = new LinkedHashMap<>();

    String tag = "";

    final void attribute(String name, Object value) {
        attributes.put(name, PlainWriter.attribute(name, value));
    }

    final void tag(String format) {
        tag = format;
        attribute(Names.FORMAT, format);
    }

    /** Returns the number of levels of members. */
    int depth() {
        return 0;
    }

    abstract void writeData(Space space, boolean compress) throws IOException;

    abstract Link writeHeader(Space space) throws IOException;
}
