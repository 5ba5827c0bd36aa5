package org.paleofield.core.model.reduced.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Text;
import org.paleofield.core.internal.check.ResidualChecks.Misfit;
import org.paleofield.core.internal.check.ResidualChecks.Residual;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Datum;

/**
 * What the other cores of one age predict for each, without a refit. Given the misfit, the cores have the precision Q = E^-1
 * - E^-1 L P^-1 L' E^-1, for their errors' covariance E, their loadings L and the precision P of Z. A withheld core then
 * differs from its prediction by (Q y)_j / Q_jj, with the variance 1 / Q_jj. The misfit is inferred without that core too, or a
 * wild value would excuse itself.
 */
final class WithheldCores {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final List<Datum> data;
    /** By core, then by misfit. */
    private final List<List<Prediction>> predictions;

    /**
     * One core left out at one misfit.
     *
     * @param logWeight of that misfit, given the other cores
     * @param shift how far this core moves Z, in sds of Z without it
     */
    private record Prediction(double logWeight, double difference, double variance, double shift) {}

    WithheldCores(List<Datum> data) {
        this.data = data;
        predictions = Stream.<List<Prediction>>generate(ArrayList::new)
                .limit(data.size())
                .toList();
    }

    /** For one misfit. The loadings and the residuals come whitened by the errors' factor. */
    void add(double logWeight, Cholesky errors, DMatrixRMaj loadings, double[] residuals, Cholesky precision) {
        DMatrixRMaj inverse = errors.inverse();
        DMatrixRMaj weighted = errors.solveUpper(loadings);
        double[] pulls = errors.solveUpper(residuals);
        for (int j = 0; j < pulls.length; j++) {
            double[] leverage = precision.solveLower(Matrices.row(weighted, j));
            double own = inverse.get(j, j) - Vectors.dot(leverage, leverage);
            // Nothing predicts a core that alone sees a component.
            if (own > 1e-9 * inverse.get(j, j)) {
                double size = pulls[j] / Math.sqrt(own);
                predictions
                        .get(j)
                        .add(new Prediction(
                                logWeight + (size * size - Math.log(own)) / 2,
                                pulls[j] / own,
                                1 / own,
                                Math.abs(size) * Math.sqrt(1 - own / inverse.get(j, j))));
            }
        }
    }

    /** Over the misfits a prediction has heavy tails, so its sd is that of a normal one with the same tail probability. */
    List<Residual> residuals(String unit) {
        List<Residual> residuals = new ArrayList<>();
        for (int j = 0; j < data.size(); j++) {
            List<Prediction> own = predictions.get(j);
            if (own.isEmpty()) {
                continue;
            }
            double difference = mean(own, Prediction::difference);
            double tail = mean(
                    own,
                    each -> NORMAL.survivalProbability(
                            Math.signum(difference) * each.difference / Math.sqrt(each.variance)));
            double size = NORMAL.inverseSurvivalProbability(Math.max(Double.MIN_NORMAL, Math.min(tail, 0.5)));
            double sd = size > 0 ? Math.abs(difference) / size : Math.sqrt(mean(own, Prediction::variance));
            String name = data.get(j).site() + " at " + Text.number(data.get(j).age()) + " years BP";
            residuals.add(new Residual(new Misfit(name, difference, sd, unit), mean(own, Prediction::shift)));
        }
        return residuals;
    }

    private static double mean(List<Prediction> own, ToDoubleFunction<Prediction> value) {
        double top = own.stream().mapToDouble(Prediction::logWeight).max().orElseThrow();
        double[] weights =
                own.stream().mapToDouble(each -> Math.exp(each.logWeight - top)).toArray();
        return Vectors.dot(weights, own.stream().mapToDouble(value).toArray())
                / Arrays.stream(weights).sum();
    }
}
