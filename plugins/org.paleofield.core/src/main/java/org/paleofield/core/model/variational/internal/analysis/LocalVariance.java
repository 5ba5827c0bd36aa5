package org.paleofield.core.model.variational.internal.analysis;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.model.variational.internal.background.Spread;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;

/**
 * Adapts the background's variance to each region, since sites among mountains differ from their neighbours more than
 * sites on a plain do. Each site's values are predicted from the other sites, and a cell's variance is multiplied by a
 * weighted mean of the squared standardised errors around it: one for temperature, and one for moisture. Far from any site
 * the factor is 1.
 */
final class LocalVariance {
    /** The weights fall as exp(-distance / this). On European pollen, 200 to 500 km do equally well. */
    private static final double RANGE_KM = 300;

    /** The factor 1 counts as so many values in the cell itself. */
    private static final double PRIOR_WEIGHT = 8;

    /** A larger square counts as this, so that one wild value cannot loosen its region. */
    private static final double LARGEST_SQUARE = 9;

    private LocalVariance() {}

    /** The precision is S^-1 of the innovations. */
    static Spread of(ObservationOperator operator, DMatrixRMaj precision, double[] innovations) {
        double[] pull = Matrices.times(precision, innovations);
        // By place, for moisture and then temperature.
        double[][] squares = new double[2][operator.cells.length];
        double[][] counts = new double[2][operator.cells.length];
        for (Fold place :
                Splitter.by(operator.proxies.values(), i -> operator.placeOf[i]).each()) {
            int[] own = place.scored();
            DMatrixRMaj covariance = Cholesky.of(
                            Matrices.of(own.length, own.length, (a, b) -> precision.get(own[a], own[b])))
                    .inverse();
            double[] errors = Matrices.times(covariance, Sorting.gather(pull, own));
            for (int a = 0; a < own.length; a++) {
                int kind = operator.variables.get(own[a]).isMoisture() ? 0 : 1;
                squares[kind][operator.placeOf[own[a]]] +=
                        Math.min(LARGEST_SQUARE, errors[a] * errors[a] / covariance.get(a, a));
                counts[kind][operator.placeOf[own[a]]]++;
            }
        }
        var decay = new SphericalMatern(operator.background.grid, SphericalMatern.Smoothness.ROUGH, RANGE_KM);
        double[][] factors = new double[2][operator.background.grid.cells()];
        for (int cell : operator.background.cells) {
            double[] weights = Arrays.stream(operator.cells)
                    .mapToDouble(other -> decay.covariance(cell, other))
                    .toArray();
            for (int kind = 0; kind < 2; kind++) {
                factors[kind][cell] = (PRIOR_WEIGHT + Vectors.dot(weights, squares[kind]))
                        / (PRIOR_WEIGHT + Vectors.dot(weights, counts[kind]));
            }
        }
        return operator.spread.changed(
                (cell, j) -> operator.spread.sd()[cell][j] * Math.sqrt(factors[Math.min(j, 1)][cell]));
    }
}
