package org.paleofield.core.internal.observation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Sorting;

/** Tells ages in thousands of years from ages in years. */
public final class AgeScale {
    /** Records that reach past 1950 have negative ages, and in ka none is below this. */
    private static final double PRESENT_KA = -0.1;

    private static final double RADIOCARBON_LIMIT_KA = 55;
    private static final double LONGEST_RECORD_KA = 1000;

    private AgeScale() {}

    /**
     * Refuses ages with fractions that, read as years, would all lie in the decades before 1950, or would mostly be under
     * a year apart.
     */
    public static void requireYears(double[] given, String noun) {
        double[] ages = Arrays.stream(given)
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toArray();
        if (ages.length < 2 || ages[0] < PRESENT_KA || Arrays.stream(ages).allMatch(age -> age == Math.rint(age))) {
            return;
        }
        double oldest = ages[ages.length - 1];
        double spacing = Sorting.median(IntStream.range(1, ages.length)
                .mapToDouble(i -> ages[i] - ages[i - 1])
                .toArray());
        if (oldest <= RADIOCARBON_LIMIT_KA || (oldest <= LONGEST_RECORD_KA && spacing < 1)) {
            throw new InputException(
                    "The " + noun + " date from " + Text.number(ages[0]) + " to " + Text.number(oldest)
                            + " years BP. Are these ages in ka, thousands of years?",
                    "If so, name the column age_ka, or set the age unit (age_unit) in Load Proxies. If they are years,"
                            + " round them to whole years.");
        }
    }
}
