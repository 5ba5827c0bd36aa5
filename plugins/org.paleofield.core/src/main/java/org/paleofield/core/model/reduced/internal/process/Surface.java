package org.paleofield.core.model.reduced.internal.process;

import org.jspecify.annotations.Nullable;
import org.paleofield.core.internal.linalg.Cholesky;

/** A spatial layer at given hyperparameters. Its covariance is factored only if that is asked for. */
public final class Surface {
    private final SpatialLayer layer;
    private final double[] position;
    private @Nullable Cholesky factor;

    public Surface(SpatialLayer layer, double[] position) {
        this.layer = layer;
        this.position = position.clone();
    }

    public SpatialLayer layer() {
        return layer;
    }

    public double[] position() {
        return position.clone();
    }

    public double logPrior() {
        return layer.logPrior(position);
    }

    /** With delta and tau multiplied by the exponential of this. */
    public Surface rescaled(double logFactor) {
        double[] next = position();
        next[SpatialLayer.ROUGHNESS] += logFactor;
        return new Surface(layer, next);
    }

    public synchronized Cholesky factor() {
        if (factor == null) {
            factor = layer.factor(position);
        }
        return factor;
    }
}
