package org.paleofield.core.model.variational.internal.analysis;

import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.internal.background.Correlations;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;

/**
 * The cost J of equation 14, in the control variable w. B is a Kronecker product, so the departures of the observed cells
 * are L_space W L_month' for the matrix W of w's entries; cells without observations need no control of their own.
 */
public final class CostFunction {
    final ObservationOperator operator;
    final Scales scales;

    private final Cholesky space;
    /** With the inflation. */
    private final DMatrixRMaj state;

    /** J with its gradient at w. */
    record Point(double[] control, double value, double[] gradient, ObservationOperator.Tangent tangent) {}

    CostFunction(ObservationOperator operator, Scales scales) {
        this.operator = operator;
        this.scales = scales;
        space = Correlations.factor(operator.space(scales));
        state = Correlations.factor(Correlations.state(scales)).lower();
    }

    int size() {
        return operator.cells.length * Bioclimate.STATE;
    }

    Point at(double[] control, double rounding) {
        ObservationOperator.Tangent tangent = operator.at(departures(control), rounding);
        double[] weights = operator.errors.solve(tangent.misfits(), scales.errorInflation());
        double[] gradient = control.clone();
        Vectors.addScaled(gradient, -1, toControl(operator.adjoint(tangent, weights)));
        return new Point(
                control,
                (Vectors.dot(control, control) + Vectors.dot(weights, tangent.misfits())) / 2,
                gradient,
                tangent);
    }

    /** The inverse of the Gauss-Newton Hessian at a point, applied in observation space by Woodbury's identity. */
    UnaryOperator<double[]> inverseHessian(ObservationOperator.Tangent tangent) {
        Cholesky innovations = operator.factor(tangent, scales);
        return vector -> {
            double[] result = vector.clone();
            Vectors.addScaled(
                    result,
                    -1,
                    toControl(operator.adjoint(
                            tangent, innovations.solve(operator.observe(tangent, departures(vector))))));
            return result;
        };
    }

    /** The matrix whose product with any cells' spatial correlation to the observed ones gives their departures. */
    DMatrixRMaj loadings(double[] control) {
        return space.solveUpper(Matrices.timesTranspose(matrix(control), state));
    }

    /** The factor of the inflated correlation within a cell. */
    public DMatrixRMaj stateFactor() {
        return state;
    }

    /** Of each place, its own climate included. */
    DMatrixRMaj departures(double[] control) {
        return Matrices.times(space.lower(), Matrices.timesTranspose(matrix(control), state));
    }

    private double[] toControl(DMatrixRMaj byCell) {
        return Matrices.times(Matrices.transposeTimes(space.lower(), byCell), state).data;
    }

    private DMatrixRMaj matrix(double[] control) {
        return DMatrixRMaj.wrap(operator.cells.length, Bioclimate.STATE, control);
    }
}
