package org.paleofield.core.model.reduced.internal.sampler;

import java.util.function.ToDoubleFunction;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.reduced.internal.process.SpatialLayer;

/** The {@link SpectralApproximation}'s log density of a layer's hyperparameters, given its map plus noise of a variance times P. */
record SurrogateDensity(
        SpectralApproximation surrogate,
        SpatialLayer layer,
        double[] rotated,
        double noiseVariance,
        SpectralApproximation.Spectrum noise)
        implements ToDoubleFunction<double[]> {
    static SurrogateDensity of(
            SpectralApproximation surrogate, SpatialLayer layer, double[] map, double noiseVariance, double logRange) {
        return new SurrogateDensity(
                surrogate, layer, surrogate.rotate(map), noiseVariance, surrogate.noise(noiseVariance, logRange));
    }

    /** At another range of P, with the map and the noise's sd each multiplied by a factor. */
    SurrogateDensity at(double logRange, double mapFactor, double noiseFactor) {
        double variance = noiseVariance * noiseFactor * noiseFactor;
        return new SurrogateDensity(
                surrogate,
                layer,
                Vectors.plus(new double[rotated.length], mapFactor, rotated),
                variance,
                surrogate.noise(variance, logRange));
    }

    @Override
    public double applyAsDouble(double[] x) {
        double logPrior = layer.logPrior(x);
        return Double.isFinite(logPrior)
                ? logPrior + surrogate.logLikelihood(layer, x, rotated, noise)
                : Double.NEGATIVE_INFINITY;
    }
}
