package org.paleofield.core.internal.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Splitter;

class KernelRidgeTest {
    private static final int SAMPLES = 40;

    private final RandomStream random = RandomStream.of(1);
    private final DMatrixRMaj shares = new DMatrixRMaj(IntStream.range(0, SAMPLES)
            .mapToObj(i -> random.dirichlet(Vectors.filled(6, 0.7)))
            .toArray(double[][]::new));
    private final DMatrixRMaj values =
            Matrices.of(SAMPLES, 1, (i, v) -> 10 * shares.get(i, 0) - 4 * shares.get(i, 1) + random.normal());

    /** With every sample a centre, it is the exact regression, whose weights solve (K + penalty I) a = y - mean. */
    @Test
    void matchesTheTextbookFormWithAndWithoutAFold() {
        List<Fold> folds = Splitter.by(SAMPLES, i -> i).inTurn(4);
        KernelRidge.Fit fit = KernelRidge.fit(shares, values, folds, SAMPLES, random, Monitor.silent(1));
        double penalty = fit.regression().penalty();
        DMatrixRMaj fitted = fit.regression().predict(shares, shares, Monitor.silent(1));
        for (Fold fold : folds) {
            for (int i : fold.scored()) {
                assertThat(fit.withheld().get(i, 0)).isCloseTo(exact(i, fold.keeps(), penalty), within(1e-3));
                assertThat(fitted.get(i, 0)).isCloseTo(exact(i, k -> true, penalty), within(1e-3));
            }
        }
    }

    private double exact(int sample, IntPredicate keeps, double penalty) {
        int[] rows = IntStream.range(0, SAMPLES).filter(keeps).toArray();
        double mean = Moments.mean(values.data);
        double[] weights = Cholesky.of(Matrices.of(
                        rows.length, rows.length, (a, b) -> kernel(rows[a], rows[b]) + (a == b ? penalty : 0)))
                .solve(Arrays.stream(rows)
                        .mapToDouble(i -> values.data[i] - mean)
                        .toArray());
        return mean
                + Vectors.dot(
                        weights,
                        Arrays.stream(rows).mapToDouble(i -> kernel(sample, i)).toArray());
    }

    private double kernel(int a, int b) {
        return Math.exp(-IntStream.range(0, 6)
                .mapToDouble(t -> Math.pow(Math.sqrt(shares.get(a, t)) - Math.sqrt(shares.get(b, t)), 2))
                .sum());
    }
}
