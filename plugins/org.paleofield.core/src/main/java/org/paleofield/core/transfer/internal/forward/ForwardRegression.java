package org.paleofield.core.transfer.internal.forward;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.Covariance;

/**
 * The least-squares regression of withheld scores on the true climate, equation 2. Matrices of scores and climates are by
 * sample and variable.
 *
 * @param slopes A, by score and then variable
 */
record ForwardRegression(double[] intercepts, DMatrixRMaj slopes) implements Storable {
    static ForwardRegression fit(DMatrixRMaj scores, DMatrixRMaj climate) {
        DMatrixRMaj centred = centred(climate);
        DMatrixRMaj slopes = CommonOps_DDRM.transpose(
                Cholesky.of(Matrices.transposeTimes(centred, centred)).solve(Matrices.transposeTimes(centred, scores)),
                null);
        double[] intercepts = means(scores);
        Vectors.addScaled(intercepts, -1, Matrices.times(slopes, means(climate)));
        // The determinant does not depend on the variables' units, and is near 1 for a perfect transfer function.
        if (!(Math.abs(CommonOps_DDRM.det(slopes)) > 1e-12)) {
            throw new InputException(
                    "The taxa of the training set do not tell its climates apart.",
                    "Check that the taxa vary between the samples, or use fewer variables.");
        }
        return new ForwardRegression(intercepts, slopes);
    }

    /** The estimates z of equation 3. */
    DMatrixRMaj invert(DMatrixRMaj scores) {
        DMatrixRMaj inverse = slopes.copy();
        CommonOps_DDRM.invert(inverse);
        return Matrices.timesTranspose(
                Matrices.of(scores.numRows, scores.numCols, (i, v) -> scores.get(i, v) - intercepts[v]), inverse);
    }

    /** Of the columns, with the divisor that suits the residuals of this regression. */
    static Covariance covariance(DMatrixRMaj values) {
        DMatrixRMaj centred = centred(values);
        DMatrixRMaj squares = Matrices.transposeTimes(centred, centred);
        return Covariance.of(values.numCols, (a, b) -> squares.get(a, b) / (values.numRows - values.numCols - 1));
    }

    static double[] means(DMatrixRMaj values) {
        return IntStream.range(0, values.numCols)
                .mapToDouble(v -> Moments.mean(Matrices.column(values, v)))
                .toArray();
    }

    private static DMatrixRMaj centred(DMatrixRMaj values) {
        double[] means = means(values);
        return Matrices.of(values.numRows, values.numCols, (i, v) -> values.get(i, v) - means[v]);
    }

    @Override
    public Parts toParts() {
        return Parts.of("forward-regression", 1).with("intercepts", intercepts).with("slopes", slopes.data);
    }

    static ForwardRegression fromParts(Parts parts) {
        double[] intercepts = parts.expect("forward-regression", 1).numbers("intercepts");
        return new ForwardRegression(
                intercepts, DMatrixRMaj.wrap(intercepts.length, intercepts.length, parts.numbers("slopes")));
    }
}
