package org.paleofield.core.model.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.GaussianFactor;
import org.paleofield.core.likelihood.SiteLikelihood;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.store.StoredValues;

/** A kind of proxy that Paleofield does not know takes one class. */
class NewProxyTest {
    /** Shells in a sieve, whose number is Poisson with a mean that doubles for every degree. */
    private record Shells(int count) implements SiteLikelihood {
        private static final double SLOPE = Math.log(2);

        private static double rate(double[] climate) {
            return 4 * Math.exp(SLOPE * (climate[0] - 10));
        }

        @Override
        public List<String> variables() {
            return List.of("mat");
        }

        @Override
        public double logDensity(double[] climate) {
            return count * Math.log(rate(climate))
                    - rate(climate)
                    - IntStream.rangeClosed(1, count).mapToDouble(Math::log).sum();
        }

        @Override
        public double[] gradient(double[] climate) {
            return new double[] {SLOPE * (count - rate(climate))};
        }

        @Override
        public GaussianFactor approximation(double[] climate) {
            return GaussianFactor.at(climate, gradient(climate), new double[][] {{SLOPE * SLOPE * rate(climate)}});
        }

        @Override
        public Shells simulate(double[] climate, RandomStream random) {
            int arrivals = 0;
            for (double time = random.gamma(1); time < rate(climate); time += random.gamma(1)) {
                arrivals++;
            }
            return new Shells(arrivals);
        }
    }

    @Test
    void itsMapIsThePriorWeightedByItsLikelihood() {
        Map<Integer, Shells> byCell = new TreeMap<>(Map.of(0, new Shells(9), 4, new Shells(1)));
        List<SpatialData.Site> sites = byCell.entrySet().stream()
                .map(site -> new SpatialData.Site(
                        new Place(
                                0,
                                "core " + site.getKey(),
                                "",
                                Tiny.GRID.lat(site.getKey()),
                                Tiny.GRID.lon(site.getKey()),
                                0),
                        site.getValue()))
                .toList();
        Posterior map = SpatialProblem.of(
                        Tiny.PRIOR,
                        SpatialData.ofSites(sites),
                        SpatialSettings.DEFAULT.withProcess(ProcessStage.GAUSSIAN),
                        Monitor.silent())
                .solve(Monitor.silent());

        RandomStream random = RandomStream.of(3);
        double[] sums = new double[Tiny.ENSEMBLE.size()];
        double total = 0;
        for (int d = 0; d < 60_000; d++) {
            double[] field = Tiny.PRIOR.covariances().get(d % 4).draw(random);
            Vectors.addScaled(field, 1, Tiny.ENSEMBLE.mean());
            double weight = Math.exp(byCell.entrySet().stream()
                    .mapToDouble(site -> site.getValue().logDensity(new double[] {field[site.getKey()]}))
                    .sum());
            Vectors.addScaled(sums, weight, field);
            total += weight;
        }
        assertThat(map.convergence().converged()).isTrue();
        assertThat(sums[0] / total).isGreaterThan(Tiny.ENSEMBLE.mean()[0] + 0.1);
        for (int value = 0; value < sums.length; value++) {
            Tiny.assertMean(Tiny.draws(map, value), sums[value] / total);
        }
        assertThat(((Posterior) StoredValues.restore(map.toParts()))
                        .diagnostics()
                        .table())
                .isEqualTo(map.diagnostics().table());
    }
}
