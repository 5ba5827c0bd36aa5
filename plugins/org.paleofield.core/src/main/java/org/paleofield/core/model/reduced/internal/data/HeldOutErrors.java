package org.paleofield.core.model.reduced.internal.data;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.StudentProposal;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Splitter;

/**
 * The errors when the earlier and the later half of the calibration years are each predicted from the other. Unlike the
 * residuals of a fit, they include the drift of the regression from one epoch to another.
 *
 * <p>Their size is an estimate from few years, and from fewer still as far as errors persist from year to year. Allowing for
 * that turns a normal residual into Student's t.
 *
 * @param errors years by cells
 * @param degreesOfFreedom of that t; infinite if the size is taken as known
 */
public record HeldOutErrors(DMatrixRMaj errors, double degreesOfFreedom) {
    /** Fewer would leave a residual without a finite kurtosis, and its sampled sd unstable. */
    private static final double FEWEST_DEGREES = 5;

    /** @param kept the part of a field that the model regresses */
    static HeldOutErrors of(DMatrixRMaj design, DMatrixRMaj field, UnaryOperator<DMatrixRMaj> kept) {
        int years = design.numRows;
        DMatrixRMaj errors = field.copy();
        for (Fold half : Splitter.by(years, t -> t < years / 2).each()) {
            int[] others = IntStream.range(0, years).filter(half.keeps()).toArray();
            DMatrixRMaj predicted = Matrices.times(
                    design,
                    Regression.of(rows(design, others), kept.apply(rows(field, others)))
                            .coefficients());
            for (int t : half.scored()) {
                for (int j = 0; j < errors.numCols; j++) {
                    errors.add(t, j, -predicted.get(t, j));
                }
            }
        }
        return new HeldOutErrors(errors, effectiveYears(errors));
    }

    public HeldOutErrors ofKnownSize() {
        return new HeldOutErrors(errors, Double.POSITIVE_INFINITY);
    }

    /** The root mean square in one cell. */
    public double scale(int cell) {
        return Moments.rootMeanSquare(Matrices.column(errors, cell));
    }

    /** That of a residual, with the uncertainty of the scale. */
    public double sd(int cell) {
        return scale(cell) / Math.sqrt(1 - 2 / degreesOfFreedom);
    }

    /** A draw of the true size over the estimated one. */
    public double drawFactor(RandomStream random) {
        return Double.isInfinite(degreesOfFreedom) ? 1 : StudentProposal.scale(degreesOfFreedom, random);
    }

    /** Maps by cells of residuals with the errors' second moments, times one factor. */
    public DMatrixRMaj draw(int maps, RandomStream random) {
        double factor = drawFactor(random);
        return Matrices.times(
                Matrices.of(maps, errors.numRows, (map, t) -> factor * random.normal() / Math.sqrt(errors.numRows)),
                errors);
    }

    /**
     * Satterthwaite's degrees of freedom of a mean square of n values: n^2 over the sum of all their squared correlations.
     * The correlation at each lag is taken about zero, so that an offset counts, and is averaged over the cells.
     */
    private static double effectiveYears(DMatrixRMaj errors) {
        int n = errors.numRows;
        DMatrixRMaj standard = errors.copy();
        CommonOps_DDRM.divideCols(
                standard,
                IntStream.range(0, errors.numCols)
                        .mapToDouble(
                                j -> Math.max(Moments.rootMeanSquare(Matrices.column(errors, j)), Double.MIN_NORMAL))
                        .toArray());
        DMatrixRMaj products = Matrices.timesTranspose(standard, standard);
        double sum = n;
        for (int lag = 1; lag < n; lag++) {
            double correlation = 0;
            for (int t = lag; t < n; t++) {
                correlation += products.get(t, t - lag) / errors.numCols / (n - lag);
            }
            sum += 2 * (n - lag) * correlation * correlation;
        }
        return Math.max(FEWEST_DEGREES, (double) n * n / sum);
    }

    private static DMatrixRMaj rows(DMatrixRMaj matrix, int[] rows) {
        return Matrices.of(rows.length, matrix.numCols, (i, j) -> matrix.get(rows[i], j));
    }
}
