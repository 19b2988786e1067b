package org.greenmesh.linalg;

import java.nio.DoubleBuffer;

/** Combines the products of a tile with the two blocks, and writes lines of the result into an array. */
final class TileWriter implements TiledProduct.Line {
    private final double[] data;
    private final boolean complex;
    private final boolean folded;
    private final boolean single;
    private final int imaginaryShift;
    private final DoubleBuffer first;
    private final DoubleBuffer second;
    private final Phase firstPhase;
    private final Phase secondPhase;

    /** Multiplication by 1 or i without a branch: each part of the result is a factor times one lane. */
    private record Phase(double realFactor, int realShift, double imaginaryFactor, int imaginaryShift) {
        static Phase of(boolean imaginaryBlock, boolean complexInput, int shift) {
            if (complexInput) {
                return imaginaryBlock ? new Phase(-1, shift, 1, 0) : new Phase(1, 0, 1, shift);
            }
            return imaginaryBlock ? new Phase(0, 0, 1, 0) : new Phase(1, 0, 0, 0);
        }
    }

    TileWriter(
            BatchedProduct product,
            boolean complexInput,
            StridedVectors output,
            DoubleBuffer first,
            DoubleBuffer second,
            int imaginaryShift) {
        this.data = output.data;
        this.complex = output.complex;
        this.folded = product.folded;
        this.single = product.second == null;
        this.imaginaryShift = imaginaryShift;
        this.first = first;
        this.second = second;
        this.firstPhase = Phase.of(product.first.imaginary(), complexInput, imaginaryShift);
        this.secondPhase = Phase.of(product.second != null && product.second.imaginary(), complexInput, imaginaryShift);
    }

    @Override
    public void copy(int place, int step, int mirror, int mirrorStep, int slot, int slotStep, int count) {
        if (single) {
            copySingle(place, step, slot, slotStep, count);
        } else if (complex) {
            combineComplex(place, step, mirror, mirrorStep, slot, slotStep, count);
        } else {
            for (int i = 0; i < count; i++) {
                double a = first.get(slot + i * slotStep);
                double b = second.get(slot + i * slotStep);
                data[place + i * step] = a + b;
                data[mirror + i * mirrorStep] = a - b;
            }
        }
    }

    private void copySingle(int place, int step, int slot, int slotStep, int count) {
        if (step == slotStep && (!complex || imaginaryShift == 1)) {
            first.get(slot, data, place, count * step);
            return;
        }
        for (int i = 0; i < count; i++) {
            data[place + i * step] = first.get(slot + i * slotStep);
            if (complex) {
                data[place + i * step + 1] = first.get(slot + i * slotStep + imaginaryShift);
            }
        }
    }

    private void combineComplex(int place, int step, int mirror, int mirrorStep, int slot, int slotStep, int count) {
        Phase a = firstPhase;
        Phase b = secondPhase;
        for (int i = 0, p = place, q = mirror, at = slot; i < count; i++, p += step, q += mirrorStep, at += slotStep) {
            double aReal = a.realFactor * first.get(at + a.realShift);
            double aImaginary = a.imaginaryFactor * first.get(at + a.imaginaryShift);
            double bReal = b.realFactor * second.get(at + b.realShift);
            double bImaginary = b.imaginaryFactor * second.get(at + b.imaginaryShift);
            data[p] = aReal + bReal;
            data[p + 1] = aImaginary + bImaginary;
            if (folded) {
                data[q] = aReal - bReal;
                data[q + 1] = aImaginary - bImaginary;
            }
        }
    }
}
