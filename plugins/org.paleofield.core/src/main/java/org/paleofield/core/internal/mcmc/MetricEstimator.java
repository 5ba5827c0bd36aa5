package org.paleofield.core.internal.mcmc;

import java.util.List;
import org.paleofield.core.internal.math.Moments;

/** Makes a metric from one window of warm-up. */
@FunctionalInterface
public interface MetricEstimator {
    /** Each coordinate's variance, shrunk a little towards a small value so that a stuck window does no harm. */
    MetricEstimator DIAGONAL = positions -> {
        int count = positions.size();
        double[] variances = new double[positions.get(0).length];
        double[] values = new double[count];
        for (int i = 0; i < variances.length; i++) {
            for (int d = 0; d < count; d++) {
                values[d] = positions.get(d)[i];
            }
            variances[i] = (count * Moments.variance(values) + 5e-3) / (count + 5);
        }
        return Metric.ofVariances(variances);
    };

    /** There are at least ten positions, the current one last. They must not be changed. */
    Metric estimate(List<double[]> positions);
}
