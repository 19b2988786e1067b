package org.greenmesh.mesharray;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.meshgrids.Mesh;

/** Element-by-element arithmetic and maps. */
final class Elementwise {
    private Elementwise() {}

    enum Operation {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE
    }

    static MeshArray combine(Operation operation, MeshArray left, MeshArray right) {
        List<Mesh<?>> meshes = (left.rank() >= right.rank() ? left : right).meshes();
        Layout a = Broadcasting.onto(meshes, left.layout);
        Layout b = Broadcasting.onto(meshes, right.layout);
        MeshArray result = MeshArray.allocate(meshes, left.isComplex() || right.isComplex());
        Walk.over(result.layout, a, b, kernel(operation, result, left, right));
        return result;
    }

    static MeshArray combineInPlace(Operation operation, MeshArray target, MeshArray operand) {
        MeshArray source = operandFor(target, operand);
        Walk.over(target.layout, target.layout, source.layout, kernel(operation, target, target, source));
        return target;
    }

    /** Checks all that can go wrong before the target is touched, and returns the operand on the target's axes. */
    static MeshArray operandFor(MeshArray target, MeshArray operand) {
        target.requireWritable();
        Layout layout = Broadcasting.onto(target.meshes(), operand.layout);
        if (operand.isComplex() && !target.isComplex()) {
            throw new IllegalArgumentException(
                    "a real array cannot take complex values; use toComplex() on it, or real() on them");
        }
        if (operand.data == target.data
                && !(layout.placesLike(target.layout) && operand.isComplex() == target.isComplex())) {
            return operandFor(target, operand.copy());
        }
        return operand.view(layout);
    }

    static MeshArray assign(MeshArray target, MeshArray values) {
        MeshArray source = operandFor(target, values);
        Walk.over(target.layout, source.layout, copier(target, source));
        return target;
    }

    static Walk.Kernel copier(MeshArray target, MeshArray source) {
        double[] out = target.data;
        double[] in = source.data;
        int parts = target.isComplex() ? 2 : 1;
        boolean alike = source.isComplex() == target.isComplex();
        return (count, o, oStep, p, pStep, unused, unusedStep) -> {
            if (alike && oStep == parts && pStep == parts) {
                System.arraycopy(in, p, out, o, count * parts);
                return;
            }
            for (int i = 0; i < count; i++, o += oStep, p += pStep) {
                out[o] = in[p];
                if (parts == 2) {
                    out[o + 1] = alike ? in[p + 1] : 0;
                }
            }
        };
    }

    private static Walk.Kernel kernel(Operation operation, MeshArray result, MeshArray left, MeshArray right) {
        double[] out = result.data;
        double[] x = left.data;
        double[] y = right.data;
        if (!result.isComplex()) {
            return (count, o, oStep, a, aStep, b, bStep) -> {
                for (int i = 0; i < count; i++, o += oStep, a += aStep, b += bStep) {
                    out[o] = switch (operation) {
                        case ADD -> x[a] + y[b];
                        case SUBTRACT -> x[a] - y[b];
                        case MULTIPLY -> x[a] * y[b];
                        case DIVIDE -> x[a] / y[b];
                    };
                }
            };
        }
        boolean leftComplex = left.isComplex();
        boolean rightComplex = right.isComplex();
        if (leftComplex && rightComplex && operation == Operation.MULTIPLY) {
            return contiguousOr(2, general(operation, result, left, right), (count, o, oStep, a, aStep, b, bStep) -> {
                for (int i = 0; i < 2 * count; i += 2) {
                    double real = x[a + i] * y[b + i] - x[a + i + 1] * y[b + i + 1];
                    double imaginary = x[a + i] * y[b + i + 1] + x[a + i + 1] * y[b + i];
                    out[o + i] = real;
                    out[o + i + 1] = imaginary;
                }
            });
        }
        if (operation == Operation.DIVIDE && rightComplex && left.size() == 1 && !leftComplex) {
            return contiguousOr(0, general(operation, result, left, right), (count, o, oStep, a, aStep, b, bStep) -> {
                for (int i = 0; i < 2 * count; i += 2) {
                    divide(x[a], 0, y[b + i], y[b + i + 1], out, o + i);
                }
            });
        }
        return general(operation, result, left, right);
    }

