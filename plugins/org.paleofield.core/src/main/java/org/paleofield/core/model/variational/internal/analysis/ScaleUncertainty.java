package org.paleofield.core.model.variational.internal.analysis;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.internal.background.Hyperparameters;
import org.paleofield.core.model.variational.internal.background.Spread;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;

/**
 * The error that comes of choosing the hyperparameters t from the observations. With D the derivative of the analysis by
 * t, and V the covariance of t, it is
 *
 * <pre>2 D V D'</pre>
 *
 * Half of that is how far the analysis moves with t. The other half makes up for (I - K H) B, which at the chosen t is on
 * average too small by as much.
 */
final class ScaleUncertainty {
    private ScaleUncertainty() {}

    /** Patterns of departures, whose weights in that error are independent and standard normal. */
    static List<DMatrixRMaj> patterns(Assimilation solved, Monitor monitor) {
        double[] chosen = solved.hyperparameters.toArray();
        double[] weights = solved.innovations.solve(solved.tangent.misfits());
        InnovationCovariance here = covariance(solved, solved.hyperparameters);
        double[] product = here.times(weights);
        double[] departures = departures(solved, here, weights);
        double[][] moved = new double[chosen.length][weights.length];
        double[][] derivatives = new double[chosen.length][departures.length];
        for (int k = 0; k < chosen.length; k++) {
            monitor.checkCancelled();
            InnovationCovariance beside =
                    covariance(solved, solved.hyperparameters.with(k, chosen[k] * Math.exp(FisherScoring.DIFFERENCE)));
            double[] change = Vectors.plus(beside.times(weights), -1, product);
            double[] there = departures(solved, beside, Vectors.plus(weights, -1, solved.innovations.solve(change)));
            Vectors.addScaled(moved[k], 1 / FisherScoring.DIFFERENCE, change);
            Vectors.addScaled(
                    derivatives[k], Math.sqrt(2) / FisherScoring.DIFFERENCE, Vectors.plus(there, -1, departures));
        }
        DMatrixRMaj patterns = FisherScoring.information(moved, solved.innovations, MarginalLikelihood.PRIOR_SD)
                .solveLower(new DMatrixRMaj(derivatives));
        return Arrays.stream(Vectors.split(patterns.data, chosen.length))
                .map(pattern -> DMatrixRMaj.wrap(solved.background.cells.length, Bioclimate.STATE, pattern))
                .toList();
    }

    /** Each region keeps its factor of {@link LocalVariance}. */
    private static InnovationCovariance covariance(Assimilation solved, Hyperparameters given) {
        Spread adapted = solved.operator.spread;
        double[][] from = Spread.of(solved.background, solved.hyperparameters).sd();
        double[][] to = Spread.of(solved.background, given).sd();
        ObservationOperator own =
                solved.operator.with(adapted.changed((cell, j) -> adapted.sd()[cell][j] * to[cell][j] / from[cell][j]));
        return InnovationCovariance.of(own, own.rescaled(solved.tangent, adapted), given.scales());
    }

    /** B H' a, in the standard deviations of the analysis's own spread. */
    private static double[] departures(Assimilation solved, InnovationCovariance covariance, double[] weights) {
        int[] cells = solved.background.cells;
        Spread spread = covariance.operator().spread;
        double km = covariance.scales().spatialKm();
        DMatrixRMaj own = Matrices.times(
                km == solved.scales().spatialKm() ? solved.correlation : spread.space(cells, solved.operator.cells, km),
                covariance.loadings(weights));
        double[][] sd = solved.operator.spread.sd();
        return Matrices.of(
                        cells.length,
                        Bioclimate.STATE,
                        (c, j) -> own.unsafe_get(c, j) * spread.sd()[cells[c]][j] / sd[cells[c]][j])
                .data;
    }
}
