package org.paleofield.core.marine;

import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.likelihood.Covariance;

/**
 * A fitted calibration. Samples with equally named coefficients share their error. The array must not be changed.
 *
 * @param noise the standard deviation of a measurement about the curve
 * @param coldest with the warmest, the range of the calibration in °C
 */
public record Coefficients(
        String name, double[] mean, Covariance covariance, double noise, double coldest, double warmest)
        implements Storable {

    /** From standard deviations, and the correlations below the diagonal row by row. */
    static Covariance correlated(double[] sds, double... correlations) {
        return Covariance.of(
                sds.length, (a, b) -> sds[a] * sds[b] * (a.equals(b) ? 1 : correlations[a * (a - 1) / 2 + b]));
    }

    Cholesky factor() {
        return Cholesky.of(Matrices.of(mean.length, mean.length, covariance::get));
    }

    /** Of the sum of these terms times the coefficients. */
    double variance(double[] terms) {
        double sum = 0;
        for (int a = 0; a < terms.length; a++) {
            for (int b = 0; b < terms.length; b++) {
                sum += terms[a] * covariance.get(a, b) * terms[b];
            }
        }
        return sum;
    }

    @Override
    public Parts toParts() {
        return Parts.of("marine-coefficients", 1)
                .with("name", name)
                .with("mean", mean)
                .with("covariance", covariance)
                .with("noise", noise)
                .with("coldest", coldest)
                .with("warmest", warmest);
    }

    public static Coefficients fromParts(Parts parts) {
        return new Coefficients(
                parts.expect("marine-coefficients", 1).text("name"),
                parts.numbers("mean"),
                Covariance.fromParts(parts.child("covariance")),
                parts.number("noise"),
                parts.number("coldest"),
                parts.number("warmest"));
    }
}
