package org.paleofield.core.model.spatial.internal.process;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.data.Support;
import org.paleofield.core.prior.Covariance;
import org.paleofield.core.prior.Ensemble;

/** The process stage of a group, for one {@link Discrepancy}: the prior of its whole field, and of x on the support. */
public final class FieldPrior {
    public final Support support;
    public final ProcessWeights weights;
    public final DiscrepancyPrior hyperprior;
    public final Discrepancy discrepancy;

    /** The mean of x under equal weights. */
    public final double[] centre;

    /** M', by position and then member: as the weights w sum to one, M' w is the mean of x. */
    public final DMatrixRMaj members;

    private final Fixed fixed;

    /** What does not depend on the discrepancy. */
    private record Fixed(
            GroupData data,
            SupportKernel kernel,
            List<Covariance> covariances,
            DiscrepancyPrior hyperprior,
            double[] mean,
            double[][] deviations) {}

    private FieldPrior(Fixed fixed, Discrepancy discrepancy) {
        this.fixed = fixed;
        this.discrepancy = discrepancy;
        hyperprior = fixed.hyperprior;
        support = fixed.data.support;
        weights = new ProcessWeights(fixed.data.settings.process(), support.ensemble.memberCount());
        centre = Arrays.stream(support.values).mapToDouble(discrepancy::shift).toArray();
        members = Matrices.of(
                support.size(),
                weights.members(),
                (i, k) -> centre[i] + discrepancy.gamma(support.values[i]) * support.deviations.unsafe_get(i, k));
    }

    /** With a typical discrepancy, if the model has one. */
    public static FieldPrior of(GroupData data) {
        Ensemble ensemble = data.group.ensemble();
        var hyperprior = new DiscrepancyPrior(data);
        return new FieldPrior(
                new Fixed(
                        data,
                        new SupportKernel(data),
                        data.group.prior().covariances(),
                        hyperprior,
                        ensemble.mean(),
                        ensemble.deviations()),
                hyperprior.typical());
    }

    public FieldPrior with(Discrepancy other) {
        return new FieldPrior(fixed, other);
    }

    /** With the discrepancy's parameters by name, and the range as it is. */
    public FieldPrior with(Map<String, Double> parameters) {
        return with(hyperprior.at(parameters, discrepancy.correlation()));
    }

    public int sets() {
        return fixed.covariances.size();
    }

    /** The lower triangle of the covariance of x, in a new matrix. */
    public DMatrixRMaj dense(int set) {
        return fixed.kernel.of(set, true, discrepancy).blocks().get(0);
    }

    /** As {@link #dense}, with the weights' spread added as if they were normal. */
    public DMatrixRMaj denseWithWeights(int set) {
        DMatrixRMaj deviations =
                Matrices.of(members.numRows, members.numCols, (i, k) -> members.unsafe_get(i, k) - centre[i]);
        DMatrixRMaj covariance = Matrices.timesTranspose(deviations, deviations);
        CommonOps_DDRM.add(weights.variance(), covariance, dense(set), covariance);
        return covariance;
    }

    /** The update by a likelihood, under one covariance. */
    public GaussianUpdate updated(int set, QuadraticLikelihood likelihood) {
        return new GaussianUpdate(
                support, fixed.kernel.of(set, likelihood.linksVariables(), discrepancy), members, likelihood);
    }

    /** A draw of x from its prior, about zero. */
    public double[] drawDeviation(int set, RandomStream random) {
        double[] deviation = fixed.covariances.get(set).draw(random);
        discrepancy.complete(deviation, random);
        double[] x = Sorting.gather(deviation, support.values);
        fixed.data.shared.addTo(x, fixed.data.shared.draw(random));
        return x;
    }

    public ProcessState drawState(RandomStream random) {
        return new ProcessState(random.index(sets()), weights.draw(random));
    }

    /** Gibbs steps on w and tau, given each set's evidence. The order is a palindrome, which makes the whole reversible. */
    public ProcessState update(ProcessState state, List<WeightLikelihood> evidence, RandomStream random) {
        double[] first = weights.update(state.weights(), evidence.get(state.set()), random);
        int set = random.categorical(evidence.stream()
                .mapToDouble(each -> weights.logEvidence(each, first))
                .toArray());
        return new ProcessState(set, weights.update(first, evidence.get(set), random));
    }

    /** A draw of the whole field without data. */
    public double[] drawField(ProcessState state, RandomStream random) {
        double[] field = fixed.covariances.get(state.set()).draw(random);
        for (int k = 0; k < fixed.deviations.length; k++) {
            Vectors.addScaled(field, state.weights()[k], fixed.deviations[k]);
        }
        discrepancy.complete(field, random);
        Arrays.setAll(field, i -> field[i] + fixed.mean[i] + discrepancy.shift(i));
        return field;
    }

    /**
     * A draw given the data, by Matheron's rule.
     *
     * @param correction from a prior draw's x, the vector on the support that the covariance spreads over the field
     */
    public FieldDraw drawField(ProcessState state, UnaryOperator<double[]> correction, RandomStream random) {
        var draw = new FieldDraw(drawField(state, random), fixed.data.shared.draw(random));
        double[] onSupport = correction.apply(x(draw));
        double[] spread = new double[draw.field().length];
        for (int i = 0; i < onSupport.length; i++) {
            spread[support.values[i]] += onSupport[i];
        }
        Vectors.addScaled(draw.field(), 1, discrepancy.times(fixed.covariances.get(state.set()), spread));
        Vectors.addScaled(draw.shared(), 1, fixed.data.shared.times(onSupport));
        return draw;
    }

    public double[] x(FieldDraw draw) {
        double[] x = Sorting.gather(draw.field(), support.values);
        Vectors.addScaled(x, -1, support.mean);
        fixed.data.shared.addTo(x, draw.shared());
        return x;
    }
}
