package org.greenmesh.mesharray;

/** Sums and norms over all elements. */
final class Reductions {
    private Reductions() {}

    /** Sums the real parts with Neumaier's compensation, so that the error does not grow with the size. */
    static double sumReal(MeshArray array) {
        double[] data = array.data;
        double[] total = new double[2];
        Walk.over(array.layout, (count, p, step, b, bStep, c, cStep) -> {
            double sum = total[0];
            double lost = total[1];
            for (int i = 0; i < count; i++, p += step) {
                double next = sum + data[p];
                lost += Math.abs(sum) >= Math.abs(data[p]) ? (sum - next) + data[p] : (data[p] - next) + sum;
                sum = next;
            }
            total[0] = sum;
            total[1] = lost;
        });
        return Double.isFinite(total[0]) ? total[0] + total[1] : total[0];
    }

    static double maxAbs(MeshArray array) {
        return fold(array, 0, (max, real, imaginary) -> Math.max(max, modulus(real, imaginary)));
    }

    static double sumAbs(MeshArray array) {
        return fold(array, 0, (sum, real, imaginary) -> sum + modulus(real, imaginary));
    }

    static double norm(MeshArray array) {
        double scale = maxAbs(array);
        if (scale == 0 || !Double.isFinite(scale)) {
            return scale;
        }
        return scale
                * Math.sqrt(fold(array, 0, (sum, x, y) -> sum + (x / scale) * (x / scale) + (y / scale) * (y / scale)));
    }

    static double modulus(double real, double imaginary) {
        double square = real * real + imaginary * imaginary;
        return square > 1e-280 && square < 1e280 ? Math.sqrt(square) : Math.hypot(real, imaginary);
    }

    interface Step {
        double next(double state, double real, double imaginary);
    }

    static double fold(MeshArray array, double initial, Step function) {
        double[] data = array.data;
        boolean complex = array.isComplex();
        double[] result = {initial};
        Walk.over(array.layout, (count, p, step, b, bStep, c, cStep) -> {
            double state = result[0];
            for (int i = 0; i < count; i++, p += step) {
                state = function.next(state, data[p], complex ? data[p + 1] : 0);
            }
            result[0] = state;
        });
        return result[0];
    }
}
