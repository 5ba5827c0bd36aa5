package org.paleofield.core.model.multicore.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Metric;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.process.Group;

/**
 * The curvature of the responses given the training set alone, as L (I - V'V) L'. L has a 3 x 3 block for each taxon, and
 * V a few rows: the ways in which all responses can change together and leave the shares as they are. So a solve is linear
 * in the taxa.
 */
final class ResponseMetric implements Metric {
    private static final int MOST_ROWS = 40;
    private static final int POWER_STEPS = 4;
    /** A row with a squared length under this changes the metric too little to be kept. */
    private static final double NEGLIGIBLE = 0.03;
    /** On the diagonal; it keeps the metric positive definite through rounding. */
    private static final double MARGIN = 1 + 1e-9;

    /** The lower triangles of L, six numbers for each taxon. */
    private final double[] roots;
    /** V. */
    private final double[][] rows;
    /** W, with I + W'W the inverse of I - V'V. */
    private final double[][] inverseRows;

    /** Averages over the positions. */
    ResponseMetric(Group group, List<double[]> positions) {
        ResponsePrior prior = group.responsePrior();
        double[] blocks = new double[9 * prior.taxa()];
        List<double[]> shared = new ArrayList<>();
        for (double[] position : positions) {
            shared.addAll(
                    new FisherInformation(prior, position, 1.0 / positions.size(), blocks).addTraining(group.modern()));
        }
        roots = factor(blocks);
        rows = leadingRows(new DMatrixRMaj(shared.stream().map(this::solveLower).toArray(double[][]::new)));
        Cholesky inner = Cholesky.of(
                Matrices.of(rows.length, rows.length, (a, b) -> (a == b ? 1 : 0) - Vectors.dot(rows[a], rows[b])));
        inverseRows = Vectors.split(inner.solveLower(new DMatrixRMaj(rows)).data, rows.length);
    }

    @Override
    public double[] momentum(RandomStream random) {
        double[] velocity = random.normals(roots.length / 2);
        for (double[] row : inverseRows) {
            Vectors.addScaled(velocity, random.normal(), row);
        }
        double[] p = plusOuter(velocity, -1, rows);
        for (int i = 0, k = 0; i < p.length; i += 3, k += 6) {
            p[i + 2] = roots[k + 3] * p[i] + roots[k + 4] * p[i + 1] + roots[k + 5] * p[i + 2];
            p[i + 1] = roots[k + 1] * p[i] + roots[k + 2] * p[i + 1];
            p[i] *= roots[k];
        }
        return p;
    }

    @Override
    public double[] solve(double[] x) {
        double[] y = plusOuter(solveLower(x), 1, inverseRows);
        for (int i = 0, k = 0; i < y.length; i += 3, k += 6) {
            y[i + 2] /= roots[k + 5];
            y[i + 1] = (y[i + 1] - roots[k + 4] * y[i + 2]) / roots[k + 2];
            y[i] = (y[i] - roots[k + 1] * y[i + 1] - roots[k + 3] * y[i + 2]) / roots[k];
        }
        return y;
    }

    private double[] solveLower(double[] x) {
        double[] y = new double[x.length];
        for (int i = 0, k = 0; i < y.length; i += 3, k += 6) {
            y[i] = x[i] / roots[k];
            y[i + 1] = (x[i + 1] - roots[k + 1] * y[i]) / roots[k + 2];
            y[i + 2] = (x[i + 2] - roots[k + 3] * y[i] - roots[k + 4] * y[i + 1]) / roots[k + 5];
        }
        return y;
    }

    /** (I + sign R'R) x. */
    private static double[] plusOuter(double[] x, double sign, double[][] rows) {
        double[] sum = x.clone();
        for (double[] row : rows) {
            Vectors.addScaled(sum, sign * Vectors.dot(row, x), row);
        }
        return sum;
    }

    private static double[] factor(double[] blocks) {
        double[] roots = new double[blocks.length / 9 * 6];
        for (int i = 0, k = 0; i < blocks.length; i += 9, k += 6) {
            roots[k] = Math.sqrt(MARGIN * blocks[i]);
            roots[k + 1] = blocks[i + 3] / roots[k];
            roots[k + 2] = Math.sqrt(MARGIN * blocks[i + 4] - roots[k + 1] * roots[k + 1]);
            roots[k + 3] = blocks[i + 6] / roots[k];
            roots[k + 4] = (blocks[i + 7] - roots[k + 3] * roots[k + 1]) / roots[k + 2];
            roots[k + 5] =
                    Math.sqrt(MARGIN * blocks[i + 8] - roots[k + 3] * roots[k + 3] - roots[k + 4] * roots[k + 4]);
        }
        return roots;
    }

    /**
     * Q S, where the orthonormal rows of Q are the leading eigenvectors of S S', by subspace iteration. However rough they
     * are, V'V is at most S'S, so the metric stays positive definite.
     */
    private static double[][] leadingRows(DMatrixRMaj all) {
        DMatrixRMaj gram = Matrices.timesTranspose(all, all);
        int count = Math.min(MOST_ROWS, all.numRows);
        DMatrixRMaj basis =
                DMatrixRMaj.wrap(count, all.numRows, RandomStream.of(0).normals(count * all.numRows));
        for (int step = 0; step < POWER_STEPS; step++) {
            basis = orthonormal(Matrices.times(basis, gram));
        }
        double[][] rows = Vectors.split(Matrices.times(basis, all).data, basis.numRows);
        return IntStream.range(0, rows.length)
                .filter(k -> k == 0 || Vectors.dot(rows[k], rows[k]) > NEGLIGIBLE)
                .mapToObj(k -> rows[k])
                .toArray(double[][]::new);
    }

    /** By Gram and Schmidt, twice over. A row that the earlier ones span becomes zero. */
    private static DMatrixRMaj orthonormal(DMatrixRMaj matrix) {
        double[][] rows = Vectors.split(matrix.data, matrix.numRows);
        for (int a = 0; a < rows.length; a++) {
            double[] row = rows[a];
            double before = Vectors.dot(row, row);
            for (int k = 0; k < 2 * a; k++) {
                Vectors.addScaled(row, -Vectors.dot(row, rows[k % a]), rows[k % a]);
            }
            double after = Vectors.dot(row, row);
            double scale = after > 1e-16 * before ? 1 / Math.sqrt(after) : 0;
            Arrays.setAll(row, i -> scale * row[i]);
        }
        return new DMatrixRMaj(rows);
    }
}
