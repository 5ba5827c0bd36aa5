package org.paleofield.core.model.reduced.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Calibration;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.posterior.Datum;

class PastComponentsTest {
    /**
     * Simulation-based calibration with two of eight cores missing. The posterior under a flat prior shifts with Z, so any
     * one true Z will do. The cores' discarded variance is a normal combination of the instrumental years'.
     */
    @Test
    void ranksTheTrueComponentsAndMisfitUniformly() {
        RandomStream random = RandomStream.of(7);
        int years = 12;
        var sites = new Components(DMatrixRMaj.wrap(years, 8, random.normals(years * 8)), 2);
        int[] columns = {0, 1, 3, 4, 6, 7};
        double scale = Moments.rootMeanSquare(sites.loadings().data) * Math.sqrt(2);
        var calibration = new Calibration();
        for (int replicate = 0; replicate < 1000; replicate++) {
            double[] truth = {scale * Math.tan(Math.PI / 2 * (random.index(200) + 0.5) / 200), 4, -7};
            double[] discarded = Matrices.transposeTimes(sites.discarded(), random.normals(years));
            List<Datum> data = Arrays.stream(columns)
                    .mapToObj(j -> {
                        double sd = 0.05 * (j + 1);
                        double value = sites.mean(j)
                                + truth[1] * sites.loadings().get(0, j)
                                + truth[2] * sites.loadings().get(1, j)
                                + discarded[j] / Math.sqrt(years - 1.0)
                                + Math.hypot(sd, truth[0]) * random.normal();
                        return new Datum("core " + j, 0, 0, j, 6000, "sst", value, sd);
                    })
                    .toList();
            var past = new PastComponents(sites, columns, data);
            List<double[]> draws =
                    Stream.generate(() -> past.draw(random)).limit(19).toList();
            IntStream.range(0, 3)
                    .forEach(i -> calibration.add(
                            "value " + i,
                            truth[i],
                            draws.stream().mapToDouble(draw -> draw[i]).toArray()));
        }
        assertThat(calibration.failures()).isEmpty();
    }

    /** A withheld core's prediction is the mean, over draws of Z without it, of its conditional given the others. */
    @Test
    void aWithheldCoreIsPredictedAsByARefit() {
        RandomStream random = RandomStream.of(3);
        // Two patterns and next to nothing else, so that a core's prediction is its loadings times Z.
        DMatrixRMaj years =
                Matrices.times(DMatrixRMaj.wrap(12, 2, random.normals(24)), DMatrixRMaj.wrap(2, 8, random.normals(16)));
        var sites = new Components(years, 2);
        List<Datum> data = IntStream.range(0, 8)
                .mapToObj(j -> new Datum(
                        "core " + j,
                        0,
                        0,
                        j,
                        6000,
                        "sst",
                        years.get(0, j) + (j == 7 ? 3 : 0.3 * random.normal()),
                        0.05 * (j + 1)))
                .toList();
        var others = new PastComponents(sites, IntStream.range(0, 7).toArray(), data.subList(0, 7));
        double[] differences = Stream.generate(() -> others.draw(random))
                .limit(40_000)
                .mapToDouble(z -> data.get(7).value()
                        - sites.mean(7)
                        - z[1] * sites.loadings().get(0, 7)
                        - z[2] * sites.loadings().get(1, 7)
                        - Math.hypot(0.4, z[0]) * random.normal())
                .toArray();
        var misfit = new PastComponents(sites, IntStream.range(0, 8).toArray(), data)
                .residuals("K")
                .get(7)
                .misfit();
        assertThat(misfit.difference()).isCloseTo(Moments.mean(differences), within(0.02));
        // The tail is heavier than that of a normal with the same sd.
        assertThat(misfit.sd() / Math.sqrt(Moments.variance(differences))).isBetween(1.0, 2.0);
    }
}
