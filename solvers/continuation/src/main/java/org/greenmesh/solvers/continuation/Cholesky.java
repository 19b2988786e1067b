package org.greenmesh.solvers.continuation;

/** Small positive definite systems on plain arrays, for inner loops. */
final class Cholesky {
    private Cholesky() {}

    /** Solves A·x = b in place, from the lower triangle of A, which it overwrites. A pivot lost in rounding is kept from vanishing. */
    static void solve(double[][] a, double[] b) {
        int n = b.length;
        for (int i = 0; i < n; i++) {
            double[] row = a[i];
            for (int j = 0; j <= i; j++) {
                double sum = row[j];
                for (int k = 0; k < j; k++) {
                    sum -= row[k] * a[j][k];
                }
                row[j] = j < i ? sum / a[j][j] : Math.sqrt(Math.max(sum, 1e-15 * row[i]));
            }
            for (int k = 0; k < i; k++) {
                b[i] -= row[k] * b[k];
            }
            b[i] /= row[i];
        }
        for (int i = n - 1; i >= 0; i--) {
            b[i] /= a[i][i];
            for (int k = 0; k < i; k++) {
                b[k] -= a[i][k] * b[i];
            }
        }
    }

    static double dot(double[] a, double[] b) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i < a.length - 1; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd + (i < a.length ? a[i] * b[i] : 0);
    }
}
