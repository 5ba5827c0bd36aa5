package org.paleofield.core.internal.estimator;

import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.transfer.AbundanceMethod;

/**
 * A method bound to a training set. Its <em>size</em> is its number of components or analogues, from 1. Shares are by
 * sample and training taxon.
 */
public sealed interface Estimator permits WeightedAveraging, NearestAnalogues {
    static Estimator of(AbundanceMethod method, TrainingSet training) {
        return method instanceof AbundanceMethod.Averaging averaging
                ? new WeightedAveraging(training, averaging)
                : new NearestAnalogues(training, (AbundanceMethod.Analogues) method);
    }

    /** The largest size that validation tries. */
    int largestSize();

    /** The size to use, given the prediction error of each. */
    int choose(double[] errors);

    /** The held-out samples' predictions, by sample and size, from the training samples that the fold keeps. */
    double[][] validate(Fold fold);

    /** For each sample, its estimate and the part of its standard error that is its own. */
    double[][] estimate(DMatrixRMaj shares, int size, RandomStream random, Monitor monitor);

    /** The estimates for these samples as a function of the training values. */
    UnaryOperator<double[]> refitting(DMatrixRMaj shares, int size, Monitor monitor);
}
