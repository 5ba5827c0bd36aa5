package org.paleofield.core.model.variational.internal.background;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.InputException;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;

/** The correlation within a cell's state (equation 9), and the factor of any correlation. */
public final class Correlations {
    /** Added to the diagonal before factoring, since a pole's cells coincide and long scales are close to singular. */
    private static final double JITTER = 1e-10;

    private Correlations() {}

    /** Within a cell's state, times the inflations; precipitation is uncorrelated with temperature. */
    public static DMatrixRMaj state(Scales scales) {
        return Matrices.of(
                Bioclimate.STATE,
                Bioclimate.STATE,
                (i, j) -> i == 0 || j == 0
                        ? (i == j ? scales.precipitationInflation() : 0)
                        : scales.inflation()
                                * SphericalMatern.Smoothness.BESSEL.at(
                                        6 / Math.PI / scales.months() * Math.sin(Math.PI * Math.abs(i - j) / 12)));
    }

    /** Overwrites the correlation. */
    public static Cholesky factor(DMatrixRMaj correlation) {
        IntStream.range(0, correlation.numRows).forEach(i -> correlation.add(i, i, JITTER));
        return Cholesky.overwriting(correlation)
                .orElseThrow(() -> new InputException(
                        "The correlation is too close to 1 between all cells or months.",
                        "Use a shorter length scale."));
    }
}
