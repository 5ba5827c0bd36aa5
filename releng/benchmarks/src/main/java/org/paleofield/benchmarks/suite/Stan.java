package org.paleofield.benchmarks.suite;

import java.util.Map;

/**
 * A job for a Stan program. Values of the data and of the start are numbers, or arrays or lists of them, nested with the
 * first index outermost.
 *
 * @param program a file in releng/benchmarks/stan
 * @param start initial values, the same for all four chains; without any, Stan draws them from (-1, 1), unconstrained
 */
public record Stan(String program, Map<String, ?> data, Map<String, ?> start, int warmUp, int draws) {
    static final int CHAINS = 4;

    /** The iterations are those of each chain. */
    public static Stan of(String program, Map<String, ?> data, int warmUp, int draws) {
        return new Stan(program, data, Map.of(), warmUp, draws);
    }

    public Stan withStart(Map<String, ?> newStart) {
        return new Stan(program, data, newStart, warmUp, draws);
    }
}
