package org.greenmesh.linalg;

import java.nio.DoubleBuffer;

/** Copies lines of an array into a tile: as they are, or as sums and differences with their mirror images. */
final class TileReader implements TiledProduct.Line {
    private final double[] data;
    private final boolean complex;
    private final boolean folded;
    private final DoubleBuffer sums;
    private final DoubleBuffer differences;
    private final int imaginaryShift;

    TileReader(StridedVectors input, boolean folded, DoubleBuffer sums, DoubleBuffer differences, int imaginaryShift) {
        this.data = input.data;
        this.complex = input.complex;
        this.folded = folded;
        this.sums = sums;
        this.differences = differences;
        this.imaginaryShift = imaginaryShift;
    }

    @Override
    public void copy(int place, int step, int mirror, int mirrorStep, int slot, int slotStep, int count) {
        if (!folded && step == slotStep && (!complex || imaginaryShift == 1)) {
            sums.put(slot, data, place, count * step);
            return;
        }
        if (folded && complex) {
            foldComplex(place, step, mirror, mirrorStep, slot, slotStep, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            int at = slot + i * slotStep;
            double value = data[place + i * step];
            if (folded) {
                double image = data[mirror + i * mirrorStep];
                sums.put(at, value + image);
                differences.put(at, value - image);
            } else {
                sums.put(at, value);
                if (complex) {
                    sums.put(at + imaginaryShift, data[place + i * step + 1]);
                }
            }
        }
    }

    private void foldComplex(int place, int step, int mirror, int mirrorStep, int slot, int slotStep, int count) {
        for (int i = 0, p = place, q = mirror, at = slot; i < count; i++, p += step, q += mirrorStep, at += slotStep) {
            double real = data[p];
            double imaginary = data[p + 1];
            double imageReal = data[q];
            double imageImaginary = data[q + 1];
            sums.put(at, real + imageReal);
            sums.put(at + imaginaryShift, imaginary + imageImaginary);
            differences.put(at, real - imageReal);
            differences.put(at + imaginaryShift, imaginary - imageImaginary);
        }
    }
}
