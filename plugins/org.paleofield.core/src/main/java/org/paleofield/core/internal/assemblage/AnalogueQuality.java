package org.paleofield.core.internal.assemblage;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.proxy.Place;

/**
 * How far each fossil sample is from the nearest training sample, in squared chord distance.
 *
 * @param nearest that training sample
 * @param distances a taxon that the training set lacks adds its whole share
 * @param limit from {@link WithheldDistances}
 */
public record AnalogueQuality(List<Place> places, int[] nearest, double[] distances, double limit) {
    /** The share of samples without an analogue at which the result as a whole is in doubt. */
    private static final double MANY = 0.2;

    /** A sample this many times as far as the limit is named, however few such there are. */
    private static final double FAR = 3;

    public static AnalogueQuality of(TrainingSet training, FossilSamples samples, Monitor monitor) {
        double limit = WithheldDistances.of(training.places(), training.shares(), monitor)
                .limit();
        return of(training.shares(), samples, limit, monitor);
    }

    public static AnalogueQuality of(DMatrixRMaj trainingShares, FossilSamples samples, double limit, Monitor monitor) {
        List<Neighbours> nearest =
                new Neighbours.Search(trainingShares).nearest(samples.shares(), 1, i -> k -> true, monitor);
        return new AnalogueQuality(
                samples.places(),
                nearest.stream().mapToInt(each -> each.samples()[0]).toArray(),
                IntStream.range(0, samples.size())
                        .mapToDouble(i -> nearest.get(i).distances()[0] + samples.unmatched()[i])
                        .toArray(),
                limit);
    }

    /** The answer to {@link Check#ANALOGUES}. */
    public Finding finding() {
        var poor = new FlaggedSamples(places, i -> distances[i] > limit);
        var far = new FlaggedSamples(places, i -> distances[i] > FAR * limit);
        String yardstick = "a squared chord distance of " + Text.number(limit) + ", which "
                + Text.percent(WithheldDistances.BEYOND) + " of withheld modern samples exceed";
        String remedy =
                "Add modern samples of such vegetation or fauna, check the taxa's names, or treat these estimates as rough.";
        if (poor.exceeds(MANY, WithheldDistances.BEYOND)) {
            return Check.ANALOGUES.failed(
                    "No close modern analogue for " + poor.describe() + ". The nearest training sample is beyond "
                            + yardstick + ".",
                    remedy);
        }
        if (far.count() > 0) {
            return Finding.warning(
                    Check.ANALOGUES.code(),
                    "No close modern analogue for " + far.describe() + ". The nearest training sample is beyond "
                            + Text.number(FAR) + " times " + yardstick + ".",
                    remedy);
        }
        return Check.ANALOGUES.passed((places.size() - poor.count()) + " of " + places.size()
                + " fossil samples have a training sample within " + yardstick + ".");
    }
}
