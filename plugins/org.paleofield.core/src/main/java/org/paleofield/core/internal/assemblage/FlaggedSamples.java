package org.paleofield.core.internal.assemblage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.paleofield.core.Text;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.proxy.Place;

/** The fossil samples that are beyond some limit. */
record FlaggedSamples(List<Place> places, IntPredicate flagged) {
    int count() {
        return (int) IntStream.range(0, places.size()).filter(flagged).count();
    }

    /**
     * Whether they are more than a share of all, and more than chance gives: independent sound samples, each flagged at
     * the usual rate, do that in at most {@value ResidualChecks#FALSE_ALARMS} of runs.
     */
    boolean exceeds(double share, double usualRate) {
        return count() > share * places.size()
                && BinomialDistribution.of(places.size(), usualRate).survivalProbability(count() - 1)
                        < ResidualChecks.FALSE_ALARMS;
    }

    /** Such as "3 of 60 fossil samples: Lake A (3 of 20)". */
    String describe() {
        Map<String, int[]> sites = new LinkedHashMap<>();
        for (int i = 0; i < places.size(); i++) {
            int[] tally = sites.computeIfAbsent(places.get(i).site(), site -> new int[2]);
            tally[0] += flagged.test(i) ? 1 : 0;
            tally[1]++;
        }
        return count() + " of " + places.size() + " fossil samples: "
                + Text.list(sites.entrySet().stream()
                        .filter(site -> site.getValue()[0] > 0)
                        .map(site -> site.getKey() + " (" + site.getValue()[0] + " of " + site.getValue()[1] + ")")
                        .toList());
    }
}
