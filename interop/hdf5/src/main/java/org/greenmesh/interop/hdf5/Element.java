package org.greenmesh.interop.hdf5;

import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** How a number is stored. If {@code paired}, two of them make the compound that h5py uses for a complex number. */
record Element(boolean floating, boolean signed, int size, ByteOrder order, boolean paired) {
    private static final Set<List<String>> PARTS =
            Set.of(List.of("r", "i"), List.of("re", "im"), List.of("real", "imag"));

    static Optional<Element> of(DataType type) {
        int size = type.getSize();
        if (type instanceof FloatingPoint real
                && (size == 8 || size == 4)
                && real.getMantissaSize() == (size == 8 ? 52 : 23)) {
            return Optional.of(new Element(true, true, size, real.getByteOrder(), false));
        }
        if (type instanceof FixedPoint whole
                && Set.of(1, 2, 4, 8).contains(size)
                && whole.getBitPrecision() == 8 * size) {
            return Optional.of(new Element(false, whole.isSigned(), size, whole.getByteOrder(), false));
        }
        if (type instanceof CompoundDataType compound) {
            List<CompoundDataType.CompoundDataMember> parts = compound.getMembers();
            if (PARTS.contains(parts.stream()
                    .map(CompoundDataType.CompoundDataMember::getName)
                    .toList())) {
                Optional<Element> first = of(parts.get(0).getDataType());
                return first.filter(part -> part.floating
                                && !part.paired
                                && size == 2 * part.size
                                && parts.get(1).getOffset() == part.size
                                && first.equals(of(parts.get(1).getDataType())))
                        .map(part -> new Element(true, true, part.size, part.order, true));
            }
        }
        return Optional.empty();
    }

    /** Reads at a byte offset, from a buffer that has this order. */
    double real(ByteBuffer bytes, int offset) {
        return !floating ? (double) whole(bytes, offset) : size == 8 ? bytes.getDouble(offset) : bytes.getFloat(offset);
    }

    long whole(ByteBuffer bytes, int offset) {
        long value = switch (size) {
            case 1 -> bytes.get(offset);
            case 2 -> bytes.getShort(offset);
            case 4 -> bytes.getInt(offset);
            default -> bytes.getLong(offset);
        };
        if (!signed && size == 8 && value < 0) {
            throw new IllegalArgumentException(
                    "the integer " + Long.toUnsignedString(value) + " is too large for a long");
        }
        return signed ? value : value & (-1L >>> (64 - 8 * size));
    }
}
