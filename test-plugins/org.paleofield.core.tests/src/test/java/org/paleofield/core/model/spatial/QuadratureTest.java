package org.paleofield.core.model.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Covariance;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.transfer.Pollen;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.internal.FittedResponses;
import org.paleofield.core.transfer.internal.Logistic;

/**
 * The default form, which is not generative: modular coefficients, presences alone, a power and cell weights. With one
 * variable and fossils in two cells, its posterior is a double integral for each draw of the coefficients.
 */
class QuadratureTest {
    private static final int NODES = 50;
    private static final int[] CELLS = {0, 0, 0, 5};
    private static final List<BitSet> PRESENT = Stream.of(0b0011, 0b0001, 0b1011, 0b0110)
            .map(bits -> BitSet.valueOf(new long[] {bits}))
            .toList();
    private static final SpatialPrior PRIOR = Shrinkage.DEFAULT.fit(Tiny.ENSEMBLE.only("mat"), Monitor.silent());
    /** So few modern samples that the coefficients' uncertainty matters. */
    private static final FittedResponses RESPONSES = (FittedResponses) ResponseFunctions.fit(
            Pollen.modern(List.of("mat"), 40, 4, 1, 8),
            Pollen.settings(false, OptionalDouble.of(0.8)),
            Monitor.silent());

    @Test
    void theKernelModelEqualsTheCutPosterior() {
        Table fossil = Pollen.table(
                Arrays.stream(CELLS)
                        .mapToObj(cell -> new double[] {Tiny.GRID.lat(cell), Tiny.GRID.lon(cell)})
                        .toList(),
                List.of(),
                List.of(),
                PRESENT,
                4);
        SpatialSettings settings = SpatialSettings.DEFAULT
                .withProcess(ProcessStage.KERNEL)
                .withSampler(SamplerSettings.DEFAULT.fixed(5000));

        Posterior posterior = SpatialProblem.of(
                        PRIOR, SpatialData.ofTaxa(RESPONSES, fossil), settings, Monitor.silent())
                .solve(Monitor.silent());

        double[] expected = expectations();
        assertThat(posterior.convergence().converged()).isTrue();
        Tiny.assertMean(posterior.draws().of("mat", 0), 10 + expected[0]);
        Tiny.assertMean(posterior.draws().of("mat", 5), 10 + expected[1]);
        Tiny.assertMean(
                Arrays.stream(posterior.draws().of("mat", 0))
                        .map(x -> (x - 10) * (x - 10))
                        .toArray(),
                expected[2]);
        Tiny.assertMean(posterior.draws().of("member_chosen", 0), expected[3]);
    }

    /** Of x - 10 and y - 10 in the two cells, the square of the first, and whether z is the first member. */
    private static double[] expectations() {
        double[][][] prior = new double[4][NODES][NODES];
        double factor = Math.pow(4.0 / (4 * (6 + 2)), 2.0 / (6 + 4));
        for (Covariance sigma : PRIOR.covariances()) {
            Cholesky pair = Cholesky.of(Matrices.of(2, 2, (a, b) -> factor * sigma.get(5 * a, 5 * b)));
            for (int z = 0; z < 4; z++) {
                double[] member = PRIOR.ensemble().member(z);
                for (int node = 0; node < NODES * NODES; node++) {
                    double[] u =
                            pair.solveLower(new double[] {at(node / NODES) - member[0], at(node % NODES) - member[5]});
                    prior[z][node / NODES][node % NODES] += Math.exp(-(pair.logDeterminant() + Vectors.dot(u, u)) / 2);
                }
            }
        }
        RandomStream random = RandomStream.of(3);
        double[] expected = new double[4];
        double weight = 0.8 / (1 + 2 * RESPONSES.cellCorrelation(Tiny.GRID));
        for (int draw = 0; draw < 4000; draw++) {
            double[][] b = RESPONSES.drawCoefficients(random);
            double[] first = likelihood(b, PRESENT.subList(0, 3), weight);
            double[] second = likelihood(b, PRESENT.subList(3, 4), 0.8);
            double[] sums = new double[4];
            double total = 0;
            for (int i = 0; i < NODES; i++) {
                for (int j = 0; j < NODES; j++) {
                    double mass =
                            first[i] * second[j] * (prior[0][i][j] + prior[1][i][j] + prior[2][i][j] + prior[3][i][j]);
                    total += mass;
                    Vectors.addScaled(sums, 1, new double[] {
                        mass * (at(i) - 10),
                        mass * (at(j) - 10),
                        mass * (at(i) - 10) * (at(i) - 10),
                        first[i] * second[j] * prior[0][i][j]
                    });
                }
            }
            Vectors.addScaled(expected, 1 / total / 4000, sums);
        }
        return expected;
    }

    private static double[] likelihood(double[][] b, List<BitSet> samples, double power) {
        return IntStream.range(0, NODES)
                .mapToDouble(i -> Math.pow(
                        samples.stream()
                                .flatMapToInt(BitSet::stream)
                                .mapToDouble(t -> Logistic.probability(
                                        Vectors.dot(b[t], RESPONSES.basis().terms(new double[] {at(i)}))))
                                .reduce(1, (p, q) -> p * q),
                        power))
                .toArray();
    }

    private static double at(int node) {
        return 1 + 18.0 * node / (NODES - 1);
    }
}
