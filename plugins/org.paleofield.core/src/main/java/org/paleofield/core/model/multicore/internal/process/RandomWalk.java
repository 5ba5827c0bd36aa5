package org.paleofield.core.model.multicore.internal.process;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/** The process stage given kappa and C_S: the cores' departures from their modern values are N(0, C_S (x) C_T). */
public final class RandomWalk {
    private final Chronology chronology;
    private final DMatrixRMaj spatial;
    private final double[][] spatialRows;
    private final boolean related;
    private final double[] stepVariances;

    /** Made when first needed, as a move with the levels integrated out does without it. */
    private volatile @Nullable KalmanFactor factor;

    /** Unless the cores are related, C_S must be a multiple of the identity. */
    public RandomWalk(Chronology chronology, double kappa, DMatrixRMaj spatial, boolean related) {
        this.related = related && spatial.numRows > 1;
        spatialRows = Vectors.split(spatial.data, spatial.numRows);
        this.chronology = chronology;
        this.spatial = spatial;
        stepVariances = chronology.stepVariances(kappa);
    }

    public boolean related() {
        return related;
    }

    /** C_S. Not to be changed. */
    public DMatrixRMaj spatial() {
        return spatial;
    }

    /** As {@link Chronology#stepVariances} gives them. Not to be changed. */
    public double[] stepVariances() {
        return stepVariances;
    }

    /** The log density of the levels, up to a term in kappa and C_S. Adds its gradient. */
    public double logPrior(double[] levels, double[] gradient) {
        double[] white = factor().solveLower(levels);
        Vectors.addScaled(gradient, -1, factor().solveUpper(white));
        return -Vectors.dot(white, white) / 2;
    }

    /** Of the covariance K of the levels. */
    public KalmanFactor factor() {
        KalmanFactor made = factor;
        if (made == null) {
            made = withNoise(new double[chronology.levels()]);
            factor = made;
        }
        return made;
    }

    /** Of K plus these variances on the diagonal. */
    public KalmanFactor withNoise(double[] noise) {
        return related
                ? KalmanFactor.ofRelated(chronology, spatialRows, stepVariances, noise)
                : KalmanFactor.ofUnrelated(chronology, spatialRows, stepVariances, noise);
    }

    /** Draws the departures of every core at every age, given those of the levels, by kriging a free walk onto them. */
    public double[][] fill(double[] levels, RandomStream random) {
        int cores = chronology.cores();
        int ages = stepVariances.length;
        double[][] walk = free(random);
        double[] misfits = new double[levels.length];
        Arrays.setAll(misfits, i -> levels[i] - walk[chronology.age(i)][chronology.core(i)]);
        double[] weights = factor().solve(misfits);
        // A step is correlated with every level at or beyond its age, so it is corrected by the sum of their weights.
        double[][] pulls = new double[ages][];
        double[] pull = new double[cores];
        for (int t = ages - 1, i = levels.length - 1; t >= 0; t--) {
            for (; i >= 0 && chronology.age(i) == t; i--) {
                Vectors.addScaled(pull, weights[i], spatialRows[chronology.core(i)]);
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

    /** A draw from the prior, by age and core. */
    private double[][] free(RandomStream random) {
        int cores = chronology.cores();
        int ages = stepVariances.length;
        DMatrixRMaj steps = DMatrixRMaj.wrap(ages, cores, random.normals(ages * cores));
        if (related) {
            steps = Matrices.timesTranspose(steps, Cholesky.of(spatial).lower());
        }
        double[][] walk = new double[ages][cores];
        for (int t = 0; t < ages; t++) {
            double sd = Math.sqrt(stepVariances[t] * (related ? 1 : spatial.get(0, 0)));
            for (int c = 0; c < cores; c++) {
                walk[t][c] = (t == 0 ? 0 : walk[t - 1][c]) + sd * steps.data[t * cores + c];
            }
        }
        return walk;
    }
}
