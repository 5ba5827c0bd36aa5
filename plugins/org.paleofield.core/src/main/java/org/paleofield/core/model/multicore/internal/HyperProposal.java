package org.paleofield.core.model.multicore.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/** A random walk whose shape and size are learnt in warm-up (Andrieu and Thoms 2008, algorithm 4). */
final class HyperProposal {
    private static final double FIRST_SD = 0.2;
    /** A nugget that may be nil has a logarithm that ranges far more widely than any one step size suits. */
    private static final double NUGGET_LEAP_SD = 3;

    private final int size;
    private final double[] mean;
    private final DMatrixRMaj covariance;
    private Cholesky root;
    private double logScale;
    private int count;

    HyperProposal(double[] start) {
        size = start.length;
        mean = start.clone();
        covariance = Matrices.of(size, size, (a, b) -> a == b ? FIRST_SD * FIRST_SD : 0);
        root = Cholesky.of(covariance);
    }

    double[] step(double[] from, RandomStream random) {
        double[] to = from.clone();
        Vectors.addScaled(to, Math.exp(logScale), root.times(random.normals(size)));
        return to;
    }

    /** Changes the last hyperparameter alone. */
    static double[] leap(double[] from, RandomStream random) {
        double[] to = from.clone();
        to[to.length - 1] += NUGGET_LEAP_SD * random.normal();
        return to;
    }

    void learn(double[] logs, double acceptance) {
        count++;
        logScale += (acceptance - (size == 1 ? 0.44 : 0.27)) * Math.pow(count + 4, -0.6);
        // Twice the rate of a plain average, so that the approach to the posterior is forgotten.
        double rate = 2.0 / (count + 20);
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                double product = (logs[a] - mean[a]) * (logs[b] - mean[b]) + (a == b ? 1e-6 : 0);
                covariance.add(a, b, rate * (product - covariance.get(a, b)));
            }
        }
        Arrays.setAll(mean, a -> mean[a] + rate * (logs[a] - mean[a]));
        root = Cholesky.of(covariance);
    }
}
