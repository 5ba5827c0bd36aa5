package org.paleofield.core.model.variational.internal.observation;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;

/** R: diagonal for the values, whose stated variances are multiplied by the inflation, and dense for the estimates. */
public final class ObservationErrors {
    /** Of the values, as they are compared. */
    private final double[] sds;

    private final DMatrixRMaj shared;
    private final Cholesky factor;

    ObservationErrors(ProxyData proxies) {
        sds = new double[proxies.values()];
        Arrays.setAll(
                sds,
                i -> proxies.data().get(i).sd()
                        * (proxies.isScaledPrecipitation(i)
                                ? Bioclimate.scaledSlope(proxies.data().get(i).value())
                                : 1));
        int count = proxies.entries().length;
        shared = new DMatrixRMaj(count, count);
        for (int a = 0; a < count; a++) {
            int i = sds.length + a;
            for (int b = 0; b <= a; b++) {
                int j = sds.length + b;
                double covariance = proxies.estimates()
                        .orElseThrow()
                        .covariance(proxies.sample(i), proxies.variable(i), proxies.sample(j), proxies.variable(j));
                shared.set(a, b, covariance);
                shared.set(b, a, covariance);
            }
        }
        factor = Cholesky.of(shared);
    }

    public double variance(int i, double inflation) {
        return i < sds.length ? inflation * sds[i] * sds[i] : shared.get(i - sds.length, i - sds.length);
    }

    /** The sum of R's entries among some observations. */
    public double sum(int[] some, double inflation) {
        double sum = 0;
        for (int i : some) {
            sum += i < sds.length
                    ? variance(i, inflation)
                    : Arrays.stream(some)
                            .filter(j -> j >= sds.length)
                            .mapToDouble(j -> shared.get(i - sds.length, j - sds.length))
                            .sum();
        }
        return sum;
    }

    void addTo(DMatrixRMaj covariance, double inflation) {
        for (int i = 0; i < sds.length; i++) {
            covariance.add(i, i, variance(i, inflation));
        }
        for (int a = 0; a < shared.numRows; a++) {
            for (int b = 0; b < shared.numRows; b++) {
                covariance.data[(sds.length + a) * covariance.numCols + sds.length + b] += shared.unsafe_get(a, b);
            }
        }
    }

    /** R^-1 times the misfits. */
    public double[] solve(double[] misfits, double inflation) {
        double[] weights = new double[sds.length];
        Arrays.setAll(weights, i -> misfits[i] / variance(i, inflation));
        return Vectors.concat(weights, factor.solve(Arrays.copyOfRange(misfits, sds.length, misfits.length)));
    }

    public double[] draw(double inflation, RandomStream random) {
        double[] errors = random.normals(sds.length);
        Arrays.setAll(errors, i -> errors[i] * Math.sqrt(variance(i, inflation)));
        return Vectors.concat(errors, factor.times(random.normals(shared.numRows)));
    }
}
