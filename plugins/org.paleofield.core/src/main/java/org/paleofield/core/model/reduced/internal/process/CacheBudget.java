package org.paleofield.core.model.reduced.internal.process;

import org.paleofield.core.Memory;

/**
 * How much of what the hierarchical model would like to keep the heap has room for. Keeping less costs time, and never
 * changes a result.
 *
 * @param share of each {@link LengthCache}'s full capacity
 */
public record CacheBudget(double share) {
    private static final int FEWEST_KEPT = 3;
    private static final int KEPT_TRENDS = 200;
    private static final int TREND_PRIORITY = 4;
    /** Of the heap beyond the least need of the model and its draws. The rest is for other nodes' results. */
    private static final double CLAIMED = 0.4;

    /** What the model needs beside its draws, if it keeps next to nothing. */
    public static double leastBytes(int cells, int terms, int knots, int chains, int threads) {
        // The pilot holds a state and its own matrices, a chain its state and metric, and a thread a proposed state.
        double matrices = terms + 10 + chains * (terms + 4.0) + Math.min(threads, chains) * (terms + 3.0);
        return (double) Double.BYTES * cells * (matrices * cells + FEWEST_KEPT * (3.0 * cells + 1 + 2 * knots));
    }

    /** Refuses a model whose least need, with its draws, does not fit. */
    public static CacheBudget require(int cells, int knots, double least) {
        Memory.require(
                least,
                "The hierarchical model on " + cells + " cells",
                "the number of cells with Regrid Fields, or choose the semi-Bayesian model");
        double wanted = (double) Double.BYTES
                * cells
                * (cells * (2.0 * Hierarchy.KEPT + SpatialLayer.KEPT) + (1 + 2 * knots) * KEPT_TRENDS);
        return new CacheBudget(
                Math.min(1, CLAIMED * ((double) Runtime.getRuntime().maxMemory() - least) / wanted));
    }

    /** How many trends to keep. Each is so much smaller than a covariance that they are the last to be cut. */
    public int trends() {
        return Math.min(KEPT_TRENDS, capacity(TREND_PRIORITY * KEPT_TRENDS));
    }

    int capacity(int full) {
        return Math.max(FEWEST_KEPT, (int) (share * full));
    }
}
