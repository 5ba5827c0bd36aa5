package org.paleofield.core.internal.mcmc;

import java.util.Arrays;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;

/** The mass matrix M of Hamiltonian dynamics. The nearer it is to the target's precision, the longer a step can be. */
public interface Metric {
    /** A draw from N(0, M). */
    double[] momentum(RandomStream random);

    /** M^-1 x, in a new array. It is called once for each gradient. */
    double[] solve(double[] x);

    /** For a target with about these variances and no correlations. */
    static Metric ofVariances(double[] variances) {
        double[] copy = variances.clone();
        return new Metric() {
            @Override
            public double[] momentum(RandomStream random) {
                double[] momentum = new double[copy.length];
                Arrays.setAll(momentum, i -> random.normal() / Math.sqrt(copy[i]));
                return momentum;
            }

            @Override
            public double[] solve(double[] x) {
                double[] solved = new double[copy.length];
                Arrays.setAll(solved, i -> copy[i] * x[i]);
                return solved;
            }
        };
    }

    /** For a target with about this precision, such as the curvature at its mode. */
    static Metric ofPrecision(Cholesky precision) {
        return new Metric() {
            @Override
            public double[] momentum(RandomStream random) {
                return precision.times(random.normals(precision.size()));
            }

            @Override
            public double[] solve(double[] x) {
                return precision.solve(x);
            }
        };
    }
}
