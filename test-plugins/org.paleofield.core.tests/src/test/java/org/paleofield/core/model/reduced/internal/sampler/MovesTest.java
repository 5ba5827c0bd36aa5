package org.paleofield.core.model.reduced.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.paleofield.core.model.reduced.internal.sampler.SmallModel.CELLS;
import static org.paleofield.core.model.reduced.internal.sampler.SmallModel.YEARS;

import java.util.Collections;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.mcmc.LogDensity;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.model.reduced.internal.process.CacheBudget;
import org.paleofield.core.model.reduced.internal.process.Hierarchy;
import org.paleofield.core.model.reduced.internal.process.SpatialLayer;
import org.paleofield.core.model.reduced.internal.process.Symmetric;
import org.paleofield.core.posterior.ChainStatistics;

/** The sampler's parts, each under an approximation that is wrong on purpose. Tolerances are five standard errors. */
class MovesTest {
    private static final int DRAWS = 20_000;

    private final RandomStream random = RandomStream.of(7);

    @Test
    void splitHamiltonianSamplesTheLogarithmOfAGammaVariable() {
        double shape = 3;
        LogDensity density = (x, gradient) -> {
            gradient[0] = shape - Math.exp(x[0]);
            gradient[1] = shape - Math.exp(x[1]);
            return shape * (x[0] + x[1]) - Math.exp(x[0]) - Math.exp(x[1]);
        };
        Cholesky precision = Cholesky.of(new DMatrixRMaj(new double[][] {{5, 1}, {1, 1.5}}));
        double[] guess = {0, 2};
        var sampler = new SplitHamiltonian(random);
        double[] x = guess;
        double[] draws = new double[DRAWS];
        for (int i = 0; i < 20; i++) {
            x = sampler.warmUp(density, x, guess, precision, i);
        }
        for (int i = 0; i < DRAWS; i++) {
            x = sampler.step(density, x, guess, precision);
            draws[i] = Math.exp(x[1]);
        }

        assertMoments(draws, shape, shape);
    }

    @Test
    void guideSamplesItsDensityWhateverItsProfilesAndOffset() {
        PiecewiseDensity misplaced = PiecewiseDensity.trace(x -> -2 * Math.pow(x - 0.5, 2), -1, 3, 0, 0.3);
        var guide = new SurfaceProposal(Collections.nCopies(SpatialLayer.COORDINATES, misplaced));
        double[] x = new double[SpatialLayer.COORDINATES];
        double[] draws = new double[DRAWS];
        for (int i = 0; i < DRAWS; i++) {
            x = guide.explore(
                    y -> -IntStream.range(0, y.length)
                                    .mapToDouble(c -> y[c] * y[c])
                                    .sum()
                            / 2,
                    x,
                    -0.7,
                    random);
            draws[i] = x[SpatialLayer.ROUGHNESS];
        }

        assertMoments(draws, 0, 1);
    }

    @Test
    void keepingFewerMatricesChangesNoDraw() {
        DMatrixRMaj field = DMatrixRMaj.wrap(YEARS, CELLS, random.normals(YEARS * CELLS));
        Function<CacheBudget, double[]> last = budget -> {
            Chain chain = new Hierarchical(SmallModel.of(field, true, budget), RandomStream.of(1), Monitor.silent(1))
                    .start(RandomStream.of(2));
            IntStream.range(0, 20).forEach(i -> chain.step());
            return chain.state();
        };

        assertThat(last.apply(new CacheBudget(0))).isEqualTo(last.apply(new CacheBudget(1)));
    }

    @Test
    void modelBeyondTheHeapIsRefusedWithItsEstimate() {
        // 69 matrices of 80 GB, and the draws.
        assertThatThrownBy(() -> CacheBudget.require(100_000, 18, 100e9 + CacheBudget.leastBytes(100_000, 4, 18, 4, 2)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("100000 cells needs about 5620 GB")
                .hasMessageContaining("semi-Bayesian");
    }

    private static void assertMoments(double[] draws, double mean, double variance) {
        double[] squares = Symmetric.times(Hierarchy.shifted(draws, -mean), Hierarchy.shifted(draws, -mean));
        assertMean(draws, mean);
        assertMean(squares, variance);
    }

    private static void assertMean(double[] draws, double expected) {
        double ess = ChainStatistics.of(draws, 1).essBulk();
        assertThat(ess).isGreaterThan(DRAWS / 20.0);
        assertThat(Moments.mean(draws)).isCloseTo(expected, within(5 * Math.sqrt(Moments.variance(draws) / ess)));
    }
}
