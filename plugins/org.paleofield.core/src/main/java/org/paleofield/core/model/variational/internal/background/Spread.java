package org.paleofield.core.model.variational.internal.background;

import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;

/**
 * The standard deviations Sigma of the background's errors, before the inflations, and the shape of their correlation in
 * space. As published they are the ensemble's, with u K1(u). A discrepancy adds its variance to each, and makes the
 * correlation exp(-u), as real proxies differ from their neighbours more than the smoother shape allows.
 *
 * @param sd by grid cell and entry of the state
 */
public record Spread(Grid grid, double[][] sd, SphericalMatern.Smoothness shape) {
    public static Spread of(Background background, Hyperparameters given) {
        if (given.discrepancy().isEmpty()) {
            return new Spread(background.grid, background.sd, SphericalMatern.Smoothness.BESSEL);
        }
        double temperature = given.discrepancy().get().temperatureSd()
                / Math.sqrt(given.scales().inflation());
        double precipitation = given.discrepancy().get().precipitationSd()
                / Math.sqrt(given.scales().precipitationInflation());
        return new Spread(background.grid, background.sd, SphericalMatern.Smoothness.ROUGH)
                .changed((cell, j) -> Math.hypot(background.sd[cell][j], j == 0 ? precipitation : temperature));
    }

    public Spread changed(Matrices.Entries other) {
        return new Spread(grid, Vectors.split(Matrices.of(sd.length, Bioclimate.STATE, other).data, sd.length), shape);
    }

    /** Equation 8, whose u is half the chord over the length scale. */
    public SphericalMatern correlation(double lengthKm) {
        return new SphericalMatern(grid, shape, 2 * lengthKm);
    }

    /** Between the given cells. */
    public DMatrixRMaj space(int[] rows, int[] columns, double lengthKm) {
        SphericalMatern correlation = correlation(lengthKm);
        return Matrices.of(
                rows.length,
                columns.length,
                (i, j) -> rows[i] == columns[j] ? 1 : correlation.covariance(rows[i], columns[j]));
    }
}
