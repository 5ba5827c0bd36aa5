package org.paleofield.benchmarks;

import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;

/** A Gaussian Markov field with a banded precision Q, from which {@link PlainGibbs} draws by a sparse Cholesky factor. */
final class BandedGaussian {

    /** Row i holds the columns from i - width to i. */
    private final double[][] band;

    private final int width;

    BandedGaussian(int size, int width) {
        this.width = width;
        band = new double[size][width + 1];
    }

    /** Adds to an entry of Q on or below the diagonal. */
    void add(int row, int column, double value) {
        band[row][column - row + width] += value;
    }

    void add(double factor, BandedGaussian other) {
        for (int i = 0; i < band.length; i++) {
            Vectors.addScaled(band[i], factor, other.band[i]);
        }
    }

    /** Q x. */
    double[] times(double[] x) {
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            for (int j = Math.max(0, i - width); j < i; j++) {
                y[i] += band[i][j - i + width] * x[j];
                y[j] += band[i][j - i + width] * x[i];
            }
            y[i] += band[i][width] * x[i];
        }
        return y;
    }

    /** A draw from N(Q^-1 b, Q^-1), which uses up Q. */
    double[] draw(double[] b, RandomStream random) {
        double[] x = new double[b.length];
        for (int i = 0; i < x.length; i++) {
            int first = Math.max(0, i - width);
            for (int j = first; j <= i; j++) {
                double rest = band[i][j - i + width]
                        - Vectors.dot(band[i], first - i + width, band[j], first - j + width, j - first);
                band[i][j - i + width] = j == i ? Math.sqrt(rest) : rest / band[j][width];
            }
            x[i] = (b[i] - Vectors.dot(band[i], first - i + width, x, first, i - first)) / band[i][width];
        }
        Vectors.addScaled(x, 1, random.normals(x.length));
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= band[i][width];
            for (int j = Math.max(0, i - width); j < i; j++) {
                x[j] -= band[i][j - i + width] * x[i];
            }
        }
        return x;
    }
}
