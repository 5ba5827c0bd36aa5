package org.paleofield.core.model.kalman;

import org.paleofield.core.InputException;

/**
 * Repeats of the filter, each on a random part of the members and of the sites. Their members are pooled.
 *
 * @param members how many each repeat takes; 0 for all
 * @param siteShare the share of the sites that each repeat takes
 */
public record Subsets(int repeats, int members, double siteShare) {
    public static final Subsets NONE = new Subsets(1, 0, 1);

    public Subsets {
        if (repeats < 1 || members < 0 || !(siteShare > 0 && siteShare <= 1)) {
            throw new InputException(
                    "The repeats, their members or their share of the proxies is impossible.",
                    "Use one repeat or more, and a share above 0 and up to 1.");
        }
    }
}
