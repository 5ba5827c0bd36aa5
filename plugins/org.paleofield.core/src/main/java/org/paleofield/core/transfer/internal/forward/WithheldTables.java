package org.paleofield.core.transfer.internal.forward;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.WithheldEstimates;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.ResponseFunctions;

/**
 * How the training samples were predicted without their blocks.
 *
 * @param scores the transfer function's, like the estimates by sample and variable and on the variables' scales
 */
record WithheldTables(JointTraining training, String function, DMatrixRMaj scores, DMatrixRMaj estimates) {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    Table validation() {
        Table.Builder table = Table.builder(ResponseFunctions.VALIDATION);
        Covariance total = ForwardRegression.covariance(CommonOps_DDRM.subtract(estimates, training.climate(), null));
        for (int v = 0; v < training.variables().size(); v++) {
            String variable = training.variables().get(v);
            WithheldEstimates raw = training.beside(scores, v);
            addErrors(table, function + " (modern blocks held out)", raw);
            table.add("training mean", variable, "rmse", raw.spread());
            String model = "assemblage likelihood (modern blocks held out)";
            addErrors(table, model, training.beside(estimates, v));
            VariableScale scale = training.scales().get(v);
            for (int level : new int[] {50, 90}) {
                double half = NORMAL.inverseCumulativeProbability(0.5 + level / 200.0) * total.sd(v);
                double covered = 0;
                double width = 0;
                for (int i = 0; i < training.size(); i++) {
                    covered += Math.abs(estimates.get(i, v) - scale.apply(raw.observed()[i])) <= half ? 1 : 0;
                    width += scale.invert(estimates.get(i, v) + half) - scale.invert(estimates.get(i, v) - half);
                }
                table.add(model, variable, "coverage_" + level, covered / training.size())
                        .add(model, variable, "width_" + level, width / training.size());
            }
        }
        return table.build();
    }

    /** The slope of the estimates on the truth is the share of a change that they find. */
    private static void addErrors(Table.Builder table, String model, WithheldEstimates withheld) {
        table.add(model, withheld.variable(), "rmse", withheld.rmse())
                .add(model, withheld.variable(), "bias", Moments.mean(withheld.errors()))
                .add(model, withheld.variable(), "slope", withheld.slope());
    }

    Table predictions() {
        Table.Builder table = Table.builder(AssemblageLikelihood.PREDICTIONS);
        for (int v = 0; v < training.variables().size(); v++) {
            double[] score = training.unscaled(scores, v);
            double[] estimate = training.unscaled(estimates, v);
            for (int i = 0; i < training.size(); i++) {
                Place place = training.places().get(i);
                table.add(
                        place.site(),
                        place.sample(),
                        place.lat(),
                        place.lon(),
                        training.variables().get(v),
                        training.values()[v][i],
                        score[i],
                        estimate[i]);
            }
        }
        return table.build();
    }
}
