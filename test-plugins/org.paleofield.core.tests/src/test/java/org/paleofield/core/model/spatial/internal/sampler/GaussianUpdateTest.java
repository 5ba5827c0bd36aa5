package org.paleofield.core.model.spatial.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.model.spatial.internal.data.Frame;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.data.ProxyValue;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.data.Support;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;
import org.paleofield.core.model.spatial.internal.process.GaussianUpdate;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Ensembles;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;

/** Both forms of the Gaussian update, by variable with Woodbury's identity and by precision, against the dense formulas. */
class GaussianUpdateTest {
    private static final Grid GRID = Grid.regular(-75, 0, 30, 6, 12);
    private static final Ensemble ENSEMBLE = Ensemble.of(Ensembles.fields(GRID, 5, 3, "mat", "tjul"));
    private static final SpatialPrior PRIOR = Shrinkage.DEFAULT.fit(ENSEMBLE, Monitor.silent());
    private static final int SET = 2;
    private static final double[] WEIGHTS = {0.1, 0.5, 0.05, 0.15, 0.2};

    /** Every third cell has one variable, and every fourth the other: 42 values, some cells with both. */
    private final Proxies proxies = Proxies.NONE.withValues(IntStream.range(0, 2 * GRID.cells())
            .filter(i -> i % (3 + i / GRID.cells()) == 0)
            .mapToObj(i -> ProxyValue.of(
                    new Datum(
                            "", 0, 0, i % GRID.cells(), 0, ENSEMBLE.variables().get(i / GRID.cells()), 0, 1),
                    0))
            .toList());

    private final Group group = new Group(PRIOR, Optional.empty(), new double[ENSEMBLE.size()], "", Frame.PLAIN);
    private final GroupData data = new GroupData(group, proxies, SpatialSettings.DEFAULT);
    private final Support support = data.support;
    private final FieldPrior prior = FieldPrior.of(data);
    private final int size = support.size();
    private final double[] observed = RandomStream.of(1).normals(size);
    private final DMatrixRMaj sigma =
            Matrices.of(size, size, (i, j) -> PRIOR.covariances().get(SET).get(support.values[i], support.values[j]));

    private DMatrixRMaj noise(double correlation) {
        return Matrices.of(
                size,
                size,
                (i, j) -> i == j ? 1 + 0.02 * i : support.blockOf(i) == support.blockOf(j) ? correlation : 0);
    }

    private QuadraticLikelihood likelihood(DMatrixRMaj noise) {
        var likelihood = new QuadraticLikelihood(support);
        for (int block = 0; block < support.blocks(); block++) {
            int from = support.starts[block];
            int to = support.starts[block + 1];
            Cholesky own = Cholesky.of(CommonOps_DDRM.extract(noise, from, to, from, to));
            likelihood.addConstant(-own.logDeterminant() / 2);
            likelihood.add(
                    IntStream.range(from, to).toArray(),
                    Arrays.copyOfRange(observed, from, to),
                    new double[to - from],
                    own.inverse());
        }
        return likelihood;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6})
    void evidenceMeanAndCovarianceAreTheDenseOnes(double correlation) {
        DMatrixRMaj noise = noise(correlation);
        Cholesky total = Cholesky.of(CommonOps_DDRM.add(sigma, noise, null));
        double[] mean = Matrices.times(support.deviations, WEIGHTS);
        double[] misfit = observed.clone();
        Vectors.addScaled(misfit, -1, mean);
        double logEvidence = -(total.logDeterminant() + Vectors.dot(misfit, total.solve(misfit))) / 2;
        Vectors.addScaled(mean, 1, Matrices.times(sigma, total.solve(misfit)));
        double[] vector = RandomStream.of(2).normals(size);
        double[] zero = new double[size];

        GaussianUpdate update = prior.updated(SET, likelihood(noise));
        var approximation = new GaussianApproximation(prior, SET, likelihood(noise));

        assertThat(update.evidence().at(WEIGHTS)).isCloseTo(logEvidence, within(1e-8));
        double[] difference = update.correction(zero, RandomStream.of(3));
        Vectors.addScaled(difference, -1, update.correction(vector, RandomStream.of(3)));
        assertThat(difference).containsExactly(total.solve(vector), within(1e-9));

        assertThat(approximation.evidence.at(WEIGHTS)).isCloseTo(logEvidence, within(1e-8));
        assertThat(approximation.field(WEIGHTS, zero)).containsExactly(mean, within(1e-9));
        // The posterior's covariance is Sigma (Sigma + N)^-1 N.
        Vectors.addScaled(mean, 1, Matrices.times(sigma, total.solve(Matrices.times(noise, vector))));
        assertThat(approximation.field(WEIGHTS, approximation.toStandard(vector)))
                .containsExactly(mean, within(1e-9));
        assertThat(approximation.standardise(WEIGHTS, approximation.field(WEIGHTS, vector)))
                .containsExactly(vector, within(1e-9));
        assertThat(Matrices.times(sigma, approximation.correction(zero, vector)))
                .containsExactly(vector, within(1e-8));
    }

    @Test
    void anErrorSoSmallThatItWouldDrownThePriorIsRefused() {
        DMatrixRMaj noise = noise(0);
        noise.set(5, 5, 1e-16);

        assertThatThrownBy(() -> new GaussianApproximation(prior, SET, likelihood(noise)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("too small");
    }
}
