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
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.background.Correlations;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.forward.Observable;
import org.paleofield.core.posterior.Datum;

/** The observations as the cost function compares them: precipitation and its error are scaled like the state (appendix A). */
public final class ObservationOperator {
    public final Background background;
    public final List<Datum> data;
    /** The grid cell of each place with observations. A place is a site, or a cell if sites have no climate of their own. */
    public final int[] cells;
    /** For each observation, the position of its place. */
    public final int[] placeOf;

    public final List<Observable> variables;
    final double[] values;
    public final double[] sds;

    public ObservationOperator(Background background, List<Datum> data, boolean bySite) {
        this.background = background;
        this.data = data;
        Splitter places = Splitter.by(
                data.size(),
                i -> List.of(data.get(i).cell(), bySite ? data.get(i).site() : ""));
        placeOf = IntStream.range(0, data.size()).map(places::unitOf).toArray();
        cells = places.each().stream()
                .mapToInt(place -> data.get(place.scored()[0]).cell())
                .toArray();
        variables = data.stream().map(Observable::of).toList();
        values = IntStream.range(0, data.size())
                .mapToDouble(i -> isScaled(i)
                        ? Bioclimate.scaled(data.get(i).value())
                        : data.get(i).value())
                .toArray();
        sds = IntStream.range(0, data.size())
                .mapToDouble(i -> data.get(i).sd()
                        * (isScaled(i) ? Bioclimate.scaledSlope(data.get(i).value()) : 1))
                .toArray();
    }

    public int size() {
        return placeOf.length;
    }

    /**
     * The observations' misfit and its slope.
     *
     * @param misfits y - h(x)
     * @param slopes H D: by observation, the gradient with respect to its cell's state in ensemble standard deviations
     */
    public record Tangent(double[] misfits, DMatrixRMaj slopes) {}

    /** The departures are from the background, by place and in ensemble standard deviations. */
    public Tangent at(DMatrixRMaj departures, double rounding) {
        double[] misfits = new double[size()];
        var slopes = new DMatrixRMaj(size(), Bioclimate.STATE);
        double[] state = new double[Bioclimate.STATE];
        double[] gradient = new double[Bioclimate.STATE];
        for (int i = 0; i < misfits.length; i++) {
            int cell = cells[placeOf[i]];
            double[] sd = background.sd[cell];
            for (int j = 0; j < state.length; j++) {
                state[j] = background.mean[cell][j] + sd[j] * departures.unsafe_get(placeOf[i], j);
            }
            if (isScaled(i)) {
                misfits[i] = values[i] - state[0];
                slopes.unsafe_set(i, 0, sd[0]);
                continue;
            }
            misfits[i] = values[i] - background.operator(cell).at(variables.get(i), state, rounding, gradient);
            for (int j = 0; j < state.length; j++) {
                slopes.unsafe_set(i, j, sd[j] * gradient[j]);
            }
        }
        return new Tangent(misfits, slopes);
    }

    public Tangent atBackground() {
        return at(new DMatrixRMaj(cells.length, Bioclimate.STATE), 0);
    }

    /** The correlation between the places, plus each one's own variance. */
    public DMatrixRMaj space(Scales scales) {
        DMatrixRMaj space = Correlations.space(background.grid, cells, cells, scales.spatialKm());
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
            covariance.data[i * n + i] += scales.errorInflation() * sds[i] * sds[i];
        }
        return covariance;
    }

    public Cholesky factor(Tangent tangent, Scales scales) {
        return Cholesky.overwriting(innovationCovariance(tangent, scales))
                .orElseThrow(() -> new InputException(
                        "The observations' covariance is singular to working precision.",
                        "Check for standard errors that are far too small, or use shorter length scales."));
    }

    /** H D times departures. */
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
    public DMatrixRMaj spread(Tangent tangent, double[] weights) {
        var byCell = new DMatrixRMaj(cells.length, Bioclimate.STATE);
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < Bioclimate.STATE; j++) {
                byCell.data[placeOf[i] * Bioclimate.STATE + j] += weights[i] * tangent.slopes.unsafe_get(i, j);
            }
        }
        return byCell;
    }

    private boolean isScaled(int observation) {
        return variables.get(observation) == Observable.MAP;
    }
}
