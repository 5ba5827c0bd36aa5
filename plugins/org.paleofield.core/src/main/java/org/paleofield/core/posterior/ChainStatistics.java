package org.paleofield.core.posterior;

/**
 * Rank-normalised split R-hat and effective sample sizes of one value (Vehtari et al. 2021), as R's {@code posterior}
 * package defines them. All three are NaN if the draws are constant, not finite, or fewer than six a chain.
 */
public record ChainStatistics(double mean, double sd, double rhat, double essBulk, double essTail) {
    /** The draws come chain after chain, all of one length. */
    public static ChainStatistics of(double[] draws, int chains) {
        return new SplitChains(chains, draws.length / chains).statistics(draws);
    }
}
