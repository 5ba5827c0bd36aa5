package org.paleofield.core.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.DenseMatern;
import org.paleofield.core.internal.math.Vectors;

class ShrinkageTest {
    private static final Grid GRID = Grid.regular(40, 0, 2, 4, 5);
    private static final Fields FIELDS = Ensembles.masked(Ensembles.fields(GRID, 6, 3, "mtwa", "mtco"), 7);
    private static final Ensemble ENSEMBLE = Ensemble.of(FIELDS);

    /** Equation 16, written out: the parameters are alpha, s, then rho in degrees and nu in degrees for each variable. */
    private static DMatrixRMaj byDefinition(Ensemble ensemble, double[] sd, double[] p) {
        double[][] deviations = ensemble.deviations();
        double[] own = ensemble.sd();
        List<DMatrixRMaj> blocks = List.of(
                DenseMatern.correlation(GRID, p[2] / 2, Math.toRadians(p[3])),
                DenseMatern.correlation(GRID, p[4] / 2, Math.toRadians(p[5])));
        return Matrices.of(ensemble.size(), ensemble.size(), (i, j) -> {
            double r = Arrays.stream(deviations).mapToDouble(d -> d[i] * d[j]).sum()
                    / (deviations.length - 1)
                    / own[i]
                    / own[j];
            double phi = ensemble.variableOf(i) == ensemble.variableOf(j)
                    ? blocks.get(ensemble.variableOf(i)).get(ensemble.cellOf(i), ensemble.cellOf(j))
                    : 0;
            return p[1] * sd[i] * sd[j] * (p[0] * r + (1 - p[0]) * phi);
        });
    }

    private static double[] firstSet(ShrinkagePrior prior) {
        Table t = prior.parameters();
        return new double[] {
            t.column("alpha").number(0),
            t.column("scale").number(0),
            t.column("range_degrees").number(0),
            t.column("anisotropy_degrees").number(0),
            t.column("range_degrees").number(1),
            t.column("anisotropy_degrees").number(1)
        };
    }

    @Test
    void thePublishedCovarianceIsEquation16() {
        ShrinkagePrior prior = Shrinkage.PUBLISHED.fit(ENSEMBLE, Monitor.silent());
        DMatrixRMaj dense = byDefinition(ENSEMBLE, ENSEMBLE.sd(), firstSet(prior));
        Covariance covariance = prior.covariances().get(0);
        double[] x = RandomStream.of(1).normals(ENSEMBLE.size());

        assertThat(firstSet(prior)[1]).isEqualTo(1);
        assertThat(Ensembles.dense(covariance).data).containsExactly(dense.data, within(1e-9));
        assertThat(covariance.times(x)).containsExactly(Matrices.times(dense, x), within(1e-9));
        assertThat(prior.scaled(0.5, Monitor.silent()).covariances().get(0).get(2, 30))
                .isCloseTo(dense.get(2, 30) / 2, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachSetMaximisesItsMembersLikelihoodGivenTheOthers(boolean improved) {
        double[] fitted = firstSet(new Shrinkage(improved, improved).fit(ENSEMBLE, Monitor.silent()));
        Ensemble others = ENSEMBLE.without(0);
        double[] deviation = ENSEMBLE.member(0);
        Vectors.addScaled(deviation, -1, others.mean());
        ToDoubleFunction<double[]> deviance = p -> {
            Cholesky factor = Cholesky.of(byDefinition(others, new Spread(others, improved).sd, p));
            return factor.logDeterminant() + Vectors.dot(deviation, factor.solve(deviation));
        };

        for (int i : improved ? List.of(0, 1, 2, 3, 4, 5) : List.of(0, 2, 3, 4, 5)) {
            for (double factor : new double[] {0.95, 1.02}) {
                double[] moved = fitted.clone();
                moved[i] *= factor;
                assertThat(deviance.applyAsDouble(moved))
                        .as("parameter %d of %s", i, Arrays.toString(fitted))
                        .isGreaterThan(deviance.applyAsDouble(fitted) - 1e-3);
            }
        }
    }

    /** Whitened draws have identity covariance; each of 741 entries may stray five standard errors (false alarm 4e-4). */
    @Test
    void drawsHaveTheCovariance() {
        Covariance covariance =
                Shrinkage.DEFAULT.fit(ENSEMBLE, Monitor.silent()).covariances().get(1);
        Cholesky factor = Cholesky.of(Ensembles.dense(covariance));
        RandomStream random = RandomStream.of(5);
        List<double[]> draws = Stream.generate(() -> factor.solveLower(covariance.draw(random)))
                .limit(10_000)
                .toList();

        for (int i = 0; i < covariance.size(); i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (double[] draw : draws) {
                    sum += draw[i] * draw[j];
                }
                assertThat(sum / 10_000).isCloseTo(i == j ? 1 : 0, within(i == j ? 0.071 : 0.05));
            }
        }
    }

    @Test
    void smoothingKeepsAnEvenSpreadAndHalvesALonePeak() {
        Grid grid = Grid.regular(0, 0, 1, 13, 13);
        double[] values = new double[3 * 169];
        Arrays.setAll(values, i -> Math.floorDiv(i, 169) * (i % 169 == 84 ? 10.0 : 1.0));
        double[] sd = new Spread(
                        Ensemble.of(Fields.of(
                                grid, Field.of("mat", "", List.of(Axis.of(Axis.MEMBER, "", 1, 2, 3)), values))),
                        true)
                .sd;

        assertThat(sd[0]).isCloseTo(1, within(1e-3));
        // The kernel's centre has 1/(2 pi 2^2) of its weight.
        assertThat(sd[84] * sd[84]).isCloseTo((100 + 1 + 99 / (8 * Math.PI)) / 2, within(0.01));
    }

    @Test
    void faultyEnsemblesAreNamedWithTheNodeThatMendsThem() {
        assertThatThrownBy(() -> Ensemble.of(FIELDS.map(field -> field.select(Axis.MEMBER, 0, 1))))
                .hasMessageContaining("at least 3");
        assertThatThrownBy(() -> Ensemble.of(FIELDS.map(field -> field.slice(Axis.MEMBER, 0))))
                .hasMessageContaining("no member axis");
        assertThatThrownBy(() -> Ensemble.of(changed(i -> i == 23, Double.NaN)))
                .hasMessageContainingAll("m0 and m1", "lat 40, lon 6", "Regrid Fields");
        assertThatThrownBy(() -> Ensemble.of(changed(i -> i / 20 == 2, Double.NaN)))
                .hasMessageContaining("m2 has no values");
        assertThatThrownBy(() -> Ensemble.of(changed(i -> i % 20 == 5, 1)))
                .hasMessageContainingAll("no spread", "mtwa at (lat 42, lon 0)");
    }

    private static Fields changed(IntPredicate where, double value) {
        return FIELDS.map(field -> {
            double[] values = field.values();
            Arrays.setAll(values, i -> where.test(i) ? value : values[i]);
            return field.withValues(field.axes(), values);
        });
    }
}
