package org.paleofield.core.model.spacetime.internal.data;

/**
 * How a sample's stated error variance divides into a part common to its record, a part common to the record's samples in
 * one step, and its own.
 *
 * @param record r, the first part's share of the whole
 * @param step the second part's share of the rest
 * @param noise a record's own factor on the second part, since some records are far noisier than others
 */
public record ErrorShares(double record, double step, double noise) {

    /** The log of the noise factor is standard normal, within this of 0. */
    public static final double LOG_NOISE_LIMIT = 8;

    public static final ErrorShares INDEPENDENT = new ErrorShares(0, 0);

    /** For a record of typical noise. */
    public ErrorShares(double record, double step) {
        this(record, step, 1);
    }

    public ErrorShares withNoise(double factor) {
        return new ErrorShares(record, step, factor);
    }

    /** The share that is a sample's own. */
    public double own() {
        return (1 - record) * (1 - step);
    }

    /** The variance of the mean of so many samples of one step, without the record's part, in stated variances. */
    public double variance(double count) {
        return (1 - record) * step * noise + own() / count;
    }
}
