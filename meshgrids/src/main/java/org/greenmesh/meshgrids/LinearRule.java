package org.greenmesh.meshgrids;

import java.util.Arrays;

/** Straight lines between neighbours: the trapezoidal rule, and three-point derivatives. All are of second order. */
enum LinearRule implements GridRule {
    INSTANCE;

    @Override
    public double[] edges(double[] x) {
        return x.clone();
    }

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public double weight(double[] x, int position) {
        requireTwo(x, "an integral");
        return (x[Math.min(position + 1, x.length - 1)] - x[Math.max(position - 1, 0)]) / 2;
    }

    @Override
    public Terms interpolation(double[] x, double point) {
        int found = Arrays.binarySearch(x, point);
        if (found >= 0) {
            return new Terms(found, 1);
        }
        int left = -found - 2;
        double fraction = (point - x[left]) / (x[left + 1] - x[left]);
        return new Terms(left, 1 - fraction, fraction);
    }

    @Override
    public Terms derivative(double[] x, int position) {
        requireTwo(x, "a derivative");
        if (x.length == 2) {
            return new Terms(0, -1 / (x[1] - x[0]), 1 / (x[1] - x[0]));
        }
        int first = Math.max(0, Math.min(position - 1, x.length - 3));
        double[] weights = new double[3];
        for (int j = 0; j < 3; j++) {
            double own = x[first + j];
            double a = x[first + (j + 1) % 3];
            double b = x[first + (j + 2) % 3];
            weights[j] = ((x[position] - a) + (x[position] - b)) / (own - a) / (own - b);
        }
        return new Terms(first, weights);
    }

    private static void requireTwo(double[] x, String what) {
        if (x.length < 2) {
            throw new IllegalArgumentException(what + " needs a grid of at least 2 points");
        }
    }

    @Override
    public String toString() {
        return "linear";
    }
}
