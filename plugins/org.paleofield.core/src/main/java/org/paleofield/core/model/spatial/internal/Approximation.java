package org.paleofield.core.model.spatial.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/** The Gaussian approximation of the posterior under one covariance: x = mean(w) + L u, with u standard normal. */
final class Approximation {
    final Quadratic likelihood;
    final Evidence evidence;

    /** The mean for each member's taking all the weight; any other w gives their weighted average. */
    private final double[][] means;
    /** L by rows, and by columns: either product is then a sum of scaled arrays, which the JVM vectorises. */
    private final double[][] rows;

    private final double[][] columns;
    private final Cholesky priorFactor;

    Approximation(FieldPrior prior, int set, Quadratic likelihood) {
        this.likelihood = likelihood;
        var update = new Update(prior.support, prior.restricted.get(set), likelihood);
        evidence = update.evidence();
        DMatrixRMaj identity = CommonOps_DDRM.identity(prior.weights.members());
        means = IntStream.range(0, identity.numRows)
                .mapToObj(k -> update.mean(Matrices.row(identity, k)))
                .toArray(double[][]::new);
        DMatrixRMaj lower = Cholesky.of(update.covariance()).lower();
        int n = lower.numRows;
        rows = IntStream.range(0, n)
                .mapToObj(i -> Arrays.copyOfRange(lower.data, i * n, i * n + i + 1))
                .toArray(double[][]::new);
        // Held from the last row up, so that every column starts at index 0.
        columns = IntStream.range(0, n)
                .mapToObj(j -> IntStream.range(0, n - j)
                        .mapToDouble(i -> lower.get(n - 1 - i, j))
                        .toArray())
                .toArray(double[][]::new);
        priorFactor = Cholesky.of(prior.restricted.get(set));
    }

    double[] field(double[] weights, double[] standard) {
        int n = standard.length;
        double[] reversed = new double[n];
        for (int j = 0; j < n; j++) {
            Vectors.addScaled(reversed, standard[j], columns[j]);
        }
        double[] x = new double[n];
        for (int i = 0; i < n; i++) {
            x[i] = reversed[n - 1 - i];
        }
        for (int k = 0; k < means.length; k++) {
            Vectors.addScaled(x, weights[k], means[k]);
        }
        return x;
    }

    /** The inverse of {@link #field}. */
    double[] standardise(double[] weights, double[] x) {
        double[] standard = x.clone();
        Vectors.addScaled(standard, -1, field(weights, new double[x.length]));
        for (int i = 0; i < standard.length; i++) {
            standard[i] = (standard[i] - Vectors.dot(rows[i], 0, standard, 0, i)) / rows[i][i];
        }
        return standard;
    }

    /** A draw of x from its prior, about zero. */
    double[] priorDeviation(RandomStream random) {
        return priorFactor.times(random.normals(rows.length));
    }

    /** From a gradient with respect to x to one with respect to u. */
    double[] toStandard(double[] gradient) {
        double[] standard = new double[gradient.length];
        for (int i = 0; i < gradient.length; i++) {
            Vectors.addScaled(standard, gradient[i], rows[i]);
        }
        return standard;
    }

    /** Matheron's rule: the prior covariance times the result makes a draw from the prior equal x on the support. */
    double[] correction(double[] priorDraw, double[] x) {
        double[] misfit = x.clone();
        Vectors.addScaled(misfit, -1, priorDraw);
        return priorFactor.solve(misfit);
    }
}
