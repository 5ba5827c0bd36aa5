package org.paleofield.core.model.multicore;

import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.estimator.Calibrated;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.posterior.Baseline;
import org.paleofield.core.transfer.AbundanceMethod;

/** WA-PLS on square roots, as a new Fit WA-PLS has it. Its number of components is chosen without the withheld samples too. */
record WaPlsBaseline(TrainingSet training) implements Baseline {
    @Override
    public String name() {
        return "WA-PLS";
    }

    @Override
    public double[] predict(BitSet withheld, int[] wanted) {
        if (training.size() - withheld.cardinality() < TrainingSet.FEWEST_SAMPLES) {
            return Vectors.filled(wanted.length, Double.NaN);
        }
        TrainingSet rest = training.where(i -> !withheld.get(i));
        AbundanceMethod method = AbundanceMethod.Averaging.DEFAULT;
        Monitor monitor = Monitor.silent(1);
        List<Fold> folds = Splitter.by(rest.size(), i -> i).inTurn(10);
        return Calibrated.fit(rest, method, folds, monitor).predict(method, shares(training, wanted, rest), monitor);
    }

    /** Some samples of a training set, by the taxa of a part of it. */
    static DMatrixRMaj shares(TrainingSet whole, int[] samples, TrainingSet part) {
        int[] columns = part.taxa().stream().mapToInt(whole.taxa()::indexOf).toArray();
        return Matrices.of(
                samples.length, columns.length, (i, j) -> whole.shares().get(samples[i], columns[j]));
    }
}
