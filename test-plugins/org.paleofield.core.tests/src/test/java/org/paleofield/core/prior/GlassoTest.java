package org.paleofield.core.prior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.store.StoredValues;
import org.paleofield.testing.Peers;

class GlassoTest {
    private static final Monitor SILENT = Monitor.silent();
    private static final Ensemble ENSEMBLE =
            Ensemble.of(Ensembles.masked(Ensembles.fields(Grid.regular(40, 0, 2, 6, 7), 7, 3, "mtwa", "mtco"), 9));

    /** The optimum is where W - S equals xi times the sign of Q, and lies within xi wherever Q is zero. */
    private static void assertOptimal(GlassoPrior prior, double factor, double penalty) {
        double[][] deviations = ENSEMBLE.deviations();
        Covariance w = prior.covariances().get(0);
        for (int i = 0; i < w.size(); i++) {
            for (int j = 0; j < w.size(); j++) {
                double s = 0;
                for (double[] member : deviations) {
                    s += factor * member[i] * member[j] / 6;
                }
                double q = prior.precision(i, j);
                assertEquals(penalty * Math.signum(q), w.get(i, j) - s, (q == 0 ? penalty : 0) + 1e-4);
            }
        }
    }

    @Test
    void meetsTheConditionsOfTheOptimum() {
        for (double penalty : new double[] {0.03, 0.3, 100}) {
            assertOptimal(new Glasso(penalty, 1000).fit(ENSEMBLE, SILENT), 1, penalty);
        }
    }

    @Test
    void scalesTheEmpiricalCovarianceAndNotThePenalty() {
        GlassoPrior prior = Glasso.PUBLISHED.fit(ENSEMBLE, SILENT);
        assertOptimal(prior.scaled(0.6, SILENT), 0.6, 0.3);
        assertOptimal(prior.scaled(2, SILENT).scaled(2, SILENT), 4, 0.3);
    }

    @Test
    void equalsTheGlassoOfR(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("members.txt"),
                IntStream.range(0, 7)
                        .mapToObj(k -> Arrays.stream(ENSEMBLE.member(k))
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(" ")))
                        .toList());
        String code = "s <- cov(read.table(commandArgs(TRUE)[1]));"
                + " cat(sprintf('%.10f', glasso::glasso(s, 0.3, thr = 1e-9)$wi))";
        double[] expected = Arrays.stream(Peers.r(List.of("glasso"), code, file.toString())
                        .strip()
                        .split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        GlassoPrior prior = Glasso.PUBLISHED.fit(ENSEMBLE, SILENT);
        assertArrayEquals(expected, Matrices.of(ENSEMBLE.size(), ENSEMBLE.size(), prior::precision).data, 1e-5);
    }

    @Test
    void productsAndDrawsAgreeWithTheEntries() {
        Covariance w = Glasso.PUBLISHED.fit(ENSEMBLE, SILENT).covariances().get(0);
        RandomStream random = RandomStream.of(1);
        double[] x = random.normals(w.size());
        assertArrayEquals(Matrices.times(Ensembles.dense(w), x), w.times(x), 1e-10);
        List<double[]> draws =
                IntStream.range(0, 10_000).mapToObj(d -> w.draw(random)).toList();
        for (int j : new int[] {0, 1, 20, 81}) {
            double product =
                    draws.stream().mapToDouble(draw -> draw[0] * draw[j]).sum() / draws.size();
            // At least four standard errors.
            assertEquals(w.get(0, j), product, 0.06 * Math.sqrt(w.get(0, 0) * w.get(j, j)));
        }
    }

    @Test
    void isRestoredExactly() {
        GlassoPrior prior = Glasso.PUBLISHED.fit(ENSEMBLE, SILENT);
        var restored = (GlassoPrior) StoredValues.restore(prior.toParts());
        assertArrayEquals(
                Ensembles.dense(prior.covariances().get(0)).data,
                Ensembles.dense(restored.covariances().get(0)).data);
        assertEquals(Glasso.PUBLISHED, restored.method());
    }

    @Test
    void readsVersionOneOfItsStoredForm() {
        Parts sample = Parts.of("glasso-prior", 1)
                .with("ensemble", Ensemble.of(Ensembles.fields(Grid.regular(40, 0, 2, 1, 2), 3, 1, "mat")))
                .with("penalty", 0.3)
                .with("max_sweeps", 1000)
                .with("scale", 1.0)
                .with(
                        "precision",
                        Parts.of("sparse-precision", 1)
                                .with("size", 2)
                                .with("positions", new int[] {0, 2, 3})
                                .with("entries", new double[] {2, -1, 1}));
        Covariance covariance =
                ((GlassoPrior) StoredValues.restore(sample)).covariances().get(0);
        assertArrayEquals(new double[] {1, 1, 1, 2}, Ensembles.dense(covariance).data, 1e-14);
    }

    @Test
    void failureToConvergeSuggestsALargerPenalty() {
        for (Glasso hopeless : List.of(new Glasso(1e-9, 20), new Glasso(0.3, 2))) {
            String message = assertThrows(InputException.class, () -> hopeless.fit(ENSEMBLE, SILENT))
                    .getMessage();
            assertTrue(message.contains("did not converge") && message.contains("larger penalty"), message);
        }
    }
}
