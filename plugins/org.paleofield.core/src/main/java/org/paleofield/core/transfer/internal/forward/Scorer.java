package org.paleofield.core.transfer.internal.forward;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.estimator.Calibrated;
import org.paleofield.core.internal.estimator.Estimator;
import org.paleofield.core.internal.estimator.KernelRidge;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.transfer.AbundanceMethod;
import org.paleofield.core.transfer.AssemblageSettings;

/** A transfer function fitted to the whole training set, which gives an assemblage one score for each variable. */
sealed interface Scorer extends Storable {
    /** More centres lowered the error on 7,000 European pollen samples no further. */
    int USUAL_CENTRES = 900;

    /** The scorer, and the training samples' scores without their folds, by sample and variable. */
    record Fit(Scorer scorer, DMatrixRMaj withheld) {}

    static Fit fit(JointTraining training, List<Fold> folds, AssemblageSettings settings, Monitor monitor) {
        if (settings.method().isEmpty()) {
            int centres = Math.min(training.size(), settings.size() > 0 ? settings.size() : USUAL_CENTRES);
            Memory.require(
                    8.0 * centres * (training.size() + (double) centres * (folds.size() + monitor.threads() + 3)),
                    "Kernel ridge regression with " + centres + " centres and " + folds.size() + " folds",
                    "the number of centres or folds");
            KernelRidge.Fit fit = KernelRidge.fit(
                    training.samples().shares(),
                    training.climate(),
                    folds,
                    centres,
                    RandomStream.of(settings.seed()).child("centres"),
                    monitor);
            return new Fit(new Kernel(fit.regression()), fit.withheld());
        }
        AbundanceMethod method = settings.method().get();
        int count = training.variables().size();
        List<Calibrated> fits = IntStream.range(0, count)
                .mapToObj(v -> Calibrated.fit(
                        training.scaled(v), method, folds, monitor.part((double) v / count, (v + 1.0) / count)))
                .toList();
        return new Fit(
                new Classical(method, fits.stream().mapToInt(Calibrated::size).toArray()),
                bySample(fits.stream().map(fit -> fit.withheld().estimates()).toList()));
    }

    /** By sample and variable, for shares by sample and training taxon. */
    DMatrixRMaj scores(JointTraining training, DMatrixRMaj shares, Monitor monitor);

    /** Such as "WA-PLS". */
    String name();

    /** The name with what was chosen for it. */
    String describe();

    record Kernel(KernelRidge regression) implements Scorer {
        @Override
        public DMatrixRMaj scores(JointTraining training, DMatrixRMaj shares, Monitor monitor) {
            return regression.predict(training.samples().shares(), shares, monitor);
        }

        @Override
        public String name() {
            return "Kernel ridge regression";
        }

        @Override
        public String describe() {
            return name() + " (" + regression.centres().length + " centres, penalty "
                    + Text.number(regression.penalty()) + ")";
        }

        @Override
        public Parts toParts() {
            return regression.toParts();
        }
    }

    /** The sizes are each variable's number of components or analogues. */
    record Classical(AbundanceMethod method, int[] sizes) implements Scorer {
        @Override
        public DMatrixRMaj scores(JointTraining training, DMatrixRMaj shares, Monitor monitor) {
            return bySample(IntStream.range(0, sizes.length)
                    .mapToObj(v -> {
                        TrainingSet set = training.scaled(v);
                        return Estimator.of(method, set)
                                .refitting(shares, sizes[v], monitor)
                                .apply(set.values());
                    })
                    .toList());
        }

        @Override
        public String name() {
            return method.name();
        }

        @Override
        public String describe() {
            return name() + " (" + Text.list(Arrays.stream(sizes).boxed().toList())
                    + (method instanceof AbundanceMethod.Analogues ? " analogues)" : " components)");
        }

        @Override
        public Parts toParts() {
            return Parts.of("classical-scores", 1).with("method", method).with("sizes", sizes);
        }
    }

    static Scorer fromParts(Parts parts) {
        return parts.kind().equals("classical-scores")
                ? new Classical(
                        AbundanceMethod.fromParts(
                                parts.expect("classical-scores", 1).child("method")),
                        parts.integers("sizes"))
                : new Kernel(KernelRidge.fromParts(parts));
    }

    private static DMatrixRMaj bySample(List<double[]> byVariable) {
        return Matrices.of(byVariable.get(0).length, byVariable.size(), (i, v) -> byVariable
                .get(v)[i]);
    }
}
