package org.paleofield.core.model.variational.internal.observation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.InputException;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.background.Correlations;
import org.paleofield.core.model.variational.internal.background.Hyperparameters;
import org.paleofield.core.model.variational.internal.background.Spread;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.forward.Observable;
import org.paleofield.core.posterior.Datum;

/** The operator h over all observations, with the covariance of their misfits, for one {@link Spread}. */
public final class ObservationOperator {
    /** Keeps the root and the logarithm of no degree days, and their slopes, finite. */
    private static final double LEAST_AMOUNT = 1e-6;

    public final Background background;
    public final ProxyData proxies;
    public final ObservationErrors errors;
    public final Spread spread;

    /** The grid cell of each place with observations. A place is a site, or a cell if sites have no climate of their own. */
    public final int[] cells;

    /** For each observation, the position of its place. */
    public final int[] placeOf;

    public final List<Observable> variables;

    /** With the ensemble's own spread. */
    public ObservationOperator(Background background, ProxyData proxies, boolean bySite) {
        this.background = background;
        this.proxies = proxies;
        errors = new ObservationErrors(proxies);
        spread = Spread.of(background, Hyperparameters.of(Scales.PUBLISHED));
        Splitter places = places(proxies, bySite);
        placeOf = IntStream.range(0, proxies.data().size()).map(places::unitOf).toArray();
        cells = places.each().stream()
                .mapToInt(place -> proxies.data().get(place.scored()[0]).cell())
                .toArray();
        variables = proxies.data().stream().map(Observable::of).toList();
    }

    private ObservationOperator(ObservationOperator other, Spread spread) {
        this.spread = spread;
        background = other.background;
        proxies = other.proxies;
        errors = other.errors;
        cells = other.cells;
        placeOf = other.placeOf;
        variables = other.variables;
    }

    public static Splitter places(ProxyData proxies, boolean bySite) {
        List<Datum> data = proxies.data();
        return Splitter.by(
                data.size(),
                i -> List.of(data.get(i).cell(), bySite ? data.get(i).site() : ""));
    }

    public ObservationOperator with(Spread other) {
        return new ObservationOperator(this, other);
    }

    public ObservationOperator with(Hyperparameters given) {
        return with(Spread.of(background, given));
    }

    public int size() {
        return placeOf.length;
    }

    /**
     * The observations' misfit and its slope.
     *
     * @param misfits y - h(x)
     * @param slopes H Sigma: by observation, the gradient with respect to its cell's state in the spread's standard deviations
     */
    public record Tangent(double[] misfits, DMatrixRMaj slopes) {}

    /** The departures are from the background, by place and in the spread's standard deviations. */
    public Tangent at(DMatrixRMaj departures, double rounding) {
        double[] misfits = new double[size()];
        var slopes = new DMatrixRMaj(size(), Bioclimate.STATE);
        double[] state = new double[Bioclimate.STATE];
        double[] gradient = new double[Bioclimate.STATE];
        for (int i = 0; i < misfits.length; i++) {
            int cell = cells[placeOf[i]];
            double[] sd = spread.sd()[cell];
            for (int j = 0; j < state.length; j++) {
                state[j] = background.mean[cell][j] + sd[j] * departures.unsafe_get(placeOf[i], j);
            }
            if (proxies.isScaledPrecipitation(i)) {
                misfits[i] = proxies.compared(i) - state[0];
                slopes.unsafe_set(i, 0, sd[0]);
                continue;
            }
            VariableScale scale = proxies.scale(i);
            double seen = background.operator(cell).at(variables.get(i), state, rounding, gradient);
            seen = scale == VariableScale.LINEAR ? seen : Math.max(seen, LEAST_AMOUNT);
            misfits[i] = proxies.compared(i) - scale.apply(seen);
            for (int j = 0; j < state.length; j++) {
                slopes.unsafe_set(i, j, sd[j] * gradient[j] * scale.derivative(seen));
            }
        }
        return new Tangent(misfits, slopes);
    }

    public Tangent atBackground(double rounding) {
        return at(new DMatrixRMaj(cells.length, Bioclimate.STATE), rounding);
    }

    /** The tangent at these departures, with the misfits that its line gives at the background: the innovations. */
    public Tangent linearised(DMatrixRMaj departures, Tangent there) {
        double[] innovations = observe(there, departures);
        Vectors.addScaled(innovations, 1, there.misfits);
        return new Tangent(innovations, there.slopes);
    }

    /** Another operator's tangent, in this one's standard deviations. */
    public Tangent rescaled(Tangent tangent, Spread from) {
        return new Tangent(tangent.misfits, Matrices.of(size(), Bioclimate.STATE, (i, j) -> {
            int cell = cells[placeOf[i]];
            return from.sd()[cell][j] == 0
                    ? 0
                    : tangent.slopes.unsafe_get(i, j) * (spread.sd()[cell][j] / from.sd()[cell][j]);
        }));
    }

    /** The correlation between the places, plus each one's own variance. */
    public DMatrixRMaj space(Scales scales) {
        DMatrixRMaj space = spread.space(cells, cells, scales.spatialKm());
        IntStream.range(0, cells.length).forEach(place -> space.add(place, place, scales.siteVariance()));
        return space;
    }

    /** S = H B H' + R, with the sites' own climates. */
    public DMatrixRMaj innovationCovariance(Tangent tangent, Scales scales) {
        DMatrixRMaj space = space(scales);
        DMatrixRMaj covariance =
                Matrices.timesTranspose(Matrices.times(tangent.slopes, Correlations.state(scales)), tangent.slopes);
        int n = size();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                covariance.data[i * n + j] *= space.unsafe_get(placeOf[i], placeOf[j]);
            }
        }
        errors.addTo(covariance, scales.errorInflation());
        return covariance;
    }

    public Cholesky factor(Tangent tangent, Scales scales) {
        return Cholesky.overwriting(innovationCovariance(tangent, scales))
                .orElseThrow(() -> new InputException(
                        "The observations' covariance is singular to working precision.",
                        "Check for standard errors that are far too small, or use shorter length scales."));
    }

    /** H Sigma times departures. */
    public double[] observe(Tangent tangent, DMatrixRMaj departures) {
        double[] seen = new double[size()];
        Arrays.setAll(
                seen,
                i -> Vectors.dot(
                        tangent.slopes.data,
                        i * Bioclimate.STATE,
                        departures.data,
                        placeOf[i] * Bioclimate.STATE,
                        Bioclimate.STATE));
        return seen;
    }

    /** The transpose of {@link #observe}. */
    public DMatrixRMaj adjoint(Tangent tangent, double[] weights) {
        var byCell = new DMatrixRMaj(cells.length, Bioclimate.STATE);
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < Bioclimate.STATE; j++) {
                byCell.data[placeOf[i] * Bioclimate.STATE + j] += weights[i] * tangent.slopes.unsafe_get(i, j);
            }
        }
        return byCell;
    }
}