    /** With constant steps the compiler can drop the checks of the indices. */
    private static Walk.Kernel contiguousOr(int leftStep, Walk.Kernel general, Walk.Kernel contiguous) {
        return (count, o, oStep, a, aStep, b, bStep) -> (oStep == 2 && aStep == leftStep && bStep == 2
                        ? contiguous
                        : general)
                .run(count, o, oStep, a, aStep, b, bStep);
    }

    private static Walk.Kernel general(Operation operation, MeshArray result, MeshArray left, MeshArray right) {
        double[] out = result.data;
        double[] x = left.data;
        double[] y = right.data;
        boolean leftComplex = left.isComplex();
        boolean rightComplex = right.isComplex();
        // Each operation has a loop of its own, which the compiler tunes to it alone.
        return switch (operation) {
            case ADD, SUBTRACT -> {
                double sign = operation == Operation.ADD ? 1 : -1;
                yield (count, o, oStep, a, aStep, b, bStep) -> {
                    for (int i = 0; i < count; i++, o += oStep, a += aStep, b += bStep) {
                        double imaginary = (leftComplex ? x[a + 1] : 0) + sign * (rightComplex ? y[b + 1] : 0);
                        out[o] = x[a] + sign * y[b];
                        out[o + 1] = imaginary;
                    }
                };
            }
            case MULTIPLY ->
                (count, o, oStep, a, aStep, b, bStep) -> {
                    for (int i = 0; i < count; i++, o += oStep, a += aStep, b += bStep) {
                        double xReal = x[a];
                        double xImaginary = leftComplex ? x[a + 1] : 0;
                        double yReal = y[b];
                        double yImaginary = rightComplex ? y[b + 1] : 0;
                        out[o] = xReal * yReal - xImaginary * yImaginary;
                        out[o + 1] = xReal * yImaginary + xImaginary * yReal;
                    }
                };
            case DIVIDE ->
                (count, o, oStep, a, aStep, b, bStep) -> {
                    for (int i = 0; i < count; i++, o += oStep, a += aStep, b += bStep) {
                        divide(x[a], leftComplex ? x[a + 1] : 0, y[b], rightComplex ? y[b + 1] : 0, out, o);
                    }
                };
        };
    }

    private static void divide(double xReal, double xImaginary, double yReal, double yImaginary, double[] out, int o) {
        double square = yReal * yReal + yImaginary * yImaginary;
        if (square > 1e-200 && square < 1e200) {
            double inverse = 1 / square;
            double real = yReal * inverse;
            double imaginary = yImaginary * inverse;
            out[o] = xReal * real + xImaginary * imaginary;
            out[o + 1] = xImaginary * real - xReal * imaginary;
        } else {
            Complex quotient = Complex.ofCartesian(xReal, xImaginary).divide(Complex.ofCartesian(yReal, yImaginary));
            out[o] = quotient.getReal();
            out[o + 1] = quotient.getImaginary();
        }
    }

    static MeshArray map(MeshArray source, UnaryOperator<Complex> function) {
        MeshArray result = MeshArray.allocate(source.meshes(), true);
        double[] out = result.data;
        Walk.over(result.layout, source.layout, (count, o, oStep, p, pStep, unused, unusedStep) -> {
            for (int i = 0; i < count; i++, o += oStep, p += pStep) {
                Complex value = function.apply(source.valueAt(p));
                out[o] = value.getReal();
                out[o + 1] = value.getImaginary();
            }
        });
        return result;
    }

    /** Maps each element's real and imaginary part to a real number. */
    static MeshArray mapToReal(MeshArray source, DoubleBinaryOperator function) {
        MeshArray result = MeshArray.allocate(source.meshes(), false);
        double[] out = result.data;
        double[] in = source.data;
        boolean complex = source.isComplex();
        Walk.over(result.layout, source.layout, (count, o, oStep, p, pStep, unused, unusedStep) -> {
            for (int i = 0; i < count; i++, o += oStep, p += pStep) {
                out[o] = function.applyAsDouble(in[p], complex ? in[p + 1] : 0);
            }
        });
        return result;
    }
}
