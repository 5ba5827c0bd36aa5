package org.paleofield.core.posterior;

import java.util.BitSet;

/**
 * A simple forecast from the proxies alone, which a model should not lose to. It gives best guesses only: validation
 * measures their error on other withheld data. It is called from several threads at once.
 */
public interface Baseline {
    /** As in "worse than inverse distance". */
    String name();

    /** A value for each wanted datum, made without the withheld ones, which include them; NaN where there is none. */
    double[] predict(BitSet withheld, int[] wanted);
}
