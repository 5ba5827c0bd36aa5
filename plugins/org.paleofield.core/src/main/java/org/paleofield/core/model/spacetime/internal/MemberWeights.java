package org.paleofield.core.model.spacetime.internal;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/** Updates lambda ~ Dirichlet(1/2) under a Gaussian likelihood, by sharing out the weight of two members at a time. */
final class MemberWeights {

    private static final int PAIRS_PER_MEMBER = 8;

    private MemberWeights() {}

    /**
     * Changes the weights in place.
     *
     * @param groups the weights of each ensemble
     * @param surprise standard normal under the model, at the current weights
     * @param slopes its derivative by each weight, group after group
     */
    static void update(double[][] groups, double[] surprise, List<double[]> slopes, RandomStream random) {
        DMatrixRMaj gram =
                Matrices.of(slopes.size(), slopes.size(), (i, j) -> Vectors.dot(slopes.get(i), slopes.get(j)));
        double[] gradient = slopes.stream()
                .mapToDouble(slope -> Vectors.dot(slope, surprise))
                .toArray();
        for (int round = 0; round < PAIRS_PER_MEMBER; round++) {
            int offset = 0;
            for (double[] weights : groups) {
                for (int k = 0; k < weights.length && weights.length > 1; k++) {
                    int other = (k + 1 + random.index(weights.length - 1)) % weights.length;
                    int i = offset + k;
                    int j = offset + other;
                    double before = weights[k];
                    double both = before + weights[other];
                    double linear = gradient[i] - gradient[j];
                    double curvature = gram.get(i, i) + gram.get(j, j) - 2 * gram.get(i, j);
                    weights[k] = both
                            * Slice.nextShare(
                                    share -> -(both * share - before)
                                            * (linear + 0.5 * curvature * (both * share - before)),
                                    before / both,
                                    1,
                                    random);
                    weights[other] = both - weights[k];
                    for (int m = 0; m < gradient.length; m++) {
                        gradient[m] += (weights[k] - before) * (gram.get(m, i) - gram.get(m, j));
                    }
                }
                offset += weights.length;
            }
        }
    }
}
