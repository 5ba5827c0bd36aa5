package org.paleofield.core.model.multicore.internal.process;

import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;

/** The model for C_S, the covariance between the cores. Its parameters are positive, and are handled as logarithms. */
public sealed interface CoreCovariance permits CoreCovariance.Unrelated, SpatialCovariance {
    /** C_S at some parameters. */
    DMatrixRMaj matrix(double[] logParameters);

    /** Its diagonal. */
    double variance(double[] logParameters);

    /** What is known of the parameters before the cores are seen. */
    Evidence evidence(double[] logParameters);

    /** Plausible parameters, about which chains start. */
    double[] typical();

    /**
     * The prior of the parameters times the likelihood of the training values.
     *
     * @param logDensity up to a constant; not finite if the parameters are impossible
     * @param trend draws omega, which the density has integrated out; an empty array if the model has no trend
     */
    record Evidence(double logDensity, Function<RandomStream, double[]> trend) {
        static Evidence withoutTrend(double logDensity) {
            return new Evidence(logDensity, random -> new double[0]);
        }
    }

    /** A fixed multiple of the identity. */
    record Unrelated(int cores, double variance) implements CoreCovariance {
        @Override
        public DMatrixRMaj matrix(double[] logParameters) {
            return Matrices.of(cores, cores, (a, b) -> a == b ? variance : 0);
        }

        @Override
        public double variance(double[] logParameters) {
            return variance;
        }

        @Override
        public Evidence evidence(double[] logParameters) {
            return Evidence.withoutTrend(0);
        }

        @Override
        public double[] typical() {
            return new double[0];
        }
    }
}
