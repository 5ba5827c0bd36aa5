package org.paleofield.core.marine;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.ForwardModel;
import org.paleofield.core.likelihood.GaussianLikelihood;

/**
 * A proxy as a function of the sea surface temperature T in °C. Each is linear in its coefficients θ:
 *
 * <pre>y = offset + terms(T) · θ + normal noise</pre>
 */
public sealed interface MarineModel extends ForwardModel permits Uk37Model, Tex86Model, MgCaModel, D18oModel {
    String VARIABLE = "sst";

    Coefficients coefficients();

    /** The same sample under another calibration with the same terms. */
    MarineModel with(Coefficients other);

    /** What each coefficient multiplies. */
    double[] terms(double temperature);

    /** The part that has no coefficient. */
    default double offset() {
        return 0;
    }

    /** The positions of the coefficients that core tops determine afresh: the level, and the response to temperature. */
    default int[] refitted() {
        return IntStream.range(0, coefficients().mean().length).toArray();
    }

    default double at(double temperature) {
        return offset() + Vectors.dot(terms(temperature), coefficients().mean());
    }

    /** A central difference, which is exact for lines and parabolas. */
    default double slope(double temperature) {
        return (at(temperature + 1e-3) - at(temperature - 1e-3)) / 2e-3;
    }

    /** The standard deviation of the curve itself, which all samples share. */
    default double curveSd(double temperature) {
        return Math.sqrt(coefficients().variance(terms(temperature)));
    }

    /** Of one measurement by itself, on the model's scale. */
    default GaussianLikelihood likelihood(double scaled) {
        double temperature = Inversion.flat(this, scaled, 0).median();
        return GaussianLikelihood.of(this, scaled, Math.hypot(coefficients().noise(), curveSd(temperature)));
    }

    @Override
    default List<String> variables() {
        return List.of(VARIABLE);
    }

    @Override
    default double[] predict(double[] climate) {
        return new double[] {at(climate[0])};
    }

    @Override
    default double[][] jacobian(double[] climate) {
        return new double[][] {{slope(climate[0])}};
    }

    @Override
    default boolean isLinear() {
        return true;
    }
}
