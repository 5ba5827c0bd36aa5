package org.paleofield.core.model.multicore.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/** The process stage given kappa and C_S: the cores' departures from their modern values are N(0, C_S (x) C_T). */
final class Walk {
    private final Chronology chronology;
    private final DMatrixRMaj spatial;
    private final double[] stepVariances;
    private final WalkFactor factor;

    Walk(Chronology chronology, double kappa, DMatrixRMaj spatial) {
        this.chronology = chronology;
        this.spatial = spatial;
        stepVariances = chronology.stepVariances(kappa);
        factor = withNoise(new double[chronology.levels()]);
    }

    /** Of the covariance K of the levels. */
    WalkFactor factor() {
        return factor;
    }

    /** Of K plus these variances on the diagonal. */
    WalkFactor withNoise(double[] noise) {
        return new WalkFactor(chronology, spatial, stepVariances, noise);
    }

    /** Draws the departures of every core at every age, given those of the levels, by kriging a free walk onto them. */
    double[][] fill(double[] levels, RandomStream random) {
        int cores = chronology.cores();
        int ages = stepVariances.length;
        Cholesky root = Cholesky.of(spatial);
        double[][] walk = new double[ages][];
        for (int t = 0; t < ages; t++) {
            walk[t] = t == 0 ? new double[cores] : walk[t - 1].clone();
            Vectors.addScaled(walk[t], Math.sqrt(stepVariances[t]), root.times(random.normals(cores)));
        }
        double[] misfits = new double[levels.length];
        Arrays.setAll(misfits, i -> levels[i] - walk[chronology.age(i)][chronology.core(i)]);
        double[] weights = factor.solve(misfits);
        // A step is correlated with every level at or beyond its age, so it is corrected by the sum of their weights.
        double[][] pulls = new double[ages][];
        double[] pull = new double[cores];
        for (int t = ages - 1, i = levels.length - 1; t >= 0; t--) {
            for (; i >= 0 && chronology.age(i) == t; i--) {
                Vectors.addScaled(pull, weights[i], Matrices.row(spatial, chronology.core(i)));
            }
            pulls[t] = pull.clone();
        }
        double[] correction = new double[cores];
        for (int t = 0; t < ages; t++) {
            Vectors.addScaled(correction, stepVariances[t], pulls[t]);
            Vectors.addScaled(walk[t], 1, correction);
        }
        return walk;
    }
}
