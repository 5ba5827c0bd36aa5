package org.paleofield.core.dating.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.mcmc.Slice;

/**
 * The prior of a core's accumulation. The top's age is flat, and a hiatus lasts an exponential time.
 *
 * @param mean of the sections' own rates, in years per cm
 * @param shape of their gamma distribution
 * @param memoryA with {@code memoryB}, the beta distribution of the memory R
 * @param memoryPower the memory of a whole section is w = R to this power
 * @param hiatusYears the mean length of the hiatus in each layer that is one
 */
public record AccumulationPrior(
        Scale mean,
        Scale shape,
        double memoryA,
        double memoryB,
        double memoryPower,
        double[] hiatusYears,
        double youngestAge) {

    /** A positive number whose logarithm is normal, cut off at {@link #REACH} spreads. With no spread it is fixed. */
    public record Scale(double median, double spread) {
        public static final double REACH = 2.5;

        public boolean isFixed() {
            return spread == 0;
        }

        public double draw(RandomStream random) {
            double z = random.normal();
            return Math.abs(z) < REACH ? median * Math.exp(spread * z) : draw(random);
        }

        private double next(DoubleUnaryOperator logLikelihood, double current, RandomStream random) {
            if (isFixed()) {
                return median;
            }
            double z = Slice.next(
                    u -> logLikelihood.applyAsDouble(median * Math.exp(spread * u)) - 0.5 * u * u,
                    Math.log(current / median) / spread,
                    -REACH,
                    REACH,
                    random);
            return median * Math.exp(spread * z);
        }
    }

    /** All that the sections' rates say of their gamma distribution. */
    record Rates(int count, double sum, double sumOfLogs) {
        double logDensity(double mean, double shape) {
            return count * (shape * Math.log(shape / mean) - LogGamma.value(shape)) + shape * (sumOfLogs - sum / mean);
        }
    }

    double nextMean(double current, double givenShape, Rates rates, RandomStream random) {
        return mean.next(m -> -givenShape * (rates.count() * Math.log(m) + rates.sum() / m), current, random);
    }

    double nextShape(double current, double givenMean, Rates rates, RandomStream random) {
        return shape.next(s -> rates.logDensity(givenMean, s), current, random);
    }

    /** A draw of R. */
    public double drawMemory(RandomStream random) {
        return random.dirichlet(new double[] {memoryA, memoryB})[0];
    }
}
