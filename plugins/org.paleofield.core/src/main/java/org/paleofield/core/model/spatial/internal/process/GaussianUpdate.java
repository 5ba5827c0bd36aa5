package org.paleofield.core.model.spatial.internal.process;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.data.Support;

/**
 * The Gaussian update of x ~ N(M' w, Sigma) by a quadratic likelihood, for any weights w, from one factorisation of Sigma + N.
 * With Sigma = U U' + B, each block of B + N is factored as L L', and Woodbury's identity adds U.
 */
public final class GaussianUpdate {
    private final Support support;
    private final QuadraticLikelihood.PseudoData data;
    private final boolean linked;
    private final List<Part> parts = new ArrayList<>();

    /** The factor of I + U' (B + N)^-1 U. */
    private final Cholesky inner;

    private final WeightLikelihood evidence;

    /** One block's L and L^-1 U. */
    private record Part(int[] positions, Cholesky factor, DMatrixRMaj loadings) {}

    GaussianUpdate(Support support, SupportCovariance covariance, DMatrixRMaj means, QuadraticLikelihood likelihood) {
        this.support = support;
        data = likelihood.asData();
        linked = likelihood.linksVariables();

        DMatrixRMaj loadings = covariance.loadings();
        int rank = loadings.numCols;
        int members = means.numCols;
        int width = rank + members + 1;
        var gram = new DMatrixRMaj(width, width);
        double logDeterminant = 0;
        for (int p = 0; p < covariance.parts().size(); p++) {
            int[] at = covariance.parts().get(p);
            Cholesky factor = factorWithNoise(at, covariance.blocks().get(p));
            var columns = new DMatrixRMaj(at.length, width);
            for (int i = 0; i < at.length; i++) {
                System.arraycopy(loadings.data, at[i] * rank, columns.data, i * width, rank);
                System.arraycopy(means.data, at[i] * members, columns.data, i * width + rank, members);
                columns.unsafe_set(i, width - 1, data.observed()[at[i]]);
            }
            DMatrixRMaj whitened = factor.solveLower(columns);
            CommonOps_DDRM.addEquals(gram, Matrices.transposeTimes(whitened, whitened));
            logDeterminant += factor.logDeterminant();
            parts.add(new Part(at, factor, Matrices.of(at.length, rank, whitened::unsafe_get)));
        }
        inner = Cholesky.of(Matrices.of(rank, rank, (i, j) -> gram.get(i, j) + (i == j ? 1 : 0)));
        DMatrixRMaj cross = inner.solveLower(Matrices.of(rank, members + 1, (i, j) -> gram.get(i, rank + j)));
        DMatrixRMaj explained = Matrices.transposeTimes(cross, cross);
        // [M', y]' (Sigma + N)^-1 [M', y]
        Matrices.Entries form = (i, j) -> gram.get(rank + i, rank + j) - explained.get(i, j);
        evidence = new WeightLikelihood(
                data.logScale() - (logDeterminant + inner.logDeterminant() + form.at(members, members)) / 2,
                Matrices.of(members, 1, (k, j) -> form.at(k, members)).data,
                Matrices.of(members, members, form));
    }

    private Cholesky factorWithNoise(int[] at, DMatrixRMaj block) {
        for (int i = 0; i < at.length; i++) {
            int cell = support.blockOf(at[i]);
            int start = support.starts[cell];
            for (int j = i; j >= 0 && at[j] >= start; j--) {
                block.add(i, j, data.noise().get(cell).get(at[i] - start, at[j] - start));
            }
        }
        return Cholesky.overwriting(block)
                .orElseThrow(() -> new ArithmeticException("The data's covariance is not positive definite."));
    }

    public WeightLikelihood evidence() {
        return evidence;
    }

    /** Matheron's rule: Sigma times the result turns a draw from the prior into one from the posterior. */
    public double[] correction(double[] priorDraw, RandomStream random) {
        double[] misfit = data.observed().clone();
        for (int block = 0; block < support.blocks(); block++) {
            DMatrixRMaj noise = data.noise().get(block);
            double[] error = random.normals(noise.numRows);
            if (linked) {
                error = Cholesky.of(noise).times(error);
            }
            for (int a = 0; a < error.length; a++) {
                misfit[support.starts[block] + a] += linked ? error[a] : Math.sqrt(noise.get(a, a)) * error[a];
            }
        }
        Vectors.addScaled(misfit, -1, priorDraw);
        return solve(misfit);
    }

    /** (Sigma + N)^-1 v. */
    private double[] solve(double[] vector) {
        List<double[]> whitened = new ArrayList<>();
        double[] shared = new double[inner.size()];
        for (Part part : parts) {
            double[] own = part.factor.solveLower(Sorting.gather(vector, part.positions));
            whitened.add(own);
            Vectors.addScaled(shared, 1, Matrices.transposeTimes(part.loadings, own));
        }
        double[] weights = inner.solve(shared);
        double[] solution = new double[vector.length];
        for (int p = 0; p < parts.size(); p++) {
            Part part = parts.get(p);
            Vectors.addScaled(whitened.get(p), -1, Matrices.times(part.loadings, weights));
            double[] own = part.factor.solveUpper(whitened.get(p));
            for (int i = 0; i < own.length; i++) {
                solution[part.positions[i]] = own[i];
            }
        }
        return solution;
    }
}
