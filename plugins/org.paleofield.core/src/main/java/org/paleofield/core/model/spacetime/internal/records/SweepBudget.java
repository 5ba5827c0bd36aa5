package org.paleofield.core.model.spacetime.internal.records;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spacetime.internal.process.Design;

/**
 * How many sweeps each record's ages get in one update. A few records with loose ages fit in several ways, and need hundreds
 * of times the effort of the rest. Trials in the warm-up find how many sweeps each takes to forget its mean age.
 */
final class SweepBudget {
    private static final int MOST_SWEEPS = 1000;

    /** A trial reads the mean age this often, and is passed if successive readings correlate less than this. */
    private static final int READINGS = 32;

    private static final double FORGOTTEN = 0.4;

    /** The values that may be swept in one update: so many for each value, and so many more. */
    private static final int PER_VALUE = 8;

    private static final int EXTRA = 10_000;

    /** A sweep also filters every time step, and so many of those cost as much as a value. */
    private static final int STEPS_PER_VALUE = 10;

    private final int[] sizes;

    /** By record, the most that any trial has asked for. */
    private final int[] wanted;

    /** The part of that which the budget allows. */
    private double share = 1;

    SweepBudget(Design design) {
        sizes = design.records.stream()
                .mapToInt(record -> record.size + design.steps / STEPS_PER_VALUE)
                .toArray();
        wanted = new int[sizes.length];
        Arrays.fill(wanted, 2);
    }

    void checkpoint(ChainState saved) {
        saved.fill(wanted);
        share = saved.of(share);
    }

    int sweeps(int record) {
        return (int) Math.ceil(share * wanted[record]);
    }

    /** Runs trials of one record, with twice the sweeps between readings each time, until one is passed. */
    void measure(int record, Chronology chronology, Runnable sweep, Monitor monitor) {
        // A record far from its stated ages is held there by a narrow fit, which a short trial would never leave.
        double strain =
                chronology.meanSquareShift() > 0 ? Math.pow(chronology.shift(), 2) / chronology.meanSquareShift() : 0;
        int sweeps = (int) Math.min(MOST_SWEEPS, Math.max(wanted[record], strain));
        while (sweeps < MOST_SWEEPS && remembers(chronology, sweep, sweeps, monitor)) {
            sweeps = Math.min(MOST_SWEEPS, 2 * sweeps);
        }
        wanted[record] = sweeps;
    }

    /** Scales what the records want to the budget. */
    void allot() {
        double values = IntStream.range(0, sizes.length)
                .mapToDouble(r -> (double) wanted[r] * sizes[r])
                .sum();
        share = Math.min(1, (EXTRA + (double) PER_VALUE * Arrays.stream(sizes).sum()) / values);
    }

    private static boolean remembers(Chronology chronology, Runnable sweep, int sweeps, Monitor monitor) {
        double[] shifts = new double[READINGS];
        double jumps = 0;
        for (int i = 0; i < READINGS; i++) {
            monitor.checkCancelled();
            double before = chronology.shift();
            for (int k = 0; k < sweeps; k++) {
                sweep.run();
            }
            shifts[i] = chronology.shift();
            jumps += Math.pow(shifts[i] - before, 2) / READINGS;
        }
        return jumps > 0 && jumps < 2 * (1 - FORGOTTEN) * Moments.variance(shifts);
    }
}
