package org.paleofield.core.likelihood;

import java.util.List;
import org.paleofield.core.RandomStream;

/** The density p(y | c) of one sample's data y, as a function of the climate c at its site. Immutable. */
public interface SiteLikelihood {
    /** The names of the entries of c, in lower case. */
    List<String> variables();

    /** log p(y | c), with every term that depends on y or c. */
    double logDensity(double[] climate);

    /** Of the log density with respect to c. */
    double[] gradient(double[] climate);

    /**
     * A Gaussian in c with the log density's gradient at the given climate, and a curvature that is nowhere negative,
     * such as the Fisher information. Samplers propose from it, and correct for its error.
     */
    GaussianFactor approximation(double[] climate);

    /** Whether the approximation is exact and the same at every climate, so that a model may integrate c out. */
    default boolean isGaussian() {
        return false;
    }

    /** The likelihood of new data of the same kind, drawn from p(y | c): a pseudo-proxy. */
    SiteLikelihood simulate(double[] climate, RandomStream random);
}
