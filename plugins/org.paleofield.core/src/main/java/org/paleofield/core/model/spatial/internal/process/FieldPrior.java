package org.paleofield.core.model.spatial.internal.process;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.ProcessStage;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.data.Support;
import org.paleofield.core.prior.Covariance;

/** The process stage of a group: the prior of its whole field, and of the part that has data. */
public final class FieldPrior {
    public final Support support;
    public final ProcessWeights weights;
    private final List<Covariance> covariances;
    private final double[] mean;
    private final double[][] deviations;

    public FieldPrior(Group group, Support support, ProcessStage stage) {
        this.support = support;
        covariances = group.prior().covariances();
        weights = new ProcessWeights(stage, support.ensemble.memberCount());
        mean = support.ensemble.mean();
        deviations = support.ensemble.deviations();
    }

    public int sets() {
        return covariances.size();
    }

    /** The lower triangle of a covariance on the support, in a new matrix. */
    public DMatrixRMaj dense(int set) {
        return SupportCovariance.dense(support, covariances.get(set));
    }

    /** The update by a likelihood, under one covariance. */
    public GaussianUpdate updated(int set, QuadraticLikelihood likelihood) {
        return new GaussianUpdate(support, covariances.get(set), likelihood);
    }

    /** A draw of x from its prior, about zero. */
    public double[] drawDeviation(int set, RandomStream random) {
        return Sorting.gather(covariances.get(set).draw(random), support.values);
    }

    public ProcessState drawChoice(RandomStream random) {
        return new ProcessState(random.index(sets()), weights.draw(random));
    }

    /** Gibbs steps on w and tau, given each set's evidence. The order is a palindrome, which makes the whole reversible. */
    public ProcessState update(ProcessState choice, List<WeightLikelihood> evidence, RandomStream random) {
        double[] first = weights.update(choice.weights(), evidence.get(choice.set()), random);
        int set = random.categorical(evidence.stream()
                .mapToDouble(each -> weights.logEvidence(each, first))
                .toArray());
        return new ProcessState(set, weights.update(first, evidence.get(set), random));
    }

    /** A draw of the whole field without data. */
    public double[] drawField(ProcessState choice, RandomStream random) {
        double[] field = covariances.get(choice.set()).draw(random);
        Vectors.addScaled(field, 1, mean);
        for (int k = 0; k < deviations.length; k++) {
            Vectors.addScaled(field, choice.weights()[k], deviations[k]);
        }
        return field;
    }

    /**
     * A draw of the whole field given the data, by Matheron's rule.
     *
     * @param correction from a prior draw's x, the vector on the support that the covariance spreads over the field
     */
    public double[] drawField(ProcessState choice, UnaryOperator<double[]> correction, RandomStream random) {
        double[] field = drawField(choice, random);
        double[] x = Sorting.gather(field, support.values);
        Vectors.addScaled(x, -1, support.mean);
        double[] onSupport = correction.apply(x);
        double[] spread = new double[field.length];
        for (int i = 0; i < onSupport.length; i++) {
            spread[support.values[i]] = onSupport[i];
        }
        Vectors.addScaled(field, 1, covariances.get(choice.set()).times(spread));
        return field;
    }
}
