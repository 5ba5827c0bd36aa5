package org.paleofield.core.model.kalman.internal.tuning;

import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.model.kalman.Tuning;

/** Scores a tuning on withheld data. */
interface Trial {
    /** Lower is better. */
    double loss(Tuning tuning, Monitor monitor);

    /** The power of the root of 2 at which the search for the error factor begins. */
    int firstErrorPower();

    /** As in "the CRPS of 4 stretches of withheld calibration years". */
    String criterion();

    /** Up to so many of the values, evenly spread. */
    static int[] some(int[] values, int most) {
        int count = Math.min(most, values.length);
        return IntStream.range(0, count)
                .map(k -> values[(int) ((k + 0.5) * values.length / count)])
                .toArray();
    }
}
