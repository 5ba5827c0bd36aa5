package org.paleofield.core.marine;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.Covariance;

/**
 * Refits one proxy of one species to core tops, by Bayesian linear regression. The level and the response to temperature are
 * set free. The effects of seawater and cleaning, which a few core tops cannot tell apart, start from the published ones.
 */
final class CoreTopFit {
    static final int FEWEST_SITES = 10;

    /** A freed coefficient's prior, in its published standard deviations. */
    private static final double FREEDOM = 100;

    /** No calibration is better than this share of the published noise, however well a few core tops line up. */
    private static final double LEAST_NOISE = 0.1;

    private static final int ROUNDS = 5;

    private CoreTopFit() {}

    /** By the names under which {@link MarineSample#under} looks for them. */
    static Map<String, Coefficients> of(List<MarineSample> tops) {
        Coefficients whole = whole(tops);
        Map<String, Coefficients> fits = new TreeMap<>(Map.of(tops.get(0).group(), whole));
        if (tops.get(0).proxy() == MarineProxy.TEX86) {
            fits.putAll(RegionalLines.of(tops, whole));
        }
        return fits;
    }

    private static Coefficients whole(List<MarineSample> tops) {
        MarineModel model = tops.get(0).model();
        Coefficients published = model.coefficients();
        int size = published.mean().length;
        DMatrixRMaj prior = Matrices.of(size, size, published.covariance()::get);
        for (int free : model.refitted()) {
            prior.set(free, free, prior.get(free, free) * FREEDOM * FREEDOM);
        }
        return regression(tops, published, prior, 0);
    }

    /**
     * Under a normal prior about the coefficients to start from.
     *
     * @param noiseWeight as how many core tops their noise counts
     */
    static Coefficients regression(List<MarineSample> tops, Coefficients start, DMatrixRMaj prior, double noiseWeight) {
        int size = start.mean().length;
        DMatrixRMaj priorPrecision = Cholesky.of(prior).inverse();
        var design = new DMatrixRMaj(
                tops.stream().map(top -> top.model().terms(top.modern())).toArray(double[][]::new));
        double[] misfits = tops.stream()
                .mapToDouble(top -> top.scaled() - top.model().with(start).at(top.modern()))
                .toArray();
        DMatrixRMaj products = Matrices.transposeTimes(design, design);
        double freedom = noiseWeight + tops.size() - tops.get(0).model().refitted().length;
        DoubleSummaryStatistics range =
                tops.stream().mapToDouble(MarineSample::modern).summaryStatistics();
        Coefficients fit = start;
        for (int round = 0; round < ROUNDS; round++) {
            double variance = fit.noise() * fit.noise();
            Cholesky precision = Cholesky.of(
                    Matrices.of(size, size, (a, b) -> priorPrecision.get(a, b) + products.get(a, b) / variance));
            double[] change = Vectors.plus(
                    new double[size], 1 / variance, precision.solve(Matrices.transposeTimes(design, misfits)));
            double[] residuals = Vectors.plus(misfits, -1, Matrices.times(design, change));
            fit = new Coefficients(
                    tops.get(0).group() + " refitted",
                    Vectors.plus(start.mean(), 1, change),
                    Covariance.of(size, precision.inverse()::get),
                    Math.max(
                            LEAST_NOISE * start.noise(),
                            Math.sqrt((noiseWeight * start.noise() * start.noise() + Vectors.dot(residuals, residuals))
                                    / freedom)),
                    range.getMin(),
                    range.getMax());
        }
        return fit;
    }

    /** Refuses a fit whose response to temperature is not clearly of the published sign, as it could not be inverted. */
    static void requireResponse(List<MarineSample> tops) {
        Coefficients fit = whole(tops);
        MarineModel published = tops.get(0).model();
        double[] span = Vectors.plus(published.terms(fit.warmest()), -1, published.terms(fit.coldest()));
        double response = Vectors.dot(span, fit.mean()) * Math.signum(published.slope(15));
        if (!(response > 3 * Math.sqrt(fit.variance(span)))) {
            throw new InputException(
                    "The core tops of " + tops.get(0).group() + ", from " + Text.number(fit.coldest()) + " to "
                            + Text.number(fit.warmest()) + " °C, show no clear response to temperature.",
                    "Add core tops from warmer and colder water, or keep the published calibration.");
        }
    }
}
