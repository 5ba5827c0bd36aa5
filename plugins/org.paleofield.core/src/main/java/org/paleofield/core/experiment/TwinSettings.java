package org.paleofield.core.experiment;

import java.util.List;
import org.paleofield.core.InputException;

/**
 * The design of twin experiments.
 *
 * @param repeats draws of the pseudo-proxies for each truth
 * @param thinned shares of the sites with which each experiment is run again, besides the whole network
 * @param areaWeights whether cells count by their areas in the scores
 */
public record TwinSettings(int repeats, List<Double> thinned, Noise noise, boolean areaWeights, long seed) {
    public static final TwinSettings DEFAULT = new TwinSettings(5, List.of(), Noise.WHITE, true, 1);

    public TwinSettings {
        thinned = thinned.stream().distinct().toList();
        if (repeats < 1 || !thinned.stream().allMatch(share -> share > 0 && share < 1)) {
            throw new InputException(
                    "Twin experiments cannot run " + repeats + " repeats with the shares " + thinned + " of the sites.",
                    "Use at least one repeat, and shares between 0 and 1; the whole network is always run.");
        }
    }
}
