package org.paleofield.core.model.reduced.internal.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.reduced.internal.data.Components;
import org.paleofield.core.model.reduced.internal.data.Regression;
import org.paleofield.core.model.reduced.internal.data.Training;
import org.paleofield.core.model.reduced.internal.process.Symmetric;
import org.paleofield.core.posterior.Quantity;

/**
 * The semi-Bayesian model (equations 17 to 20): each leading component of the whole field is a normal regression on the
 * components at the proxy sites, with N(0, 1) coefficients and a half-normal sd. All components have a variance of 1.
 * What the field's leading components leave out is added to the residuals, with its own covariance.
 */
public final class SemiBayesian implements Calibrator {
    private final Components field;
    private final Regression data;
    private final double[] residualSquares;
    private final double[] discardedVariance;

    public SemiBayesian(Training training, int fieldComponents) {
        this(training.fieldComponents(fieldComponents), training.sites().design());
    }

    private SemiBayesian(Components field, DMatrixRMaj design) {
        this(field, Regression.of(design, field.scores()));
    }

    public SemiBayesian(Components field, Regression data) {
        this.field = field;
        this.data = data;
        residualSquares = Arrays.stream(data.residualSd())
                .map(sd -> sd * sd * data.degreesOfFreedom())
                .toArray();
        discardedVariance = IntStream.range(0, field.discarded().numCols)
                .mapToObj(j -> Matrices.column(field.discarded(), j))
                .mapToDouble(column -> Vectors.dot(column, column) / (column.length - 1))
                .toArray();
    }

    @Override
    public String name() {
        return "Semi-Bayesian reduced-space model";
    }

    @Override
    public List<Quantity> parameters() {
        Axis component = Axis.labelled(
                "field_component",
                IntStream.rangeClosed(1, field.count())
                        .mapToObj(k -> "field_pc" + k)
                        .toList());
        return List.of(
                Quantity.parameter(
                        "component_sd", "1", "Residual standard deviation of a component of the field", component),
                Quantity.parameter(
                        "component_coefficient",
                        "1",
                        "Regression of the field's components on those at the sites",
                        Regression.termAxis(data.terms()),
                        component));
    }

    @Override
    public Chain start(RandomStream random) {
        return new Gibbs(random);
    }

    @Override
    public DMatrixRMaj residuals(double[] sds, int maps, RandomStream random) {
        int years = field.discarded().numRows;
        DMatrixRMaj sum = Matrices.times(
                Matrices.of(maps, years, (map, t) -> random.normal() / Math.sqrt(years - 1.0)), field.discarded());
        CommonOps_DDRM.multAdd(
                Matrices.of(maps, field.count(), (map, k) -> sds[k] * random.normal()), field.loadings(), sum);
        CommonOps_DDRM.divideCols(sum, residualSd(sds));
        return sum;
    }

    private double[] residualSd(double[] sds) {
        double[] variance = discardedVariance.clone();
        for (int k = 0; k < field.count(); k++) {
            double[] loading = Matrices.row(field.loadings(), k);
            Vectors.addScaled(variance, sds[k] * sds[k], Symmetric.times(loading, loading));
        }
        return Arrays.stream(variance).map(Math::sqrt).toArray();
    }

    private final class Gibbs implements Chain {
        private final RandomStream random;
        private final double[] sds;
        private final DMatrixRMaj weights = new DMatrixRMaj(data.terms(), field.count());

        Gibbs(RandomStream random) {
            this.random = random;
            sds = Arrays.stream(random.normals(field.count())).map(Math::abs).toArray();
        }

        @Override
        public void step() {
            int years = data.years();
            for (int k = 0; k < sds.length; k++) {
                double variance = sds[k] * sds[k];
                double squares = residualSquares[k];
                for (int term = 0; term < data.terms(); term++) {
                    double estimate = data.coefficients().get(term, k);
                    double weight = estimate * years / (years + variance)
                            + random.normal() * Math.sqrt(variance / (years + variance));
                    weights.set(term, k, weight);
                    squares += years * (weight - estimate) * (weight - estimate);
                }
                // The proposal is the conditional under a flat prior on the sd, so the half-normal alone decides.
                double proposed = squares / 2 / random.gamma((years - 1) / 2.0);
                if (random.accepts((variance - proposed) / 2)) {
                    sds[k] = Math.sqrt(proposed);
                }
            }
        }

        @Override
        public void checkpoint(ChainState saved) {
            saved.stream(random);
            saved.fill(sds);
            saved.fill(weights.data);
        }

        @Override
        public double[] state() {
            DMatrixRMaj maps = Matrices.times(weights, field.loadings());
            for (int j = 0; j < maps.numCols; j++) {
                maps.add(0, j, field.mean(j));
            }
            return Vectors.concat(maps.data, residualSd(sds), sds, weights.data);
        }
    }
}
