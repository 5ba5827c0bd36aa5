package org.paleofield.core.model.spacetime.internal.process;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.Matern;
import org.paleofield.core.internal.matern.MaternGrid;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/**
 * What an anchor says about the field at one end: N(sum lambda_k M_k, Sigma) on some cells (thesis, equations 4.14 and
 * 4.16). An offset that all cells share is integrated out, and so is part of Sigma.
 */
public final class EndPrior {

    /** Grid cells. */
    public final int[] cells;

    public final List<String> names;
    public final double[][] members;
    public final DMatrixRMaj covariance;
    public final double offsetSd;
    private final Cholesky factor;

    private EndPrior(int[] cells, List<String> names, double[][] members, DMatrixRMaj covariance, double offsetSd) {
        this.cells = cells;
        this.names = names;
        this.members = members;
        this.covariance = covariance;
        this.offsetSd = offsetSd;
        factor = Cholesky.of(covariance);
    }

    /** The members and the covariance are by position among the cells. */
    public static EndPrior of(
            int[] cells, List<String> names, double[][] members, Matrices.Entries covariance, double offsetSd) {
        return new EndPrior(
                cells,
                names,
                members,
                Matrices.of(cells.length, cells.length, (i, j) -> covariance.at(i, j) + offsetSd * offsetSd),
                offsetSd);
    }

    /** An anchor that says nothing. */
    public static EndPrior absent() {
        return of(new int[0], List.of(""), new double[1][0], (i, j) -> 0, 0);
    }

    /** The Matern covariance of the cells, scaled so that its mean variance over the whole grid is sd^2. */
    public static Matrices.Entries matern(MaternGrid grid, double range, double anisotropy, double sd, int[] cells) {
        Matern matern = grid.matern(range, anisotropy);
        double scale = sd * sd / matern.meanVariance();
        return (i, j) -> scale * matern.covariance(cells[i], cells[j]);
    }

    /** This prior on its own cells, and on the other cells of a wider one that one's conditional distribution. */
    public EndPrior completedBy(EndPrior wide) {
        if (cells.length == wide.cells.length) {
            return this;
        }
        int[] own = Arrays.stream(cells)
                .map(cell -> Arrays.binarySearch(wide.cells, cell))
                .toArray();
        int all = wide.cells.length;
        DMatrixRMaj within = Matrices.of(own.length, own.length, (i, j) -> wide.covariance.get(own[i], own[j]));
        DMatrixRMaj kriging =
                Cholesky.of(within).solve(Matrices.of(own.length, all, (i, j) -> wide.covariance.get(own[i], j)));
        DMatrixRMaj completed = Matrices.transposeTimes(
                kriging, Matrices.times(CommonOps_DDRM.subtract(covariance, within, null), kriging));
        CommonOps_DDRM.addEquals(completed, wide.covariance);
        double[][] filled = new double[members.length][];
        for (int k = 0; k < filled.length; k++) {
            double[] departure = members[k].clone();
            Vectors.addScaled(departure, -1, Sorting.gather(wide.members[0], own));
            filled[k] = Matrices.transposeTimes(kriging, departure);
            Vectors.addScaled(filled[k], 1, wide.members[0]);
        }
        return new EndPrior(wide.cells, names, filled, completed, 0);
    }

    public double[] mean(double[] weights) {
        double[] mean = new double[cells.length];
        for (int k = 0; k < members.length; k++) {
            Vectors.addScaled(mean, weights[k], members[k]);
        }
        return mean;
    }

    public double[] equalWeights() {
        return Vectors.filled(members.length, 1.0 / members.length);
    }

    /** L^-1 times the values, where L L' = Sigma. */
    public double[] whiten(double[] values) {
        return factor.solveLower(values);
    }

    public DMatrixRMaj whiten(DMatrixRMaj columns) {
        return factor.solveLower(columns);
    }

    /** A draw from N(0, Sigma). */
    public double[] drawError(RandomStream random) {
        return factor.times(random.normals(cells.length));
    }

    /** A draw of the offset, given the field on this anchor's cells. */
    public double drawOffset(double[] field, double[] weights, RandomStream random) {
        double[] misfit = field.clone();
        Vectors.addScaled(misfit, -1, mean(weights));
        double[] loading = factor.solveLower(Vectors.filled(cells.length, offsetSd * offsetSd));
        double variance = Math.max(0, offsetSd * offsetSd - Vectors.dot(loading, loading));
        return Vectors.dot(loading, factor.solveLower(misfit)) + Math.sqrt(variance) * random.normal();
    }
}
