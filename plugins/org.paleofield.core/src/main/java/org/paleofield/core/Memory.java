package org.paleofield.core;

/** Refuses a problem that cannot fit before any time is spent on it. */
public final class Memory {
    private static final double USABLE_SHARE = 0.8;

    private Memory() {}

    /**
     * Throws unless the heap can hold this much.
     *
     * @param what the subject of a sentence, such as "Keeping 4000 draws of 32400 values"
     * @param reduce what the analyst can make smaller, such as "the number of draws or the grid"
     */
    public static void require(double bytes, String what, String reduce) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > USABLE_SHARE * (double) heap) {
            throw new InputException(
                    what + " needs about " + Text.number(bytes / 1e9) + " GB, and the heap holds "
                            + Text.number((double) heap / 1e9) + " GB.",
                    "Reduce " + reduce + ", or give Java more memory (-Xmx).");
        }
    }
}
