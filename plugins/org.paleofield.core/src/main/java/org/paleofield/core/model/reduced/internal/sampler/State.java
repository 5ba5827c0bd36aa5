package org.paleofield.core.model.reduced.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.reduced.internal.process.Hierarchy;
import org.paleofield.core.model.reduced.internal.process.ResidualCorrelation;
import org.paleofield.core.model.reduced.internal.process.Surface;

/**
 * A point of the hierarchical model's posterior, apart from the coefficient maps, with the factors that belong to it.
 *
 * @param logRange of the residuals, before it is rounded for the dependence
 * @param surfaces one for each coefficient, then that of log s
 * @param marginals for each coefficient, the covariance of its least-squares estimate
 */
record State(
        Hierarchy model,
        double[] logSd,
        double logRange,
        ResidualCorrelation dependence,
        List<Surface> surfaces,
        List<Cholesky> marginals) {

    static State of(Hierarchy model, double[] logSd, double logRange, List<Surface> surfaces) {
        ResidualCorrelation dependence = model.dependences().near(logRange);
        return new State(
                model,
                logSd,
                logRange,
                dependence,
                surfaces,
                surfaces.subList(0, model.data().terms()).stream()
                        .map(surface -> model.marginal(surface, logSd, dependence))
                        .toList());
    }

    /** This state, or the restored one. */
    State checkpoint(ChainState saved) {
        double[] ownLogSd = saved.of(logSd);
        double ownLogRange = saved.of(logRange);
        List<Surface> own = surfaces.stream()
                .map(surface -> new Surface(surface.layer(), saved.of(surface.position())))
                .toList();
        return saved.isRestoring() ? of(model, ownLogSd, ownLogRange, own) : this;
    }

    Surface logSdSurface() {
        return surfaces.get(marginals.size());
    }

    State withLogSd(double[] next) {
        return model.scaled()
                ? new State(model, next, logRange, dependence, surfaces, marginals)
                : of(model, next, logRange, surfaces);
    }

    State withSurface(int index, double[] position) {
        var surface = new Surface(surfaces.get(index).layer(), position);
        return new State(
                model,
                logSd,
                logRange,
                dependence,
                replaced(surfaces, index, surface),
                index < marginals.size()
                        ? replaced(marginals, index, model.marginal(surface, logSd, dependence))
                        : marginals);
    }

    /** Up to the constants of the hyperparameters' priors. */
    double logPosterior() {
        return model.logDensityWithoutMaps(logSd, logRange, logSdSurface()) + logDensityOfMaps();
    }

    /** The sum of the coefficients' {@link #surfaceDensity}. */
    double logDensityOfMaps() {
        return IntStream.range(0, marginals.size())
                .mapToDouble(this::surfaceDensity)
                .sum();
    }

    /** The terms of the log posterior that change with {@link #withSurface}. */
    double surfaceDensity(int index) {
        Surface surface = surfaces.get(index);
        return surface.logPrior()
                + (index < marginals.size()
                        ? Hierarchy.logNormal(model.estimate(index, logSd), marginals.get(index))
                        : model.logSdPrior(logSd, surface));
    }

    /** A surrogate for {@link #surfaceDensity} as a function of that surface's position. */
    SurrogateDensity surrogateDensity(int index, SpectralApproximation surrogate) {
        boolean coefficient = index < marginals.size();
        return SurrogateDensity.of(
                surrogate,
                surfaces.get(index).layer(),
                coefficient ? model.estimate(index, logSd) : Hierarchy.shifted(logSd, -model.logSdMean()),
                coefficient ? Math.pow(Moments.rootMeanSquare(model.noiseSd(logSd)), 2) : 0,
                dependence.logRange());
    }

    List<double[]> drawCoefficients(RandomStream random) {
        return IntStream.range(0, marginals.size())
                .mapToObj(term ->
                        model.drawCoefficient(term, surfaces.get(term), marginals.get(term), logSd, dependence, random))
                .toList();
    }

    /**
     * What log s is drawn from next. Unless the model is scaled, that conditions on the coefficients.
     *
     * @param coefficients drawn at this state
     */
    LogSdDensity logSdDensity(List<double[]> coefficients) {
        return model.scaled()
                ? LogSdDensity.collapsed(model, dependence, marginals, logSdSurface())
                : LogSdDensity.given(model, dependence, coefficients, logSdSurface());
    }

    private static <T> List<T> replaced(List<T> items, int index, T item) {
        List<T> copy = new ArrayList<>(items);
        copy.set(index, item);
        return copy;
    }
}
