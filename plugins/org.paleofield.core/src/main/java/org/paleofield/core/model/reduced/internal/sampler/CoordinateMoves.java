package org.paleofield.core.model.reduced.internal.sampler;

import java.util.function.ToDoubleFunction;
import org.paleofield.core.RandomStream;

/** Reversible moves of one of a surface's hyperparameters at a time, under a log density. */
final class CoordinateMoves {
    /** For each coordinate, the usual length of the window in which a slice is sampled. */
    private static final double[] WINDOWS = {0.6, 0.6, 3, 0.8};
    /** Long windows cross between modes, and short ones keep a chain moving where the surrogate is poor. */
    private static final double[] STRETCHES = {0.1, 1, 1, 1, 1, 1, 6, 6, 6, 6};

    private final ToDoubleFunction<double[]> density;
    private final RandomStream random;
    private final double[] x;
    private double height;

    CoordinateMoves(ToDoubleFunction<double[]> density, double[] start, RandomStream random) {
        this.density = density;
        this.random = random;
        x = start.clone();
        height = density.applyAsDouble(x);
    }

    double[] position() {
        return x.clone();
    }

    /** Slice sampling by shrinkage (Neal 2003). */
    void slice(int c) {
        if (!Double.isFinite(height)) {
            return;
        }
        double level = height + Math.log(random.uniform());
        double origin = x[c];
        double window = WINDOWS[c] * STRETCHES[random.index(STRETCHES.length)];
        double low = origin - window * random.uniform();
        double high = low + window;
        do {
            x[c] = low + (high - low) * random.uniform();
            height = density.applyAsDouble(x);
            if (x[c] < origin) {
                low = x[c];
            } else {
                high = x[c];
            }
        } while (!(height >= level));
    }

    /** An independence proposal: a draw from the profile, plus the offset. */
    void jump(int c, PiecewiseDensity profile, double offset) {
        double origin = x[c];
        double drawn = profile.quantile(random.uniform());
        x[c] = drawn + offset;
        double next = density.applyAsDouble(x);
        if (random.accepts(next - height + profile.logDensity(origin - offset) - profile.logDensity(drawn))) {
            height = next;
        } else {
            x[c] = origin;
        }
    }
}
