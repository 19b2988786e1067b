package org.greenmesh.solvers.impurity;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Generator;

/** The one-body matrix of a bath as a linear function of its parameters, with the impurity's rows first. */
final class OneBodyBath {
    final int impurity;
    final int size;
    /** The entries that each parameter multiplies. */
    final List<List<Entry>> entries = new ArrayList<>();

    record Entry(int row, int column, Complex value) {}

    OneBodyBath(BathShape shape) {
        List<Generator> psi = Stream.concat(
                        shape.phase().spinor(0, shape.orbitals()).stream(),
                        shape.phase().spinor(shape.orbitals(), shape.sites()).stream())
                .toList();
        impurity = shape.phase().size(shape.orbitals());
        size = psi.size();
        for (Expression<Complex> term : shape.terms()) {
            Matrix matrix = Terms.oneBody(term, psi);
            entries.add(IntStream.range(0, size * size)
                    .mapToObj(e -> new Entry(e / size, e % size, matrix.get(e / size, e % size)))
                    .filter(entry -> entry.value.abs() > 0)
                    .toList());
        }
    }

    Matrix at(double[] parameters) {
        double[] matrix = new double[2 * size * size];
        for (int k = 0; k < parameters.length; k++) {
            for (Entry entry : entries.get(k)) {
                matrix[2 * (entry.row * size + entry.column)] += parameters[k] * entry.value.getReal();
                matrix[2 * (entry.row * size + entry.column) + 1] += parameters[k] * entry.value.getImaginary();
            }
        }
        return Matrix.copyOf(size, size, matrix);
    }
}
