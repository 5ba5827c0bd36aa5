package org.paleofield.core.model.spatial.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.ErrorModel;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.ProxyValue;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.data.RecordErrors;
import org.paleofield.core.model.spatial.internal.data.SharedErrors;
import org.paleofield.core.model.spatial.internal.process.SupportPosterior;

/**
 * Forecasts of Gaussian data from all the others, for given parameters. For data y = H x + e with e ~ N(0, V), and x's
 * posterior N(mu, S), the data's own precision is Q = V^-1 - G S G' with G = V^-1 H. A set I of them, given the rest, is
 *
 * <pre>y_I ~ N(y_I - Q_II^-1 alpha_I, Q_II^-1), where alpha = V^-1 (y - H mu)</pre>
 */
final class LeaveOut {
    private final SupportPosterior x;
    private final Row[] rows;

    /**
     * One datum's part of these matrices.
     *
     * @param index its place in its record, of which the precision is V^-1
     * @param loadings its row of G, at the record's positions
     */
    private record Row(
            int record, int index, DMatrixRMaj precision, int[] positions, double[] loadings, double alpha) {}

    /**
     * Each datum less its forecast, on its scale, and the variance of that.
     *
     * @param logDensity of all of them together, without the powers of 2 pi
     */
    record Residuals(double[] residuals, double[] variances, double logDensity) {}

    LeaveOut(GroupData data, ErrorModel.Errors errors, double[] omegas, SupportPosterior x) {
        this.x = x;
        List<ProxyValue> values = data.proxies.values();
        rows = new Row[values.size()];
        for (int r = 0; r < omegas.length; r++) {
            RecordErrors record = data.values.records.get(r);
            int[] members = record.members();
            DMatrixRMaj precision = record.covariance(errors);
            CommonOps_DDRM.invert(precision);
            CommonOps_DDRM.scale(omegas[r], precision);
            int[] at = Arrays.stream(members).map(data.valuePositions::get).toArray();
            int[] positions = record.reduce(errors).positions();
            double[] misfits = new double[members.length];
            Arrays.setAll(
                    misfits, i -> errors.value(values.get(members[i])) - data.support.mean[at[i]] - x.mean()[at[i]]);
            double[] alphas = Matrices.times(precision, misfits);
            for (int i = 0; i < members.length; i++) {
                double[] loadings = new double[positions.length];
                for (int p = 0; p < positions.length; p++) {
                    for (int j = 0; j < members.length; j++) {
                        loadings[p] += at[j] == positions[p] ? precision.get(i, j) : 0;
                    }
                }
                rows[members[i]] = new Row(r, i, precision, positions, loadings, alphas[i]);
            }
        }
    }

    /** Empty if the data's errors are so small that rounding has swamped Q. */
    Optional<Residuals> without(int[] withheld) {
        int n = withheld.length;
        double[] alphas =
                Arrays.stream(withheld).mapToDouble(i -> rows[i].alpha).toArray();
        return Cholesky.overwriting(
                        Matrices.of(n, n, (i, j) -> j > i ? 0 : precision(rows[withheld[i]], rows[withheld[j]])))
                .map(factor -> {
                    double[] residuals = factor.solve(alphas);
                    DMatrixRMaj covariance = factor.inverse();
                    return new Residuals(
                            residuals,
                            IntStream.range(0, n)
                                    .mapToDouble(i -> covariance.get(i, i))
                                    .toArray(),
                            (factor.logDeterminant() - Vectors.dot(alphas, residuals)) / 2);
                });
    }

    /**
     * How far a unit of a datum's residual moves the field at a position. It moves x by S g, for its row g of G, and of that the
     * shared errors take their covariance times g - W S g, where W is the precision of all the data.
     */
    double influence(int datum, int position, QuadraticLikelihood likelihood, SharedErrors shared) {
        Row row = rows[datum];
        double[] move = new double[x.mean().length];
        Arrays.setAll(move, i -> cross(row, i));
        double[] pull = likelihood.curvatureTimes(move);
        for (int p = 0; p < row.positions.length; p++) {
            pull[row.positions[p]] -= row.loadings[p];
        }
        return move[position]
                + Arrays.stream(shared.positions)
                        .mapToDouble(i -> shared.covariance(position, i) * pull[i])
                        .sum();
    }

    private double precision(Row a, Row b) {
        double entry = a.record == b.record ? a.precision.get(a.index, b.index) : 0;
        for (int p = 0; p < b.positions.length; p++) {
            entry -= b.loadings[p] * cross(a, b.positions[p]);
        }
        return entry;
    }

    /** An entry of G S. */
    private double cross(Row row, int position) {
        double sum = 0;
        for (int p = 0; p < row.positions.length; p++) {
            sum += row.loadings[p] * x.covariance().unsafe_get(row.positions[p], position);
        }
        return sum;
    }
}
