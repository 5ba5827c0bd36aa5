package org.paleofield.core.model.multicore.internal.sampler;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.StudentProposal;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.ChainState;

/**
 * A random walk whose shape and size are learnt in warm-up (Andrieu and Thoms 2008, algorithm 4), and a t distribution of
 * the same shape for proposals that do not depend on the present point.
 */
final class AdaptiveProposal {
    private static final double FIRST_SD = 0.2;
    private static final double DEGREES_OF_FREEDOM = 5;

    private final int size;
    private final double[] mean;
    private final DMatrixRMaj covariance;
    private Cholesky root;
    private double logScale;
    private int count;

    AdaptiveProposal(double[] start) {
        size = start.length;
        mean = start.clone();
        covariance = Matrices.of(size, size, (a, b) -> a == b ? FIRST_SD * FIRST_SD : 0);
        root = Cholesky.of(covariance);
    }

    double[] step(double[] from, RandomStream random) {
        return Vectors.plus(from, Math.exp(logScale), root.times(random.normals(size)));
    }

    double[] fresh(RandomStream random) {
        double[] point = mean.clone();
        double length = StudentProposal.scale(DEGREES_OF_FREEDOM, random);
        Vectors.addScaled(point, length, root.times(random.normals(size)));
        return point;
    }

    /** The log density of {@link #fresh}, up to a constant. */
    double logFresh(double[] point) {
        double[] offset = Vectors.plus(point, -1, mean);
        double[] standard = root.solveLower(offset);
        return -(DEGREES_OF_FREEDOM + size) / 2 * Math.log1p(Vectors.dot(standard, standard) / DEGREES_OF_FREEDOM);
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

    void checkpoint(ChainState saved) {
        saved.fill(mean);
        saved.fill(covariance.data);
        logScale = saved.of(logScale);
        count = saved.of(count);
        if (saved.isRestoring()) {
            root = Cholesky.of(covariance);
        }
    }
}
