package org.greenmesh.interop.hdf5;

import io.jhdf.BufferBuilder;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** HDF5's datatype messages, of which jhdf writes only numbers and strings of one kind. */
final class Datatypes {
    private Datatypes() {}

    /** An encoded datatype, and the bytes that an element takes. */
    @SuppressWarnings("ArrayRecordComponent")
    record Type(byte[] message, int size) {}

    record Field(String name, int offset, Type type) {}

    private static BufferBuilder start(int version, int typeClass, int bits, int size) {
        return new BufferBuilder()
                .writeInt(typeClass | version << 4 | bits << 8)
                .writeInt(size);
    }

    private static Type finish(BufferBuilder message, int size) {
        return new Type(message.build().array(), size);
    }

    static Type integer(int size) {
        return number(new Element(false, true, size, ByteOrder.LITTLE_ENDIAN, false));
    }

    static Type real(int size) {
        return number(new Element(true, true, size, ByteOrder.LITTLE_ENDIAN, false));
    }

    private static Type number(Element element) {
        int size = element.size();
        int order = element.order().equals(ByteOrder.BIG_ENDIAN) ? 1 : 0;
        if (!element.floating()) {
            return finish(
                    start(1, 0, order | (element.signed() ? 8 : 0), size)
                            .writeShort(0)
                            .writeShort(8 * size),
                    size);
        }
        int mantissa = size == 8 ? 52 : 23;
        int exponent = 8 * size - 1 - mantissa;
        return finish(
                start(1, 1, order | 0x20 | (8 * size - 1) << 8, size)
                        .writeShort(0)
                        .writeShort(8 * size)
                        .writeByte(mantissa)
                        .writeByte(exponent)
                        .writeByte(0)
                        .writeByte(mantissa)
                        .writeInt((1 << (exponent - 1)) - 1),
                size);
    }

    /** A NUL-terminated UTF-8 string. */
    static Type string(int size) {
        return finish(start(1, 3, 0x10, size), size);
    }

    static Type bool() {
        return enumeration(integer(1), Map.of(0, "FALSE", 1, "TRUE"));
    }

    private static Type enumeration(Type base, Map<Integer, String> names) {
        Map<Integer, String> sorted = new TreeMap<>(names);
        BufferBuilder message = start(1, 8, names.size(), base.size()).writeBytes(base.message());
        sorted.values().forEach(name -> message.writeBytes(padded(name)));
        sorted.keySet().forEach(message::writeByte);
        return finish(message, base.size());
    }

    static Type array(Type base, int... shape) {
        int size = Arrays.stream(shape).reduce(base.size(), Math::multiplyExact);
        BufferBuilder message = start(2, 10, 0, size).writeInt(shape.length);
        Arrays.stream(shape).forEach(message::writeInt);
        IntStream.range(0, shape.length).forEach(message::writeInt);
        return finish(message.writeBytes(base.message()), size);
    }

    static Type compound(int size, List<Field> fields) {
        BufferBuilder message = start(2, 6, fields.size(), size);
        fields.forEach(field -> message.writeBytes(padded(field.name()))
                .writeInt(field.offset())
                .writeBytes(field.type().message()));
        return finish(message, size);
    }

    /** h5py's complex number, for attributes, which cannot carry a mark of their own. */
    static Type complex() {
        return compound(16, List.of(new Field("r", 0, real(8)), new Field("i", 8, real(8))));
    }

    private static byte[] padded(String name) {
        byte[] bytes = Names.encode(name);
        return Arrays.copyOf(bytes, (bytes.length / 8 + 1) * 8);
    }

    /** Encodes a type that jhdf has read, or refuses if it cannot be sure to get the same again. */
    static Type of(DataType type) {
        if ((type instanceof FixedPoint || type instanceof FloatingPoint)
                && Element.of(type).isPresent()) {
            return number(Element.of(type).get());
        }
        if (type instanceof StringData text) {
            return finish(
                    start(1, 3, padding(text.getPaddingType()) | charset(text.getCharset()) << 4, type.getSize()),
                    type.getSize());
        }
        if (type instanceof VariableLength run) {
            int bits = run.isVariableLengthString()
                    ? 1 | padding(run.getPaddingType()) << 4 | charset(run.getEncoding()) << 8
                    : 0;
            return finish(
                    start(2, 9, bits, type.getSize())
                            .writeBytes(of(run.getParent()).message()),
                    type.getSize());
        }
        if (type instanceof EnumDataType choice && choice.getSize() == 1) {
            return enumeration(of(choice.getBaseType()), choice.getEnumMapping());
        }
        if (type instanceof ArrayDataType items) {
            return array(of(items.getBaseType()), items.getArrayTypeDimensions());
        }
        if (type instanceof CompoundDataType record
                && record.getMembers().stream()
                        .allMatch(
                                member -> member.getDimensionSize() == null || member.getDimensionSize().length == 0)) {
            return compound(
                    type.getSize(),
                    record.getMembers().stream()
                            .map(member -> new Field(member.getName(), member.getOffset(), of(member.getDataType())))
                            .toList());
        }
        throw new IllegalArgumentException(
                "its type, HDF5's " + type.getClass().getSimpleName() + ", cannot be written");
    }

    private static int charset(Charset charset) {
        return charset.equals(StandardCharsets.UTF_8) ? 1 : 0;
    }

    private static int padding(StringData.PaddingType padding) {
        return switch (padding) {
            case NULL_TERMINATED -> 0;
            case NULL_PADDED -> 1;
            case SPACE_PADDED -> 2;
        };
    }
}
