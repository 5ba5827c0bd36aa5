package org.paleofield.core.model.multicore.internal.sampler;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Metric;
import org.paleofield.core.model.multicore.internal.process.RandomWalk;

/**
 * The metric [[S + B P^-1 B', B], [B', P]], with P = K^-1 + D. It lets the responses and the levels move together, and
 * follows kappa and C_S through P, while the responses' marginal precision S stays as it was found in warm-up.
 *
 * @param marginal of S
 * @param rows of B', apart, as only then are their multiples added with vector instructions
 */
record JointMetric(JointCurvature information, Cholesky marginal, KalmanSmoother smoother, double[][] rows)
        implements Metric {

    static JointMetric of(JointCurvature information, RandomWalk walk) {
        var smoother = new KalmanSmoother(walk, information.levels());
        DMatrixRMaj mixed = information.mixed();
        DMatrixRMaj marginal = information.responses().copy();
        var solved = new DMatrixRMaj(mixed.numCols, mixed.numRows);
        for (int a = 0; a < mixed.numCols; a++) {
            System.arraycopy(
                    smoother.solve(Matrices.column(mixed, a)), 0, solved.data, a * mixed.numRows, mixed.numRows);
        }
        CommonOps_DDRM.subtractEquals(marginal, Matrices.times(solved, mixed));
        for (int a = 0; a < marginal.numRows; a++) {
            // Keeps S positive definite through the rounding of that subtraction.
            marginal.add(a, a, 1e-9 * information.responses().get(a, a));
        }
        return new JointMetric(information, Cholesky.of(marginal), smoother, Vectors.split(mixed.data, mixed.numRows));
    }

    /** With the smoother of another walk. */
    JointMetric following(KalmanSmoother other) {
        return new JointMetric(information, marginal, other, rows);
    }

    /** -log det(K M) / 2: how much of the prior's volume the normal approximation keeps. */
    double logVolume() {
        double[] precisions = information.levels();
        return smoother.measurements().logDensity(new double[precisions.length])
                - (marginal.logDeterminant()
                                + Arrays.stream(precisions).map(Math::log).sum())
                        / 2;
    }

    @Override
    public double[] momentum(RandomStream random) {
        double[] levels = smoother.momentum(random);
        double[] responses = marginal.times(random.normals(marginal.size()));
        addMixed(responses, 1, smoother.solve(levels));
        return Vectors.concat(responses, levels);
    }

    @Override
    public double[] solve(double[] x) {
        double[] responses = Arrays.copyOf(x, marginal.size());
        double[] levels = smoother.solve(Arrays.copyOfRange(x, marginal.size(), x.length));
        addMixed(responses, -1, levels);
        responses = marginal.solve(responses);
        double[] pulls = new double[levels.length];
        for (int i = 0; i < pulls.length; i++) {
            pulls[i] = Vectors.dot(rows[i], responses);
        }
        Vectors.addScaled(levels, -1, smoother.solve(pulls));
        return Vectors.concat(responses, levels);
    }

    /** Adds sign B x. */
    private void addMixed(double[] target, double sign, double[] x) {
        for (int i = 0; i < x.length; i++) {
            Vectors.addScaled(target, sign * x[i], rows[i]);
        }
    }
}
