package org.paleofield.core.internal.mcmc;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/** Updates lambda ~ Dirichlet(1/2) under a Gaussian likelihood, by sharing out the weight of two members at a time. */
public final class MemberWeights {

    private static final int PAIRS_PER_MEMBER = 8;

    private MemberWeights() {}

    /**
     * Shares the weight of members i and j anew, in place. Under Dirichlet(1/2) the first one's share is the squared sine
     * of a uniform angle, so slice sampling that angle meets no spike at zero.
     *
     * @param slope with the curvature: moving d from j to i changes the log-likelihood by d (slope - curvature d / 2)
     */
    public static void exchange(double[] weights, int i, int j, double slope, double curvature, RandomStream random) {
        double sum = weights[i] + weights[j];
        double current = Math.atan2(Math.sqrt(weights[i]), Math.sqrt(weights[j]));
        double level = Math.log(random.uniform());
        double low = 0;
        double high = Math.PI / 2;
        while (high - low > 1e-12) {
            double angle = low + (high - low) * random.uniform();
            double sine = Math.sin(angle);
            double change = sum * sine * sine - weights[i];
            if (change * (slope - curvature * change / 2) > level) {
                weights[i] = sum * sine * sine;
                weights[j] = sum * (1 - sine * sine);
                return;
            }
            low = angle < current ? angle : low;
            high = angle < current ? high : angle;
        }
    }

    /**
     * Several exchanges for every member of several ensembles, in place.
     *
     * @param groups the weights of each ensemble
     * @param residual standard normal under the model, at the current weights
     * @param slopes its derivative by each weight, group after group
     */
    public static void update(double[][] groups, double[] residual, List<double[]> slopes, RandomStream random) {
        DMatrixRMaj gram =
                Matrices.of(slopes.size(), slopes.size(), (i, j) -> Vectors.dot(slopes.get(i), slopes.get(j)));
        double[] gradient = slopes.stream()
                .mapToDouble(slope -> Vectors.dot(slope, residual))
                .toArray();
        for (int round = 0; round < PAIRS_PER_MEMBER; round++) {
            int offset = 0;
            for (double[] weights : groups) {
                for (int k = 0; k < weights.length && weights.length > 1; k++) {
                    int other = (k + 1 + random.index(weights.length - 1)) % weights.length;
                    int i = offset + k;
                    int j = offset + other;
                    double before = weights[k];
                    double curvature = gram.get(i, i) + gram.get(j, j) - 2 * gram.get(i, j);
                    exchange(weights, k, other, gradient[j] - gradient[i], curvature, random);
                    for (int m = 0; m < gradient.length; m++) {
                        gradient[m] += (weights[k] - before) * (gram.get(m, i) - gram.get(m, j));
                    }
                }
                offset += weights.length;
            }
        }
    }
}
