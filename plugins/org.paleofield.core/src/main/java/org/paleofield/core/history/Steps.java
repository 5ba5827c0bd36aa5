package org.paleofield.core.history;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Sorting;

/** Equal steps of age in years BP, named by their middles. */
record Steps(double first, double width, int count) {
    private static final int USUAL_MOST = 200;
    private static final int MOST = 5000;
    private static final int FEW = 4;

    /** What is not chosen follows the records: a round width near their resolution, over the ages that a fifth of them reach. */
    static Steps of(List<double[]> ages, OptionalDouble youngest, OptionalDouble oldest, OptionalDouble chosenWidth) {
        double[] starts =
                Sorting.sorted(ages.stream().mapToDouble(own -> own[0]).toArray());
        double[] ends = Sorting.sorted(
                ages.stream().mapToDouble(own -> own[own.length - 1]).toArray());
        int few = (ages.size() - 1) / 5;
        double from = youngest.orElse(starts[few]);
        double to = oldest.orElse(ends[ends.length - 1 - few]);
        double spacing = Sorting.median(ages.stream()
                .mapToDouble(own -> (own[own.length - 1] - own[0]) / (own.length - 1))
                .toArray());
        if (chosenWidth.isEmpty() && to > from && to - from < FEW * spacing) {
            // Round steps would miss the ages of a few time slices.
            int gaps = (int) Math.max(1, Math.rint((to - from) / spacing));
            return new Steps(from, (to - from) / gaps, gaps + 1);
        }
        double width = chosenWidth.orElseGet(() -> round(Math.max(spacing, (to - from) / USUAL_MOST)));
        double first = youngest.orElse(Math.rint(from / width) * width + 0.0);
        double count = Math.rint((to - first) / width) + 1;
        if (!(to > from && count >= 2 && count <= MOST)) {
            throw new InputException(
                    "The ages from " + Text.number(from) + " to " + Text.number(to)
                            + " years BP cannot be cut into steps of " + Text.number(width) + " years.",
                    "Give the younger age first, and a step that makes from 2 to " + MOST + " of them.");
        }
        return new Steps(first, width, (int) count);
    }

    /** The largest of 1, 2 and 5 times a power of ten that is no larger. */
    private static double round(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }

    double age(int step) {
        return first + step * width;
    }

    /** Those within a record's span that hold a sample, or lie between two that are close enough. */
    int[] coveredBy(double[] ages, double longestGap) {
        var covered = new BitSet();
        for (int i = 0; i < ages.length; i++) {
            double until = i + 1 < ages.length && ages[i + 1] - ages[i] <= longestGap ? ages[i + 1] : ages[i];
            long from = Math.max(0, Math.round((ages[i] - first) / width));
            long to = Math.min(count - 1, Math.round((until - first) / width));
            if (from <= to) {
                covered.set((int) from, (int) to + 1);
            }
        }
        int[] spanned = covered.stream()
                .filter(step -> age(step) >= ages[0] && age(step) <= ages[ages.length - 1])
                .toArray();
        // A record of a few samples would be lost without the steps that its ends only just miss.
        return spanned.length > 1 ? spanned : covered.stream().toArray();
    }
}
