package org.paleofield.core.prior;

import org.paleofield.core.RandomStream;

/** A positive definite covariance of an {@link Ensemble}'s values, which need not exist as a dense matrix. */
public interface Covariance {
    int size();

    /** One entry, at a cost that does not grow with the size. */
    double get(int row, int column);

    /** The product with a vector. */
    double[] times(double[] vector);

    /** A draw from the normal distribution with this covariance and mean zero. */
    double[] draw(RandomStream random);
}
