package org.paleofield.core.model.multicore.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.math.Vectors;

/**
 * The Cholesky factor L of the levels' covariance under C_S (x) C_T (equation 12), plus independent noise. It is held as
 * the gains of a Kalman filter that meets one level at a time, so a product or a solve costs levels x cores operations.
 */
final class WalkFactor {
    private final Chronology chronology;
    private final int cores;
    /** By level and core: how the core's mean moves with the level's standardised innovation. */
    private final double[] gains;

    private final double[] innovationSds;

    /** The noise is a variance for each level, and may be zero. A singular covariance gives results that are NaN. */
    WalkFactor(Chronology chronology, DMatrixRMaj spatial, double[] stepVariances, double[] noise) {
        this.chronology = chronology;
        cores = chronology.cores();
        gains = new double[chronology.levels() * cores];
        innovationSds = new double[chronology.levels()];
        double[] covariance = new double[cores * cores];
        for (int i = 0; i < innovationSds.length; i++) {
            if (i == 0 || chronology.age(i) > chronology.age(i - 1)) {
                Vectors.addScaled(covariance, stepVariances[chronology.age(i)], spatial.data);
            }
            int c = chronology.core(i);
            double variance = covariance[c * cores + c] + noise[i];
            innovationSds[i] = Math.sqrt(variance);
            int row = i * cores;
            for (int a = 0; a < cores; a++) {
                gains[row + a] = covariance[c * cores + a] / innovationSds[i];
            }
            for (int a = 0; a < cores; a++) {
                double gain = gains[row + a];
                for (int b = 0; b < cores; b++) {
                    covariance[a * cores + b] -= gain * gains[row + b];
                }
            }
            // The core's own row again without a subtraction, whose rounding would swamp a very short next step.
            for (int a = 0; a < cores; a++) {
                double left = gains[row + a] * noise[i] / innovationSds[i];
                covariance[c * cores + a] = left;
                covariance[a * cores + c] = left;
            }
        }
    }

    /** L z. */
    double[] times(double[] z) {
        double[] means = new double[cores];
        double[] x = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            x[i] = means[chronology.core(i)] + innovationSds[i] * z[i];
            advance(means, i, z[i]);
        }
        return x;
    }

    /** L^-1 x. */
    double[] solveLower(double[] x) {
        double[] means = new double[cores];
        double[] z = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            z[i] = (x[i] - means[chronology.core(i)]) / innovationSds[i];
            advance(means, i, z[i]);
        }
        return z;
    }

    /** L^-T z. */
    double[] solveUpper(double[] z) {
        double[] later = new double[cores];
        double[] x = new double[z.length];
        for (int i = z.length - 1; i >= 0; i--) {
            x[i] = (z[i] - Vectors.dot(gains, i * cores, later, 0, cores)) / innovationSds[i];
            later[chronology.core(i)] += x[i];
        }
        return x;
    }

    /** (L L')^-1 x. */
    double[] solve(double[] x) {
        return solveUpper(solveLower(x));
    }

    /** The log density of N(0, L L'), up to a constant that depends on the number of levels alone. */
    double logDensity(double[] x) {
        double[] z = solveLower(x);
        return -Vectors.dot(z, z) / 2
                - Arrays.stream(innovationSds).map(Math::log).sum();
    }

    private void advance(double[] means, int level, double innovation) {
        for (int a = 0; a < cores; a++) {
            means[a] += gains[level * cores + a] * innovation;
        }
    }
}
