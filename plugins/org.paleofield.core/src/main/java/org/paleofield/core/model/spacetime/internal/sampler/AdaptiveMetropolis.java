package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.ChainState;

/** Random-walk proposals in a few dimensions, shaped in the warm-up by the curvature of the density. */
final class AdaptiveMetropolis {
    private static final double TARGET_ACCEPTANCE = 0.35;

    /** No standard deviation of the proposal exceeds 1 / sqrt of this. */
    private static final double LEAST_CURVATURE = 0.5;

    private static final double LONGEST_CLIMB = 1.5;

    private final int size;

    /** Columns: the principal axes of the density, each one standard deviation long. */
    private DMatrixRMaj axes;

    /** Of a proposal, in standard deviations. It starts near the best for a Gaussian. */
    private double length = 2;

    private int measurements;

    AdaptiveMetropolis(int size) {
        this.size = size;
        axes = CommonOps_DDRM.diag(Vectors.filled(size, 0.15));
    }

    double[] propose(RandomStream random) {
        double[] direction = random.normals(size);
        double scale = length * (0.6 + 0.8 * random.uniform()) / Math.sqrt(Vectors.dot(direction, direction));
        Arrays.setAll(direction, i -> scale * direction[i]);
        return Matrices.times(axes, direction);
    }

    /** The Metropolis decision on a proposal. The tuning says how fast their length adapts; it is 0 after the warm-up. */
    boolean accepts(double logRatio, double tuning, RandomStream random) {
        boolean accepted = random.accepts(logRatio);
        length *= Math.exp(0.3 * tuning * ((accepted ? 1 : 0) - TARGET_ACCEPTANCE));
        return accepted;
    }

    void checkpoint(ChainState saved) {
        saved.fill(axes.data);
        length = saved.of(length);
        measurements = saved.of(measurements);
    }

    DMatrixRMaj covariance() {
        return Matrices.timesTranspose(axes, axes);
    }

    /**
     * Measures the curvature by differences, and returns a damped Newton step.
     *
     * @param rise by how much a move raises the log density
     */
    double[] measure(ToDoubleFunction<double[]> rise) {
        double[] up = new double[size];
        double[] slope = new double[size];
        var curvature = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            up[i] = rise.applyAsDouble(along(i, i, 1));
            double down = rise.applyAsDouble(along(i, i, -1));
            slope[i] = (up[i] - down) / 2;
            curvature.set(i, i, -up[i] - down);
            for (int j = 0; j < i; j++) {
                curvature.set(i, j, up[i] + up[j] - rise.applyAsDouble(along(i, j, 1)));
                curvature.set(j, i, curvature.get(i, j));
            }
        }
        if (!Double.isFinite(CommonOps_DDRM.elementSumAbs(curvature))) {
            return new double[size];
        }
        // The first measurement is far from the posterior. Later ones are averaged with the last, which is the identity
        // here.
        if (++measurements > 2) {
            CommonOps_DDRM.add(0.5, curvature.copy(), 0.5, CommonOps_DDRM.identity(size), curvature);
        }
        DMatrixRMaj inverse = axes.copy();
        CommonOps_DDRM.invert(inverse);
        axes = Matrices.withEigenvalues(
                Matrices.transposeTimes(inverse, Matrices.times(curvature, inverse)),
                value -> 1 / Math.sqrt(Math.max(LEAST_CURVATURE, Math.abs(value))));
        double[] climb = Matrices.times(covariance(), Matrices.transposeTimes(inverse, slope));
        double damping = Math.min(1, LONGEST_CLIMB / Math.sqrt(Vectors.dot(climb, climb)));
        Arrays.setAll(climb, i -> damping * climb[i]);
        return climb;
    }

    /** This many standard deviations along one axis, or along two. */
    private double[] along(int i, int j, double value) {
        double[] white = new double[size];
        white[i] = value;
        white[j] = value;
        return Matrices.times(axes, white);
    }
}
