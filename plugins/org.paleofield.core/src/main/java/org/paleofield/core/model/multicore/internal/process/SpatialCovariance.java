package org.paleofield.core.model.multicore.internal.process;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Exponentials;

/**
 * C_S = sill exp(-km / range), plus the nugget on the diagonal (equation 17). The training values inform the three,
 * being normal about a linear trend with the same covariance.
 */
public final class SpatialCovariance implements CoreCovariance {
    private final SpatialPriors priors;
    private final DMatrixRMaj coreDistances;
    private final DMatrixRMaj siteDistances;
    /** The trend's covariates times the prior sds of omega, one row for each. */
    private final DMatrixRMaj covariates;
    /** The training values less the prior mean of the trend. */
    private final double[] departures;

    private final double scatter;

    public SpatialCovariance(List<Core> cores, TrainingSites sites, SpatialPriors priors) {
        this.priors = priors;
        coreDistances = TrainingSites.distancesKm(
                cores.stream().mapToDouble(Core::lat).toArray(),
                cores.stream().mapToDouble(Core::lon).toArray());
        siteDistances = TrainingSites.distancesKm(sites.lats(), sites.lons());
        DMatrixRMaj design = sites.design(priors.originLat(), priors.originLon());
        covariates = Matrices.of(3, design.numRows, (k, i) -> design.get(i, k) * priors.trendSds()[k]);
        departures = sites.values().clone();
        Vectors.addScaled(departures, -1, Matrices.times(design, priors.trendMeans()));
        scatter = sites.residualVariance();
    }

    public SpatialPriors priors() {
        return priors;
    }

    @Override
    public DMatrixRMaj matrix(double[] logParameters) {
        return Matrices.mirrored(lowerTriangle(coreDistances, logParameters));
    }

    @Override
    public double variance(double[] logParameters) {
        return Math.exp(logParameters[0]) + Math.exp(logParameters[2]);
    }

    @Override
    public double[] typical() {
        return new double[] {Math.log(0.75 * scatter), Math.log(priors.rangeMean()), Math.log(0.25 * scatter)};
    }

    @Override
    public Evidence evidence(double[] logParameters) {
        double logPrior =
                priors.logDensity(Math.exp(logParameters[0]), Math.exp(logParameters[1]), Math.exp(logParameters[2]));
        Optional<Cholesky> root = Double.isFinite(logPrior)
                ? Cholesky.overwriting(lowerTriangle(siteDistances, logParameters))
                : Optional.empty();
        return root.flatMap(factor -> regress(factor, logPrior))
                .orElse(Evidence.withoutTrend(Double.NEGATIVE_INFINITY));
    }

    /** Bayesian regression on the whitened covariates, whose coefficients are standard normal a priori. */
    private Optional<Evidence> regress(Cholesky root, double logPrior) {
        double[][] white = new double[3][];
        Arrays.setAll(white, k -> root.solveLower(Matrices.row(covariates, k)));
        double[] target = root.solveLower(departures);
        return Cholesky.overwriting(Matrices.of(3, 3, (a, b) -> Vectors.dot(white[a], white[b]) + (a == b ? 1 : 0)))
                .map(precision -> {
                    double[] explained = precision.solveLower(Arrays.stream(white)
                            .mapToDouble(row -> Vectors.dot(row, target))
                            .toArray());
                    double deviance = root.logDeterminant()
                            + precision.logDeterminant()
                            + Vectors.dot(target, target)
                            - Vectors.dot(explained, explained);
                    return new Evidence(logPrior - deviance / 2, random -> drawTrend(precision, explained, random));
                });
    }

    private double[] drawTrend(Cholesky precision, double[] explained, RandomStream random) {
        double[] shifted = random.normals(3);
        Vectors.addScaled(shifted, 1, explained);
        double[] trend = precision.solveUpper(shifted);
        Arrays.setAll(trend, k -> priors.trendMeans()[k] + priors.trendSds()[k] * trend[k]);
        return trend;
    }

    private static DMatrixRMaj lowerTriangle(DMatrixRMaj distances, double[] logParameters) {
        int n = distances.numRows;
        double sill = Math.exp(logParameters[0]);
        double decay = -Math.exp(-logParameters[1]);
        double diagonal = sill + Math.exp(logParameters[2]);
        var covariance = new DMatrixRMaj(n, n);
        double[] row = new double[n];
        for (int i = 0; i < n; i++) {
            System.arraycopy(distances.data, i * n, row, 0, i);
            for (int j = 0; j < i; j++) {
                row[j] *= decay;
            }
            Exponentials.apply(row, i);
            for (int j = 0; j < i; j++) {
                row[j] *= sill;
            }
            row[i] = diagonal;
            System.arraycopy(row, 0, covariance.data, i * n, i + 1);
        }
        return covariance;
    }
}
