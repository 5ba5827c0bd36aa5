package org.paleofield.core.model.spatial.internal.sampler;

import java.util.Arrays;
import java.util.Map;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.process.ProcessState;

/**
 * All that must be known for the field's posterior to be Gaussian.
 *
 * @param parameters of the errors and the discrepancy, by name
 * @param correlation the discrepancy's
 */
public record ParameterDraw(Map<String, Double> parameters, SphericalMatern correlation, ProcessState state) {
    /** A forecast is a mixture of normals that differ little, so a few dozen describe it well. */
    private static final double FEWEST_EFFECTIVE = 25;

    /** Whether draws with these importance weights make a forecast. */
    public static boolean areEnough(double[] logWeights) {
        double largest = Arrays.stream(logWeights).max().orElseThrow();
        double[] weights =
                Arrays.stream(logWeights).map(log -> Math.exp(log - largest)).toArray();
        return Math.pow(Arrays.stream(weights).sum(), 2) >= FEWEST_EFFECTIVE * Vectors.dot(weights, weights);
    }
}
