package org.paleofield.core.model.multicore.internal.error;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.check.Copies;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.data.Sample;

/**
 * Each training sample as it is seen by responses that were fitted without its site.
 *
 * @param residuals by sample, as {@link SampleEstimator#residual} gives them
 * @param distinct one sample of each site, as a second one would give away the first one's error
 */
record WithheldSamples(Estimate[] estimates, double[][] residuals, int[] distinct) {
    /** Of the values at which a likelihood is computed, in sds of the training values. */
    static final double FINEST_SPACING = 0.04;

    private static final int FOLDS = 5;
    private static final int FEWEST_SITES = 10;
    /** Learning from the residuals takes time as the cube of their number. */
    private static final int MOST_DISTINCT = 1000;

    /** Empty if there are too few samples. The folds do not depend on the run's seed, so neither does the model. */
    static Optional<WithheldSamples> of(TrainingSet training, Function<TrainingSet, Responses> fit, Monitor monitor) {
        Splitter sites = sites(training);
        List<Fold> folds = sites.dealt(FOLDS, RandomStream.of(0));
        if (sites.units() < FEWEST_SITES || !folds.stream().allMatch(fold -> varies(training, fold))) {
            return Optional.empty();
        }
        int[] distinct =
                sites.each().stream().mapToInt(site -> site.scored()[0]).toArray();
        int count = Math.min(MOST_DISTINCT, distinct.length);
        var withheld = new WithheldSamples(
                new Estimate[training.size()],
                new double[training.size()][],
                IntStream.range(0, count)
                        .map(k -> distinct[(int) ((long) k * distinct.length / count)])
                        .toArray());
        Parallel.forEach(folds.size(), monitor, f -> withheld.add(training, folds.get(f), fit));
        return Optional.of(withheld);
    }

    private void add(TrainingSet training, Fold fold, Function<TrainingSet, Responses> fit) {
        TrainingSet rest = training.where(fold.keeps());
        int[] known = rest.taxa().stream().mapToInt(training.taxa()::indexOf).toArray();
        Responses responses = fit.apply(rest).among(training.taxa().size(), known);
        var estimator = new SampleEstimator(responses, known, rest, rest.mean(), FINEST_SPACING * rest.sd());
        for (int i : fold.scored()) {
            double[] amounts = Matrices.row(training.shares(), i);
            estimates[i] = estimator.of(Sample.of(amounts, known));
            residuals[i] = SampleEstimator.residual(amounts, responses, estimates[i].value());
        }
    }

    /** A copy of a sample counts as being of that sample's site. With few sites, each sample counts as one. */
    private static Splitter sites(TrainingSet training) {
        int[] originals = Copies.originals(
                training.size(),
                i -> Vectors.concat(Matrices.row(training.shares(), i), new double[] {training.values()[i]}));
        Splitter sites = Splitter.by(
                training.size(),
                i -> Text.key(training.places().get(originals[i]).site()));
        return sites.units() >= FEWEST_SITES ? sites : Splitter.by(training.size(), i -> originals[i]);
    }

    private static boolean varies(TrainingSet training, Fold fold) {
        return IntStream.range(0, training.size())
                        .filter(fold.keeps())
                        .mapToDouble(i -> training.values()[i])
                        .distinct()
                        .count()
                > 1;
    }
}
