package org.paleofield.core.mcmc;

import java.util.Optional;

/**
 * What every chain does between two checks of convergence. Each further round adds half as many draws again; once twice the
 * draws are held, every second one is dropped and the chains are thinned from then on, so memory stays bounded.
 *
 * @param halves whether it begins by dropping every second draw
 * @param thinning the iterations for each draw
 * @param draws those that it adds
 * @param held the draws of a chain at its end
 * @param total the iterations of a chain at its end, warm-up aside
 */
record Round(int number, boolean halves, int thinning, int draws, int held, long total) {
    static Round first(SamplerSettings settings) {
        return new Round(0, false, 1, settings.draws(), settings.draws(), settings.draws());
    }

    /** Empty if the limit leaves no room for it. */
    Optional<Round> next(SamplerSettings settings) {
        int most = (int) settings.mostKept();
        boolean full = held >= most;
        int nextThinning = full ? 2 * thinning : thinning;
        long room = (settings.maxIterations() - total) / nextThinning;
        if (room < 1) {
            return Optional.empty();
        }
        int left = full ? held / 2 : held;
        int more = (int) Math.min(room, Math.min(most / 4, most - left));
        return Optional.of(
                new Round(number + 1, full, nextThinning, more, left + more, total + (long) more * nextThinning));
    }
}
