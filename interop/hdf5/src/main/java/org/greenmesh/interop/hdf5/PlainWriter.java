package org.greenmesh.interop.hdf5;

import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;

/** Encodes a scalar, a string, or rectangular nested Java arrays of them. */
final class PlainWriter {
    private static final Map<Class<?>, Class<?>> SCALARS = Map.of(
            Double.class,
            double.class,
            Float.class,
            float.class,
            Long.class,
            long.class,
            Integer.class,
            int.class,
            Short.class,
            short.class,
            Byte.class,
            byte.class,
            Boolean.class,
            boolean.class,
            String.class,
            String.class,
            Complex.class,
            Complex.class);
    private static final Map<Class<?>, Integer> SIZES =
            Map.of(double.class, 8, float.class, 4, long.class, 8, int.class, 4, short.class, 2, byte.class, 1);

    private final int[] shape;
    private final List<Object> rows;
    private final Class<?> element;
    private final Datatypes.Type type;

    private PlainWriter(Object value) {
        List<Integer> sizes = new ArrayList<>();
        Object first = value;
        for (Class<?> level = value.getClass(); level.isArray(); level = level.getComponentType()) {
            sizes.add(first == null ? 0 : Array.getLength(first));
            first = first instanceof Object[] items && items.length > 0 ? items[0] : null;
        }
        shape = sizes.stream().mapToInt(size -> size).toArray();
        element = elementType(value)
                .orElseThrow(() -> new IllegalArgumentException(
                        "a " + value.getClass().getSimpleName() + " is no number, string or array of them"));
        if (shape.length == 0) {
            rows = List.of(Array.newInstance(element, 1));
            Array.set(rows.get(0), 0, value);
        } else {
            rows = rows(value, shape);
        }
        if (rows.stream()
                .anyMatch(row ->
                        row instanceof Object[] items && Arrays.asList(items).contains(null))) {
            throw new IllegalArgumentException("an array holds null");
        }
        if (element == String.class) {
            type = Datatypes.string(1
                    + rows.stream()
                            .flatMap(row -> Arrays.stream((String[]) row))
                            .mapToInt(text -> Names.encode(text).length)
                            .max()
                            .orElse(0));
        } else if (element == Complex.class || element == boolean.class) {
            type = element == Complex.class ? Datatypes.complex() : Datatypes.bool();
        } else {
            int size = Objects.requireNonNull(SIZES.get(element));
            type = element == double.class || element == float.class ? Datatypes.real(size) : Datatypes.integer(size);
        }
    }

    static Optional<Class<?>> elementType(Object value) {
        Class<?> level = value.getClass();
        while (level.isArray()) {
            level = level.getComponentType();
        }
        return value.getClass().isArray()
                ? Optional.<Class<?>>of(level).filter(SCALARS::containsValue)
                : Optional.ofNullable(SCALARS.get(level));
    }

    /** Returns the innermost arrays, in order. */
    static List<Object> rows(Object array, int[] shape) {
        List<Object> level = List.of(array);
        for (int axis = 0; axis < shape.length; axis++) {
            if (axis > 0) {
                level = level.stream()
                        .flatMap(items -> Arrays.stream((Object[]) items))
                        .toList();
            }
            for (Object items : level) {
                if (items == null || Array.getLength(items) != shape[axis]) {
                    throw new IllegalArgumentException(
                            "an array has rows of unequal length, or a null one; store such rows as a List");
                }
            }
        }
        return level;
    }

    static DraftDataset dataset(Object value) {
        PlainWriter plain = new PlainWriter(value);
        return plain.element == Complex.class
                ? DraftDataset.ofDoubles(plain.shape, true, plain::stream)
                : new DraftDataset(plain.type, plain.longShape(), plain::stream);
    }

    static byte[] attribute(String name, Object value) {
        PlainWriter plain = new PlainWriter(value);
        double size = Arrays.stream(plain.shape).asDoubleStream().reduce(plain.type.size(), (a, b) -> a * b);
        if (!Header.fitsAttribute(size) || plain.shape.length > 32) {
            throw new IllegalArgumentException("the attribute '" + name + "' has " + (long) size + " bytes on "
                    + plain.shape.length + " axes, past the limit of 64000 bytes and 32 axes; store it as a member");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) size).order(ByteOrder.LITTLE_ENDIAN);
        plain.rows.forEach(row -> plain.encode(row, 0, Array.getLength(row), bytes));
        return Header.attribute(name, plain.type, plain.longShape(), bytes.array());
    }

    private long[] longShape() {
        return Arrays.stream(shape).asLongStream().toArray();
    }

    private void stream(Sink sink, ByteBuffer scratch) throws IOException {
        ByteBuffer buffer = type.size() > scratch.capacity() ? ByteBuffer.allocate(type.size()) : scratch.clear();
        for (Object row : rows) {
            for (int from = 0; from < Array.getLength(row); ) {
                if (buffer.remaining() < type.size()) {
                    sink.write(buffer.flip());
                    buffer.clear();
                }
                int count = Math.min(Array.getLength(row) - from, buffer.remaining() / type.size());
                encode(row, from, count, buffer);
                from += count;
            }
        }
        sink.write(buffer.flip());
    }

    private void encode(Object row, int from, int count, ByteBuffer out) {
        int end = out.position() + count * type.size();
        if (row instanceof double[] values) {
            out.asDoubleBuffer().put(values, from, count);
        } else if (row instanceof float[] values) {
            out.asFloatBuffer().put(values, from, count);
        } else if (row instanceof long[] values) {
            out.asLongBuffer().put(values, from, count);
        } else if (row instanceof int[] values) {
            out.asIntBuffer().put(values, from, count);
        } else if (row instanceof short[] values) {
            out.asShortBuffer().put(values, from, count);
        } else if (row instanceof byte[] values) {
            out.put(values, from, count);
        } else {
            for (int i = from; i < from + count; i++) {
                if (row instanceof boolean[] values) {
                    out.put((byte) (values[i] ? 1 : 0));
                } else if (row instanceof Complex[] values) {
                    out.putDouble(values[i].getReal()).putDouble(values[i].getImaginary());
                } else {
                    out.put(Arrays.copyOf(Names.encode(((String[]) row)[i]), type.size()));
                }
            }
        }
        out.position(end);
    }
}
