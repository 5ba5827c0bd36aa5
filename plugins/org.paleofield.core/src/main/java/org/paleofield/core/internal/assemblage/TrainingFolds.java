package org.paleofield.core.internal.assemblage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.Validation;

/** How a training set is split for validation. Samples of one site stay together, as they are near copies. */
public final class TrainingFolds {
    private static final int FEWEST_KEPT = 3;

    private TrainingFolds() {}

    public static List<Fold> of(TrainingSet training, Validation validation) {
        List<Place> places = training.places();
        Splitter samples = Splitter.by(places.size(), i -> i);
        return switch (validation.scheme()) {
            case K_FOLD ->
                blocks(places, 0)
                        .dealt(
                                validation.folds(),
                                RandomStream.of(validation.seed()).child("folds"));
            case LEAVE_ONE_OUT -> samples.each();
            case DISTANCE_BLOCKED -> {
                training.requireLocations("Distance-blocked validation", "choose another kind of validation");
                yield samples.eachWithin(
                        validation.distanceKm(), i -> places.get(i).lat(), i -> places.get(i)
                                .lon());
            }
        };
    }

    /** Blocks of this size in degrees. With a size of 0, and for a sample without coordinates, the site is the block. */
    public static Splitter blocks(List<Place> places, double degrees) {
        return Splitter.by(places.size(), i -> {
            Place place = places.get(i);
            return degrees > 0 && place.isLocated()
                    ? Splitter.block(place.lat(), place.lon(), degrees, degrees)
                    : Text.key(place.site());
        });
    }

    /** 1 for each sample that the fold keeps, and 0 for the others. */
    public static double[] weights(Fold fold, TrainingSet training) {
        double[] weights = IntStream.range(0, training.size())
                .mapToDouble(i -> fold.keeps().test(i) ? 1 : 0)
                .toArray();
        int kept = (int) Arrays.stream(weights).sum();
        if (kept < FEWEST_KEPT) {
            throw new InputException(
                    "Validation leaves " + Text.count(kept, "sample", "samples")
                            + " from which to predict the one in row "
                            + (training.places().get(fold.scored()[0]).row() + 1) + ".",
                    "Shorten the blocking distance, check the names of the sites, or leave one sample out at a time.");
        }
        return weights;
    }
}
