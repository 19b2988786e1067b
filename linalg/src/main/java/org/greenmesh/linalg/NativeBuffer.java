package org.greenmesh.linalg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;

/** Aligned doubles outside the heap, which BLAS reads without a copy. The garbage collector frees them. */
record NativeBuffer(DoubleBuffer doubles, DoublePointer pointer) {
    private static final int ALIGNMENT = 64;

    static NativeBuffer allocate(int length) {
        Natives.require();
        if (length > Integer.MAX_VALUE / Double.BYTES - 2 * ALIGNMENT) {
            throw new IllegalArgumentException(
                    "a prepared matrix of " + length + " entries is past the limit of 2 GiB");
        }
        DoubleBuffer doubles = ByteBuffer.allocateDirect(length * Double.BYTES + 2 * ALIGNMENT)
                .alignedSlice(ALIGNMENT)
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
        return new NativeBuffer(doubles, new DoublePointer(doubles));
    }

    static NativeBuffer of(int rows, int columns, Matrix.RealEntries entries) {
        NativeBuffer buffer = allocate(rows * columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                buffer.doubles.put(i * columns + j, entries.at(i, j));
            }
        }
        return buffer;
    }
}
