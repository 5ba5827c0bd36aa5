package org.paleofield.core.model.spacetime.internal;

/**
 * How a sample's stated error variance divides into a part common to its record, a part common to the record's samples in
 * one step, and its own.
 *
 * @param record r, the first part's share of the whole
 * @param step the second part's share of the rest
 * @param noise a record's own factor on the second part, since some records are far noisier than others
 */
record ErrorShares(double record, double step, double noise) {

    /** The log of the noise factor is standard normal, within this of 0. */
    static final double LOG_NOISE_LIMIT = 8;

    static final ErrorShares INDEPENDENT = new ErrorShares(0, 0);

    /** For a record of typical noise. */
    ErrorShares(double record, double step) {
        this(record, step, 1);
    }

    ErrorShares withNoise(double factor) {
        return new ErrorShares(record, step, factor);
    }

    /** The share that is a sample's own. */
    double own() {
        return (1 - record) * (1 - step);
    }

    /** The variance of the mean of so many samples of one step, without the record's part, in stated variances. */
    double variance(double count) {
        return (1 - record) * step * noise + own() / count;
    }
}
