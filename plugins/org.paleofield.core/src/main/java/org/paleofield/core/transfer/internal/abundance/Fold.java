package org.paleofield.core.transfer.internal.abundance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.Validation;

/** Training samples that are predicted together, and which samples may be used for it. */
public record Fold(int[] heldOut, IntPredicate keeps) {
    private static final int FEWEST_KEPT = 3;

    public static List<Fold> of(TrainingSet training, Validation validation) {
        List<Place> places = training.places();
        if (validation.scheme() == Validation.Scheme.DISTANCE_BLOCKED) {
            training.requireLocations("Distance-blocked validation", "choose another kind of validation");
        }
        return switch (validation.scheme()) {
            case K_FOLD -> dealt(places, validation);
            case LEAVE_ONE_OUT ->
                IntStream.range(0, places.size())
                        .mapToObj(i -> new Fold(new int[] {i}, other -> other != i))
                        .toList();
            case DISTANCE_BLOCKED ->
                IntStream.range(0, places.size())
                        .mapToObj(i -> new Fold(
                                new int[] {i},
                                other -> other != i
                                        && distanceKm(places.get(i), places.get(other)) > validation.distanceKm()))
                        .toList();
        };
    }

    /** 1 for each sample that is kept, and 0 for the others. */
    double[] weights(TrainingSet training) {
        double[] weights = IntStream.range(0, training.size())
                .mapToDouble(i -> keeps.test(i) ? 1 : 0)
                .toArray();
        int kept = (int) Arrays.stream(weights).sum();
        if (kept < FEWEST_KEPT) {
            throw new InputException(
                    "Validation leaves " + Text.count(kept, "sample", "samples")
                            + " from which to predict the one in row "
                            + (training.places().get(heldOut[0]).row() + 1) + ".",
                    "Shorten the blocking distance, check the names of the sites, or leave one sample out at a time.");
        }
        return weights;
    }

    /** Samples of one site stay together, as they are near copies of each other. */
    private static List<Fold> dealt(List<Place> places, Validation validation) {
        Map<String, Integer> sites = new HashMap<>();
        places.forEach(place -> sites.putIfAbsent(Text.key(place.site()), sites.size()));
        int count = Math.min(validation.folds(), sites.size());
        int[] order = RandomStream.of(validation.seed()).child("folds").permutation(sites.size());
        int[] foldOf = places.stream()
                .mapToInt(place -> order[sites.getOrDefault(Text.key(place.site()), 0)] % count)
                .toArray();
        return IntStream.range(0, count)
                .mapToObj(f -> new Fold(
                        IntStream.range(0, foldOf.length)
                                .filter(i -> foldOf[i] == f)
                                .toArray(),
                        i -> foldOf[i] != f))
                .toList();
    }

    private static double distanceKm(Place a, Place b) {
        return Grid.distanceKm(a.lat(), a.lon(), b.lat(), b.lon());
    }
}
