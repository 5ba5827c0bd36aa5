package org.paleofield.core.model.spatial.internal.process;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/**
 * The log likelihood of the member weights w, with the field integrated out: c + b' w - w' A w / 2. Every process stage
 * has the mean M' w, so it serves them all.
 */
public record WeightLikelihood(double constant, double[] linear, DMatrixRMaj quadratic) {
    public double at(double[] weights) {
        return constant + Vectors.dot(linear, weights) - Vectors.dot(weights, Matrices.times(quadratic, weights)) / 2;
    }

    /** With all the weight on each member in turn. */
    public double[] byMember() {
        return IntStream.range(0, linear.length)
                .mapToDouble(k -> constant + linear[k] - quadratic.get(k, k) / 2)
                .toArray();
    }
}
