package org.paleofield.core.model.multicore.internal.sampler;

import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.mcmc.Metric;
import org.paleofield.core.model.multicore.internal.process.KalmanFactor;
import org.paleofield.core.model.multicore.internal.process.RandomWalk;

/** The levels as they would be known if each were measured with the precision D: normal with precision K^-1 + D. */
final class KalmanSmoother implements Metric {
    private final RandomWalk walk;
    private final double[] precisions;
    private final double[] noise;
    private final KalmanFactor noisy;

    KalmanSmoother(RandomWalk walk, double[] precisions) {
        this.walk = walk;
        this.precisions = precisions;
        noise = new double[precisions.length];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = 1 / precisions[i];
        }
        noisy = walk.withNoise(noise);
    }

    /** D. Not to be changed. */
    double[] precisions() {
        return precisions;
    }

    /** Of K + D^-1, the covariance of the measurements. */
    KalmanFactor measurements() {
        return noisy;
    }

    /** The mean of the levels given these measurements. */
    double[] smooth(double[] measured) {
        double[] mean = noisy.solve(measured);
        for (int i = 0; i < mean.length; i++) {
            mean[i] = measured[i] - noise[i] * mean[i];
        }
        return mean;
    }

    /** (K^-1 + D)^-1 x. */
    @Override
    public double[] solve(double[] x) {
        double[] measured = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            measured[i] = noise[i] * x[i];
        }
        return smooth(measured);
    }

    /** A draw from N(0, K^-1 + D). */
    @Override
    public double[] momentum(RandomStream random) {
        double[] draw = walk.factor().solveUpper(random.normals(noise.length));
        for (int i = 0; i < draw.length; i++) {
            draw[i] += random.normal() * Math.sqrt(precisions[i]);
        }
        return draw;
    }
}
