package org.greenmesh.interop.hdf5;

import org.greenmesh.mesharray.BlockFunction;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.operators.Expression;

/**
 * One line of an archive's table of contents.
 *
 * @param path where the object is, from {@code /}
 * @param kind what it is
 * @param description its meshes, shape, value or tag; or why it cannot be read
 */
public record Entry(String path, Kind kind, String description) {
    /** The kinds of object, each with the type that {@link Archive#read(String)} gives. */
    public enum Kind {
        /** A map, a plain group or one of an unknown type: {@code Map}. */
        GROUP,
        /** A list or tuple: {@code List}. */
        LIST,
        /** A function on meshes: {@link MeshArray}. */
        FUNCTION,
        /** {@link BlockFunction}. */
        BLOCK_FUNCTION,
        /** {@link Mesh}. */
        MESH,
        /** {@link ImaginaryBasis}. */
        BASIS,
        /** {@link Expression}. */
        OPERATOR,
        /** A scalar, a string, or an array with no meshes but indices. */
        VALUE,
        /** Another name for an object of this archive: the type of that object. */
        LINK,
        /** Something that GreenMesh does not know. In a list or map that is read, this entry stands for it. */
        UNKNOWN,
        /** Something that contradicts its layout. Reading it throws. */
        DAMAGED
    }
}
