package org.greenmesh.mesharray;

import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Threads;

/** Refuses arrays that hold NaN or infinity, and says where. */
final class FiniteCheck {
    private static final int PIECE = 1 << 16;

    private FiniteCheck() {}

    static void require(MeshArray array, String name) {
        requireBelow(Double.MAX_VALUE, array, name);
    }

    static void requireBelow(double limit, MeshArray array, String name) {
        if (isWithin(limit, array)) {
            return;
        }
        int[] indices = new int[array.rank()];
        do {
            Complex value = array.get(indices);
            if (!(Math.abs(value.getReal()) <= limit && Math.abs(value.getImaginary()) <= limit)) {
                throw new IllegalArgumentException(name + " is "
                        + (value.isNaN() ? "NaN" : value.isInfinite() ? "infinite" : "past the limit of " + limit)
                        + " at " + array.layout.describe(indices));
            }
        } while (array.layout.advance(indices));
    }

    private static boolean isWithin(double limit, MeshArray array) {
        double[] data = array.data;
        int parts = array.isComplex() ? 2 : 1;
        AtomicBoolean finite = new AtomicBoolean(true);
        Walk.over(array.layout, (count, p, step, b, bStep, c, cStep) -> {
            if (step == parts && count > PIECE) {
                Threads.forEach((count - 1) / PIECE + 1, piece -> {
                    int from = p + piece * PIECE * parts;
                    if (!isWithin(limit, data, from, from + Math.min(PIECE, count - piece * PIECE) * parts)) {
                        finite.set(false);
                    }
                });
                return;
            }
            for (int i = 0; i < count; i++) {
                if (!isWithin(limit, data, p + i * step, p + i * step + parts)) {
                    finite.set(false);
                }
            }
        });
        return finite.get();
    }

    private static boolean isWithin(double limit, double[] data, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!(Math.abs(data[i]) <= limit)) {
                return false;
            }
        }
        return true;
    }
}
