package org.greenmesh.interop.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Memory;

/** Reads a dataset or attribute as a boxed scalar, or as nested Java arrays. */
final class PlainReader {
    private PlainReader() {}

    static Object read(Node node) {
        DatasetBase dataset = node.dataset();
        if (Element.of(dataset.getDataType()).isPresent()) {
            Numbers numbers = Numbers.of(node);
            requireMemory(numbers.shape, numbers.complex ? 56 : numbers.shape.length > 1 ? 16 : 8);
            if (numbers.complex || numbers.element.floating()) {
                return nested(floating(numbers.readAll(), numbers.complex, numbers.element), numbers.shape);
            }
        }
        elementType(node, dataset.getDataType());
        requireMemory(
                dataset.getDimensions(),
                2.0 * dataset.getDataType().getSize() + (dataset.getJavaType() == String.class ? 48 : 8));
        return decode(node, dataset.getDataType(), dataset.getDimensions(), bytes(node));
    }

    static Object read(Node owner, Attribute attribute) {
        requireMemory(attribute.getDimensions(), 56);
        return decode(
                owner,
                attribute.getDataType(),
                attribute.getDimensions(),
                attribute.isEmpty() ? ByteBuffer.allocate(0) : attribute.getBuffer());
    }

    /** Returns all bytes of a dataset. */
    static ByteBuffer bytes(Node node) {
        DatasetBase dataset = node.dataset();
        if (dataset.getSize() == 0) {
            return ByteBuffer.allocate(0);
        }
        if (dataset.getSizeInBytes() > Integer.MAX_VALUE - 8) {
            throw node.error("over 2 GiB can be read only as a MeshArray");
        }
        Memory.require(2.0 * dataset.getSizeInBytes(), "the dataset");
        Chunks chunks = new Chunks(node);
        if (chunks.hasGaps()) {
            throw node.unknown("it was written only in part, and can be read only as a MeshArray");
        }
        return chunks.assemble();
    }

    private static void requireMemory(int[] shape, double bytesEach) {
        double count = 1;
        double headers = 0;
        for (int size : shape) {
            headers += 24 * count;
            count *= size;
        }
        Memory.require(count * bytesEach + headers, "an array of shape " + Arrays.toString(shape));
    }

    /** Returns the Java type of an element, which for unsigned integers is the next wider one. */
    static Class<?> elementType(Node node, DataType type) {
        if (type instanceof StringData || (type instanceof VariableLength text && text.isVariableLengthString())) {
            return String.class;
        }
        if (type instanceof EnumDataType choice) {
            return choice.getSize() == 1 && choice.getEnumMapping().equals(Map.of(0, "FALSE", 1, "TRUE"))
                    ? boolean.class
                    : String.class;
        }
        Element element = Element.of(type)
                .orElseThrow(() -> node.unknown("its elements are of an unknown kind, HDF5's "
                        + type.getClass().getSimpleName()));
        if (element.floating()) {
            return element.paired() ? Complex.class : element.size() == 8 ? double.class : float.class;
        }
        return switch (element.signed() ? element.size() : 2 * element.size()) {
            case 1 -> byte.class;
            case 2 -> short.class;
            case 4 -> int.class;
            default -> long.class;
        };
    }

    private static Object decode(Node node, DataType type, int[] shape, ByteBuffer stored) {
        Class<?> kind = elementType(node, type);
        int count = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        if (count > 0 && !stored.hasRemaining()) {
            throw node.unknown("it has neither a shape nor a value");
        }
        Optional<Element> number = Element.of(type);
        ByteBuffer bytes = stored.slice().order(number.map(Element::order).orElse(ByteOrder.LITTLE_ENDIAN));
        if (number.isPresent() && number.get().floating()) {
            Element element = number.get();
            double[] values = new double[element.paired() ? 2 * count : count];
            Arrays.setAll(values, i -> element.real(bytes, i * element.size()));
            return nested(floating(values, element.paired(), element), shape);
        }
        if (kind == String.class && !(type instanceof StringData) && count > 0) {
            return nested(DatasetReader.readDataset(type, bytes, count, node.storage), shape);
        }
        Object flat = Array.newInstance(kind, count);
        for (int i = 0; i < count; i++) {
            int offset = i * type.getSize();
            if (type instanceof StringData text) {
                Array.set(flat, i, string(bytes.slice(offset, type.getSize()), text));
            } else if (kind == boolean.class) {
                Array.setBoolean(flat, i, bytes.get(offset) != 0);
            } else {
                setWhole(flat, i, number.orElseThrow().whole(bytes, offset));
            }
        }
        return nested(flat, shape);
    }

    private static void setWhole(Object flat, int i, long value) {
        if (flat instanceof long[] longs) {
            longs[i] = value;
        } else if (flat instanceof int[] ints) {
            ints[i] = (int) value;
        } else if (flat instanceof short[] shorts) {
            shorts[i] = (short) value;
        } else {
            ((byte[]) flat)[i] = (byte) value;
        }
    }

    /** A string that fills its field has no terminator. Writers that claim ASCII often mean UTF-8. */
    private static String string(ByteBuffer field, StringData type) {
        int length = 0;
        while (length < field.limit() && field.get(length) != 0) {
            length++;
        }
        String text = StandardCharsets.UTF_8.decode(field.limit(length)).toString();
        return type.getPaddingType() == StringData.PaddingType.SPACE_PADDED ? text.stripTrailing() : text;
    }

    private static Object floating(double[] values, boolean complex, Element element) {
        if (complex) {
            return IntStream.range(0, values.length / 2)
                    .mapToObj(i -> Complex.ofCartesian(values[2 * i], values[2 * i + 1]))
                    .toArray(Complex[]::new);
        }
        if (element.size() == 8) {
            return values;
        }
        float[] narrow = new float[values.length];
        for (int i = 0; i < narrow.length; i++) {
            narrow[i] = (float) values[i];
        }
        return narrow;
    }

    private static Object nested(Object flat, int[] shape) {
        if (shape.length < 2) {
            return shape.length == 0 ? Array.get(flat, 0) : flat;
        }
        Object result = Array.newInstance(flat.getClass().getComponentType(), shape);
        int next = 0;
        for (Object row : PlainWriter.rows(result, shape)) {
            System.arraycopy(flat, next, row, 0, Array.getLength(row));
            next += Array.getLength(row);
        }
        return result;
    }
}
