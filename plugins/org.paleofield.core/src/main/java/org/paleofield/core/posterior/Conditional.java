package org.paleofield.core.posterior;

import org.paleofield.core.RandomStream;

/**
 * What the other data say of one fold's withheld values, with the field integrated out. It is given for each of m
 * draws of the remaining parameters, such as scales and ranges, from their posterior given all the data.
 */
public interface Conditional {
    /**
     * For each of the m draws, the log density of the withheld values given the others, by which validation takes their
     * influence out of the parameters. That needs a few hundred draws; m is 1 if no parameter is inferred.
     */
    double[] logDensities();

    /** Draws of a withheld value with its error: a multiple of m, of which draw i is given the parameters i mod m. */
    double[] draws(int datum, RandomStream random);
}
