package org.paleofield.core.model.multicore.internal.process;

import org.paleofield.core.internal.math.Vectors;

/**
 * The Cholesky factor L of the levels' covariance under C_S (x) C_T (equation 12), plus independent noise. It is held as
 * the gains of a Kalman filter that meets one level at a time. For related cores, making it costs levels x cores^2 / 2
 * multiplications, and a product or a solve levels x cores; for unrelated ones, that is ages x cores, and levels.
 */
public final class KalmanFactor {
    private final Chronology chronology;
    /** How many cores a level tells about: all, or its own. */
    private final int width;
    /** By level and such core: how the core's mean moves with the level's standardised innovation. */
    private final double[] gains;

    private final double[] inverseSds;

    private KalmanFactor(Chronology chronology, int width) {
        this.chronology = chronology;
        this.width = width;
        gains = new double[chronology.levels() * width];
        inverseSds = new double[chronology.levels()];
    }

    /** The noise is a variance for each level, and may be zero. A singular covariance gives results that are NaN. */
    static KalmanFactor ofRelated(Chronology chronology, double[][] spatial, double[] stepVariances, double[] noise) {
        int cores = chronology.cores();
        var factor = new KalmanFactor(chronology, cores);
        // The lower triangle, which always includes the step to the next level.
        double[][] covariance = new double[cores][];
        for (int a = 0; a < cores; a++) {
            covariance[a] = new double[a + 1];
            for (int b = 0; b <= a; b++) {
                covariance[a][b] = stepVariances[0] * spatial[a][b];
            }
        }
        double[] gain = new double[cores];
        for (int i = 0; i < noise.length; i++) {
            int c = chronology.core(i);
            double inverseSd = 1 / Math.sqrt(covariance[c][c] + noise[i]);
            factor.inverseSds[i] = inverseSd;
            for (int a = 0; a < cores; a++) {
                gain[a] = inverseSd * (a < c ? covariance[c][a] : covariance[a][c]);
                factor.gains[i * cores + a] = gain[a];
            }
            boolean moves = i + 1 < noise.length && chronology.age(i + 1) > chronology.age(i);
            double step = moves ? stepVariances[chronology.age(i + 1)] : 0;
            for (int a = 0; a < cores; a++) {
                update(covariance[a], gain[a], gain, step, spatial[a]);
            }
            // The core's own row again without a subtraction, whose rounding would swamp a very short next step.
            for (int a = 0; a < cores; a++) {
                covariance[Math.max(a, c)][Math.min(a, c)] = gain[a] * noise[i] * inverseSd + step * spatial[c][a];
            }
        }
        return factor;
    }

    /** For a diagonal C_S. */
    static KalmanFactor ofUnrelated(Chronology chronology, double[][] spatial, double[] stepVariances, double[] noise) {
        var factor = new KalmanFactor(chronology, 1);
        for (int c = 0; c < chronology.cores(); c++) {
            double variance = 0;
            int t = 0;
            for (int i : chronology.levelsOf(c)) {
                for (; t <= chronology.age(i); t++) {
                    variance += stepVariances[t] * spatial[c][c];
                }
                factor.inverseSds[i] = 1 / Math.sqrt(variance + noise[i]);
                factor.gains[i] = variance * factor.inverseSds[i];
                variance *= noise[i] / (variance + noise[i]);
            }
        }
        return factor;
    }

    /** L z. */
    public double[] times(double[] z) {
        double[] means = new double[chronology.cores()];
        double[] x = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            x[i] = means[chronology.core(i)] + z[i] / inverseSds[i];
            advance(means, i, z[i]);
        }
        return x;
    }

    /** L^-1 x. */
    public double[] solveLower(double[] x) {
        double[] means = new double[chronology.cores()];
        double[] z = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            z[i] = (x[i] - means[chronology.core(i)]) * inverseSds[i];
            advance(means, i, z[i]);
        }
        return z;
    }

    /** L^-T z. */
    public double[] solveUpper(double[] z) {
        double[] later = new double[chronology.cores()];
        double[] x = new double[z.length];
        for (int i = z.length - 1; i >= 0; i--) {
            x[i] = (z[i] - Vectors.dot(gains, i * width, later, firstCore(i), width)) * inverseSds[i];
            later[chronology.core(i)] += x[i];
        }
        return x;
    }

    /** (L L')^-1 x. */
    public double[] solve(double[] x) {
        return solveUpper(solveLower(x));
    }

    /** The log density of N(0, L L'), up to a constant that depends on the number of levels alone. */
    public double logDensity(double[] x) {
        double[] z = solveLower(x);
        double sum = -Vectors.dot(z, z) / 2;
        double product = 1;
        for (double inverseSd : inverseSds) {
            product *= inverseSd;
            if (product < 1e-100 || product > 1e100) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum + Math.log(product);
    }

    private static void update(double[] row, double own, double[] gain, double step, double[] spatial) {
        for (int b = 0; b < row.length; b++) {
            row[b] = row[b] - own * gain[b] + step * spatial[b];
        }
    }

    private void advance(double[] means, int level, double innovation) {
        int first = firstCore(level);
        for (int a = 0; a < width; a++) {
            means[first + a] += gains[level * width + a] * innovation;
        }
    }

    private int firstCore(int level) {
        return width == 1 ? chronology.core(level) : 0;
    }
}
