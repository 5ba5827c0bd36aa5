package org.paleofield.core.internal.mcmc;

import java.util.function.DoubleUnaryOperator;
import org.paleofield.core.RandomStream;

/** Slice sampling on an interval, by shrinkage alone (Neal 2003, section 4.2). It needs no tuning. */
public final class Slice {

    /** By then the interval is narrower than rounding. */
    private static final int MOST_TRIES = 200;

    private Slice() {}

    /** The interval is either fixed, or of a fixed width and placed around the point at random. */
    public static double next(
            DoubleUnaryOperator logDensity, double current, double from, double to, RandomStream random) {
        double level = logDensity.applyAsDouble(current) + Math.log(random.uniform());
        if (!(level > Double.NEGATIVE_INFINITY)) {
            // Rounding has put the point itself outside the support, and then any other would pass.
            return current;
        }
        double low = from;
        double high = to;
        for (int i = 0; i < MOST_TRIES; i++) {
            double candidate = low + (high - low) * random.uniform();
            if (logDensity.applyAsDouble(candidate) >= level) {
                return candidate;
            }
            if (candidate < current) {
                low = candidate;
            } else {
                high = candidate;
            }
        }
        return current;
    }

    /** For a share up to a limit, with a Beta(1/2, 1/2) prior: as the squared sine of an angle, that prior is flat. */
    public static double nextShare(
            DoubleUnaryOperator logLikelihood, double current, double limit, RandomStream random) {
        return squaredSine(next(
                angle -> logLikelihood.applyAsDouble(squaredSine(angle)),
                Math.asin(Math.sqrt(current)),
                0,
                Math.asin(Math.sqrt(limit)),
                random));
    }

    private static double squaredSine(double angle) {
        double sine = Math.sin(angle);
        return sine * sine;
    }
}
