package org.paleofield.core.model.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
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
import org.paleofield.core.internal.math.Logistic;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Covariance;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.transfer.Pollen;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.internal.FittedResponses;

/**
 * The default form, which is not generative: modular coefficients, a power and cell weights. With one variable and fossils
 * in two cells, its posterior is a double integral for each draw of the coefficients.
 */
class QuadratureTest {
    private static final int NODES = 72;
    private static final int[] CELLS = {0, 0, 0, 5};
    private static final SpatialPrior PRIOR = Shrinkage.DEFAULT.fit(Tiny.ENSEMBLE.only("mat"), Monitor.silent());

    /** So few modern samples that the coefficients' uncertainty matters. */
    @Test
    void presencesWithUncertainCoefficientsGiveTheCutPosterior() {
        compare(
                ResponseFunctions.fit(
                        Pollen.modern(List.of("mat"), 40, 4, 1, 8),
                        Pollen.settings(false, OptionalDouble.of(0.8)),
                        Monitor.silent()),
                Stream.of(0b0011, 0b0001, 0b1011, 0b0110)
                        .map(bits -> BitSet.valueOf(new long[] {bits}))
                        .toList(),
                3000);
    }

    /** Three taxa of a narrow niche are absent, which cuts a hole in the prior: no Gaussian approximation is close. */
    @Test
    void aLikelihoodWithTwoModesIsCorrectedFor() {
        RandomStream random = RandomStream.of(1);
        List<double[]> climates = Stream.generate(() -> new double[] {7 + 6 * random.uniform()})
                .limit(600)
                .toList();
        List<BitSet> modern = climates.stream()
                .map(climate -> {
                    var present = new BitSet();
                    IntStream.range(0, 4)
                            .forEach(t -> present.set(
                                    t,
                                    random.uniform()
                                            < (t == 3
                                                    ? 0.7
                                                    : Logistic.probability(1.5 - 2 * Math.pow(climate[0] - 10.3, 2)))));
                    return present;
                })
                .toList();
        Table table = Pollen.table(
                IntStream.range(0, 600).mapToObj(s -> new double[] {s % 40, 0}).toList(),
                List.of("mat"),
                climates,
                modern,
                4);

        compare(
                ResponseFunctions.fit(table, Pollen.settings(true, OptionalDouble.of(0.8)), Monitor.silent()),
                Collections.nCopies(4, BitSet.valueOf(new long[] {0b1000})),
                1000);
    }

    private static void compare(ResponseFunctions responses, List<BitSet> present, int coefficientDraws) {
        Table fossil = Pollen.table(
                Arrays.stream(CELLS)
                        .mapToObj(cell -> new double[] {Tiny.GRID.lat(cell), Tiny.GRID.lon(cell)})
                        .toList(),
                List.of(),
                List.of(),
                present,
                4);
        SpatialSettings settings = SpatialSettings.DEFAULT
                .withProcess(ProcessStage.KERNEL)
                .withSampler(SamplerSettings.DEFAULT.fixed(5000));

        Posterior posterior = SpatialProblem.of(
                        PRIOR, SpatialData.ofTaxa(responses, fossil), settings, Monitor.silent())
                .solve(Monitor.silent());

        double[] expected = expectations((FittedResponses) responses, present, coefficientDraws);
        double[] first = posterior.draws().of("mat", 0);
        List<double[]> ours = List.of(
                first,
                posterior.draws().of("mat", 5),
                Arrays.stream(first).map(x -> (x - 10) * (x - 10)).toArray(),
                Arrays.stream(first).map(QuadratureTest::bump).toArray(),
                posterior.draws().of("member_chosen", 0));
        assertThat(posterior.convergence().explanation()).startsWith("Converged");
        IntStream.range(0, ours.size()).forEach(i -> Tiny.assertMean(ours.get(i), expected[i]));
    }

    private static double bump(double x) {
        return Math.exp(-2 * (x - 10.3) * (x - 10.3));
    }

    /** Of both cells' values, two functions of the first, and whether z is the first member. */
    private static double[] expectations(FittedResponses responses, List<BitSet> present, int coefficientDraws) {
        double[][] firstMember = prior(0);
        double[][] anyMember = new double[NODES][NODES];
        IntStream.range(0, 4).mapToObj(QuadratureTest::prior).forEach(density -> IntStream.range(0, NODES)
                .forEach(i -> Vectors.addScaled(anyMember[i], 1, density[i])));
        RandomStream random = RandomStream.of(3);
        double[] expected = new double[5];
        double weight = 0.8 / (1 + 2 * responses.cellCorrelation(Tiny.GRID));
        for (int draw = 0; draw < coefficientDraws; draw++) {
            double[][] b = responses.drawCoefficients(random);
            double[] first = likelihood(responses, b, present.subList(0, 3), weight);
            double[] second = likelihood(responses, b, present.subList(3, 4), 0.8);
            double[] secondTimesValue = IntStream.range(0, NODES)
                    .mapToDouble(j -> second[j] * at(j))
                    .toArray();
            double[] sums = new double[5];
            double total = 0;
            for (int i = 0; i < NODES; i++) {
                double mass = Vectors.dot(second, anyMember[i]);
                total += first[i] * mass;
                Vectors.addScaled(sums, first[i], new double[] {
                    mass * at(i),
                    Vectors.dot(secondTimesValue, anyMember[i]),
                    mass * (at(i) - 10) * (at(i) - 10),
                    mass * bump(at(i)),
                    Vectors.dot(second, firstMember[i])
                });
            }
            Vectors.addScaled(expected, 1 / total / coefficientDraws, sums);
        }
        return expected;
    }

    /** The density of both cells given z, summed over tau. */
    private static double[][] prior(int z) {
        double[][] density = new double[NODES][NODES];
        double factor = Math.pow(4.0 / (4 * (6 + 2)), 2.0 / (6 + 4));
        double[] member = PRIOR.ensemble().member(z);
        for (Covariance sigma : PRIOR.covariances()) {
            Cholesky pair = Cholesky.of(Matrices.of(2, 2, (a, b) -> factor * sigma.get(5 * a, 5 * b)));
            for (int node = 0; node < NODES * NODES; node++) {
                double[] u = pair.solveLower(new double[] {at(node / NODES) - member[0], at(node % NODES) - member[5]});
                density[node / NODES][node % NODES] += Math.exp(-(pair.logDeterminant() + Vectors.dot(u, u)) / 2);
            }
        }
        return density;
    }

    private static double[] likelihood(FittedResponses responses, double[][] b, List<BitSet> samples, double power) {
        return IntStream.range(0, NODES)
                .mapToDouble(i -> {
                    double[] terms = responses.basis().terms(new double[] {at(i)});
                    double product = 1;
                    for (int t = 0; t < 4; t++) {
                        double p = Logistic.probability(Vectors.dot(b[t], terms));
                        for (BitSet sample : samples) {
                            product *= sample.get(t) ? p : responses.settings().absences() ? 1 - p : 1;
                        }
                    }
                    return Math.pow(product, power);
                })
                .toArray();
    }

    private static double at(int node) {
        return 1 + 18.0 * node / (NODES - 1);
    }
}
