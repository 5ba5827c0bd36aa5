package org.paleofield.core.model.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Check;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.variational.internal.Seasons;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.forward.Observable;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.store.StoredValues;

/** 3D-Var from the estimates of an assemblage likelihood. */
class EstimatesTest {
    private static final Grid GRID = Grid.regular(45, 5, 4, 2, 2);
    private static final Fields ENSEMBLE = Seasons.ensemble(GRID, 8, 10, 1.5, 700);
    private static final Fields TODAY = ENSEMBLE.map(field -> field.slice(Axis.MEMBER, 0));
    private static final VariationalSettings SETTINGS =
            new VariationalSettings(Orbit.TODAY, Optional.of(Scales.PUBLISHED), 4000, 100, 1);
    private static final ErrorBudget ERRORS = new ErrorBudget(
            Covariance.independent(1),
            Covariance.independent(0.5),
            Covariance.independent(0.8),
            300,
            Covariance.independent(0.6));

    private static SiteEstimate sample(int row, int cell, double value, double today) {
        return new SiteEstimate(
                new Place(row, "site " + cell, "sample " + row, GRID.lat(cell), GRID.lon(cell), 6000),
                new double[] {value},
                new double[] {today},
                0.1,
                1 + 0.1 * row,
                1);
    }

    private static VariationalProblem problem(String variable, VariableScale scale, List<SiteEstimate> samples) {
        var estimates = new SiteEstimates(
                List.of(variable),
                List.of(""),
                List.of(scale),
                ERRORS,
                samples,
                0.3,
                List.of(Check.ANALOGUES.failed("Strange samples.", "")));
        return VariationalProblem.of(
                ENSEMBLE, Optional.of(TODAY), Optional.empty(), Optional.of(estimates), SETTINGS, Monitor.silent(1));
    }

    private static double annual(double[] states, int cell) {
        return Bioclimate.annualMean(states, 13 * cell + 1);
    }

    /** Two samples share a site that is 3 K colder than its cell today. */
    @Test
    void annualMeansGiveTheKalmanUpdateWithTheSharedErrors() {
        Background background = Background.of(ENSEMBLE, Optional.of(TODAY), Orbit.TODAY, Monitor.silent(1));
        double cellToday = annual(background.todayState(0), 0);
        int[] cells = {0, 0, 3};
        VariationalProblem problem = problem(
                "mat",
                VariableScale.LINEAR,
                List.of(sample(0, 0, 7, cellToday - 3), sample(1, 0, 8, cellToday - 3), sample(2, 3, 6.5, Double.NaN)));
        DMatrixRMaj b = Seasons.covariance(background, Scales.PUBLISHED);
        DMatrixRMaj field = Matrices.of(
                4,
                4,
                (c, d) -> annual(
                        IntStream.range(0, 52)
                                .mapToDouble(p -> annual(Matrices.row(b, p), d))
                                .toArray(),
                        c));
        double far = 0.64 * Math.exp(-Grid.distanceKm(45, 5, 49, 9) / 300);
        DMatrixRMaj s = Matrices.of(
                3,
                3,
                (i, j) -> field.get(cells[i], cells[j])
                        + 0.36
                        + (1 + 0.1 * i)
                                * (1 + 0.1 * j)
                                * ((i == j ? 1 : 0) + (cells[i] == cells[j] ? 0.25 + 0.64 : far)));
        double[] prior = Vectors.concat(background.mean);
        double[] misfits = {10 - annual(prior, 0), 11 - annual(prior, 0), 6.5 - annual(prior, 3)};

        Analysis analysis = ((VariationalProblem) StoredValues.restore(problem.toParts())).solve(Monitor.silent(1));
        for (int cell = 0; cell < 4; cell++) {
            double[] covariances = Sorting.gather(Matrices.row(field, cell), cells);
            double[] gain = Cholesky.of(s).solve(covariances);
            double sd = Math.sqrt(field.get(cell, cell) - Vectors.dot(gain, covariances));
            assertThat(analysis.maps().get("mat_increment").value(0, cell))
                    .isCloseTo(Vectors.dot(gain, misfits), within(1e-6));
            assertThat(analysis.maps().get("mat_sd").value(0, cell)).isCloseTo(sd, within(1e-6));
            // Five standard errors of 4,000 draws.
            assertThat(Math.sqrt(Moments.variance(analysis.posterior().draws().of("mat", cell))))
                    .isCloseTo(sd, withinPercentage(5.6));
        }
        assertThat(analysis.posterior().caveats()).containsExactly("Strange samples.");

        double[] weights = Cholesky.of(Matrices.of(2, 2, s::get)).solve(new double[] {s.get(0, 2), s.get(1, 2)});
        var withheld =
                (Forecast.Values) problem.forecastsWithout(BitSet.valueOf(new long[] {0b100}), 1, Monitor.silent(1))
                        .orElseThrow()
                        .get(0);
        assertThat(Moments.mean(withheld.posterior()))
                .isCloseTo(annual(prior, 3) + Vectors.dot(weights, misfits), within(1e-3));
        assertThat(Moments.variance(withheld.posterior()))
                .isCloseTo(s.get(2, 2) - Vectors.dot(weights, Matrices.row(s, 2)), withinPercentage(1));
    }

    @Test
    void aRootOfPrecipitationGivesTheMinimumOfTheCost() {
        Background background = Background.of(ENSEMBLE, Optional.empty(), Orbit.TODAY, Monitor.silent(1));
        double rain = background.expected(Observable.MAP, 0);
        double variance = 1 + 0.25 + 0.64 + 0.36;
        double best = IntStream.range(0, 30_000)
                .mapToObj(i -> 500 + i / 20.0)
                .min(Comparator.comparingDouble(map -> Math.pow(Math.log(map / rain) / background.sd[0][0], 2)
                        + Math.pow(35 - Math.sqrt(map), 2) / variance))
                .orElseThrow();
        Analysis analysis = problem("map", VariableScale.ROOT, List.of(sample(0, 0, 35, Double.NaN)))
                .solve(Monitor.silent(1));
        assertThat(analysis.maps().get("map_mean").value(0, 0)).isCloseTo(best, within(0.1));
        assertThat(analysis.fit().column("value").number(0)).isEqualTo(35 * 35);
    }

    @Test
    void refusesAVariableThatItCannotDerive() {
        assertThatThrownBy(() -> problem("ph", VariableScale.LINEAR, List.of(sample(0, 0, 7, 7))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot derive");
    }
}
