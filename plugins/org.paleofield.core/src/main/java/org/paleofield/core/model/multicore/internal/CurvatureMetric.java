package org.paleofield.core.model.multicore.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Metric;

/**
 * The metric [[S + B P^-1 B', B], [B', P]], with P = K^-1 + D. It lets the responses and the levels move together, and
 * follows kappa and C_S through P, while the responses' marginal precision S stays as it was found in warm-up.
 */
final class CurvatureMetric implements Metric {
    private final Information information;
    private final Cholesky marginal;
    private final Smoother smoother;

    private CurvatureMetric(Information information, Cholesky marginal, Smoother smoother) {
        this.information = information;
        this.marginal = marginal;
        this.smoother = smoother;
    }

    static CurvatureMetric of(Information information, Walk walk) {
        var smoother = new Smoother(walk, information.levels());
        DMatrixRMaj mixed = information.mixed();
        DMatrixRMaj marginal = information.responses().copy();
        if (mixed.numRows > 0) {
            var solved = new DMatrixRMaj(mixed.numCols, mixed.numRows);
            for (int a = 0; a < mixed.numCols; a++) {
                System.arraycopy(
                        smoother.solve(Matrices.column(mixed, a)), 0, solved.data, a * mixed.numRows, mixed.numRows);
            }
            CommonOps_DDRM.subtractEquals(marginal, Matrices.times(solved, mixed));
        }
        for (int a = 0; a < marginal.numRows; a++) {
            // Keeps S positive definite through the rounding of that subtraction.
            marginal.add(a, a, 1e-9 * information.responses().get(a, a));
        }
        return new CurvatureMetric(information, Cholesky.of(marginal), smoother);
    }

    CurvatureMetric following(Walk walk) {
        return new CurvatureMetric(information, marginal, new Smoother(walk, information.levels()));
    }

    /** -log det(K M) / 2: how much of the prior's volume the normal approximation keeps. */
    double logVolume() {
        double[] precisions = information.levels();
        return smoother.measurements().logDensity(new double[precisions.length])
                - (marginal.logDeterminant()
                                + Arrays.stream(precisions).map(Math::log).sum())
                        / 2;
    }

    /** D. Not to be changed. */
    double[] levelPrecisions() {
        return information.levels();
    }

    @Override
    public double[] momentum(RandomStream random) {
        double[] levels = smoother.momentum(random);
        double[] responses = marginal.times(random.normals(marginal.size()));
        Vectors.addScaled(responses, 1, Matrices.transposeTimes(information.mixed(), smoother.solve(levels)));
        return Vectors.concat(responses, levels);
    }

    @Override
    public double[] solve(double[] x) {
        double[] responses = Arrays.copyOf(x, marginal.size());
        double[] levels = smoother.solve(Arrays.copyOfRange(x, marginal.size(), x.length));
        Vectors.addScaled(responses, -1, Matrices.transposeTimes(information.mixed(), levels));
        responses = marginal.solve(responses);
        Vectors.addScaled(levels, -1, smoother.solve(Matrices.times(information.mixed(), responses)));
        return Vectors.concat(responses, levels);
    }
}
