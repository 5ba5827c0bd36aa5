package org.paleofield.core.model.reduced.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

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
}
