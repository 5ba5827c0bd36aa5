package org.paleofield.core.prior;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.prior.internal.PriorMemory;

/**
 * The graphical lasso, equation 14 of Weitzel et al. (2019): the precision Q that maximises log det Q - tr(S Q) - xi
 * |Q|_1, with the diagonal penalised too.
 *
 * @param penalty xi, in the square of the variables' unit
 * @param maxSweeps the passes over all values after which it has failed to converge
 */
public record Glasso(double penalty, int maxSweeps) implements CovarianceMethod {
    public static final Glasso PUBLISHED = new Glasso(0.3, 1000);

    /**
     * S, W, and Q or the regressions' factor; later Q, its factor and its inverse. One more is for the gaps between them, as the
     * collector does not move such large arrays.
     */
    private static final int DENSE_MATRICES = 4;

    public Glasso {
        if (!(penalty > 0 && Double.isFinite(penalty)) || maxSweeps < 1) {
            throw new InputException(
                    "The graphical lasso cannot run " + maxSweeps + " sweeps with a penalty of " + penalty + ".",
                    "Use a positive penalty and at least one sweep.");
        }
    }

    @Override
    public GlassoPrior fit(Ensemble ensemble, Monitor monitor) {
        warnOfMixedUnits(ensemble.fields(), monitor);
        return fit(ensemble, 1, monitor);
    }

    /** One penalty cannot suit variables in different units. */
    public static void warnOfMixedUnits(Fields fields, Monitor monitor) {
        List<String> units = fields.variables().stream()
                .map(field -> Units.standard(field.unit()))
                .map(unit -> unit.equals(Units.KELVIN) ? Units.CELSIUS : unit)
                .distinct()
                .toList();
        if (units.size() > 1) {
            monitor.raise(Finding.warning(
                    "mixed-units",
                    "One glasso penalty applies to variables in " + Text.list(units) + ", and cannot suit them all.",
                    "Build a prior for each, or use the shrinkage covariance."));
        }
    }

    /** With S multiplied by a factor. */
    GlassoPrior fit(Ensemble ensemble, double factor, Monitor monitor) {
        int size = ensemble.size();
        Memory.require(
                PriorMemory.ensemble(ensemble) + DENSE_MATRICES * PriorMemory.denseMatrix(size),
                "The graphical lasso on " + size + " values",
                "the grid (or use Build Shrinkage Covariance, which needs no dense matrix)");
        LinearAlgebra.warnIfSlow(monitor);
        try {
            return new GlassoPrior(ensemble, this, factor, SparsePrecision.of(precision(ensemble, factor, monitor)));
        } catch (ArithmeticException e) {
            double variance = Vectors.dot(ensemble.sd(), ensemble.sd()) / size;
            throw new InputException(
                    "The graphical lasso did not converge with a penalty of " + Text.number(penalty)
                            + ", where the ensemble's mean variance is " + Text.number(variance) + ". "
                            + e.getMessage(),
                    "Use a larger penalty, such as " + Text.number(Math.max(3 * penalty, variance / 20)) + ".");
        }
    }

    private DMatrixRMaj precision(Ensemble ensemble, double factor, Monitor monitor) {
        int size = ensemble.size();
        double[][] empirical = new double[size][size];
        for (double[] deviation : ensemble.deviations()) {
            monitor.checkCancelled();
            for (int i = 0; i < size; i++) {
                Vectors.addScaled(empirical[i], factor * deviation[i] / (ensemble.memberCount() - 1), deviation);
            }
        }
        return new GlassoSolver(empirical, penalty).solve(maxSweeps, monitor);
    }
}
