package org.paleofield.core.experiment;

import java.util.Map;
import org.paleofield.core.score.Tally;

/**
 * One reconstruction of one truth by one model.
 *
 * @param share of the network's sites
 * @param repeat from 0
 * @param tallies by variable
 */
record Trial(
        String model,
        String truth,
        double share,
        int repeat,
        int sites,
        boolean converged,
        Map<String, Tally> tallies) {}
