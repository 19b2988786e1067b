package org.greenmesh.interop.hdf5;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Names of members and attributes: those that the layout fixes, and which others can be written. */
final class Names {
    static final String FORMAT = "Format";
    static final String OLD_FORMAT = "TRIQS_HDF5_data_scheme";
    static final String COMPLEX = "__complex__";
    static final String VERSION = "greenmesh_format";
    /** The attribute that says which Java type an object had, where its layout stands for several. */
    static final String TYPE = "greenmesh_type";
    /** The start of the tags of layouts that TRIQS lacks. */
    static final String OWN = "greenmesh::";

    private static final int MAX_BYTES = 254;

    private Names() {}

    static List<String> split(String path) {
        return Arrays.stream(path.split("/", -1))
                .filter(name -> !name.isEmpty() && !name.equals("."))
                .toList();
    }

    static boolean isValid(String name) {
        return !name.isEmpty()
                && !name.equals(".")
                && !name.contains("/")
                && isStorable(name)
                && name.getBytes(StandardCharsets.UTF_8).length <= MAX_BYTES;
    }

    static String check(String name) {
        if (!isValid(name)) {
            throw new IllegalArgumentException("'" + shortened(name) + "' cannot be a name in HDF5: a name has 1 to "
                    + MAX_BYTES + " bytes of Unicode, no '/' and no NUL, and is not '.'");
        }
        return name;
    }

    static String checkAttribute(String name) {
        if (!check(name).equals(name.trim())) {
            throw new IllegalArgumentException(
                    "the name of the attribute '" + name + "' starts or ends with white space");
        }
        if (List.of(FORMAT, OLD_FORMAT, COMPLEX, OperatorLayout.MODES).contains(name)
                || name.startsWith("greenmesh_")) {
            throw new IllegalArgumentException("the attribute '" + name + "' belongs to the layout, and cannot be set");
        }
        return name;
    }

    static byte[] encode(String text) {
        if (!isStorable(text)) {
            throw new IllegalArgumentException(
                    "HDF5 cannot hold the string '" + shortened(text) + "': it has a NUL or half a surrogate pair");
        }
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static boolean isStorable(String text) {
        return text.codePoints().noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE);
    }

    static String shortened(String text) {
        return text.length() > 60 ? text.substring(0, 57) + "..." : text;
    }
}
