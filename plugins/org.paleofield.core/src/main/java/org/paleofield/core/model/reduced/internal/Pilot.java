package org.paleofield.core.model.reduced.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.mcmc.Metric;
import org.paleofield.core.internal.mcmc.Nuts;

/**
 * What a short search for the posterior's bulk gives the chains. It decides how fast they mix, and not what they sample.
 *
 * @param centre a typical state
 * @param crossProducts of the least-squares residuals
 * @param information of the data on log s
 * @param curvature of the density of log s, at the centre
 * @param slope of log s against the log range, along the ridge of the likelihood
 * @param range the density of the log range along that ridge
 */
record Pilot(
        State centre,
        DMatrixRMaj crossProducts,
        DMatrixRMaj information,
        Cholesky curvature,
        double slope,
        Profile range,
        Surrogate surrogate) {
    private static final int ROUNDS = 4;
    private static final int EXPLORATIONS = 5;
    private static final int NEWTON_STEPS = 8;
    private static final int TRANSITIONS = 12;
    private static final double SLOPE_STEP = 0.05;
    private static final double COARSE = 2;
    private static final double FINE = 0.6;
    /** Priors of log s whose log variances differ by less than this on average can share a metric. */
    private static final double ALIKE = 0.4;

    static Pilot run(Hierarchy model, RandomStream random, Monitor monitor) {
        monitor.progress(0, "Finding the posterior");
        DMatrixRMaj crossProducts =
                Matrices.transposeTimes(model.data().residuals(), model.data().residuals());
        State state = start(model, crossProducts, monitor);
        var further = new Dependence(model.geometry(), state.dependence().logRange() + SLOPE_STEP);
        double slope =
                (level(model, state.logSd(), further) - level(model, state.logSd(), state.dependence())) / SLOPE_STEP;
        var surrogate = new Surrogate(model.geometry(), model.logSdLayer(), state.dependence());
        for (int round = 0; round < ROUNDS; round++) {
            monitor.progress((round + 1.0) / (ROUNDS + 1), "Finding the posterior");
            state = settle(explore(state, surrogate, 1, random, monitor), crossProducts, random, monitor);
            if (round == ROUNDS / 2) {
                state = state.withLogRange(
                        traceRange(state, slope, COARSE, monitor).quantile(0.5), slope);
            }
        }
        DMatrixRMaj information = density(state, crossProducts, random).information(state.logSd());
        return new Pilot(
                state,
                crossProducts,
                information,
                LogSdDensity.curvature(information, state.logSdSurface().factor()),
                slope,
                traceRange(state, slope, FINE, monitor),
                surrogate);
    }

    /** The metric for log s under this prior. It depends on nothing else that a chain moves. */
    Metric metric(Surface logSdSurface) {
        Cholesky prior = logSdSurface.factor();
        double change = prior.logDeterminant() - centre.logSdSurface().factor().logDeterminant();
        return Metric.ofPrecision(
                Math.abs(change) < ALIKE * prior.size() ? curvature : LogSdDensity.curvature(information, prior));
    }

    /** Moves every surface by its surrogate alone, raised to a power. */
    static State explore(State state, Surrogate surrogate, double power, RandomStream random, Monitor monitor) {
        State next = state;
        for (int index = 0; index < state.surfaces().size(); index++) {
            ToDoubleFunction<double[]> likeness = state.likeness(index, surrogate);
            double[] position = state.surfaces().get(index).position();
            for (int i = 0; i < EXPLORATIONS; i++) {
                monitor.checkCancelled();
                position = Surrogate.explore(x -> power * likeness.applyAsDouble(x), position, random);
            }
            next = next.withSurface(index, position);
        }
        return next;
    }

    /** Fits the range and log s to the residuals, in turn. */
    private static State start(Hierarchy model, DMatrixRMaj crossProducts, Monitor monitor) {
        Regression data = model.data();
        List<Surface> surfaces = new ArrayList<>(Collections.nCopies(
                data.terms(),
                new Surface(model.coefficientLayer(), model.coefficientLayer().guess())));
        var logSdSurface = new Surface(model.logSdLayer(), model.logSdLayer().guess());
        surfaces.add(logSdSurface);
        double[] logSd = Arrays.stream(data.residualSd())
                .map(sd -> Math.max(Math.log(sd), model.logSdMean() - 5))
                .toArray();
        double logRange = model.ranges().logMiddle();
        for (int round = 0; round < 2; round++) {
            double[] shape = logSd;
            DoubleUnaryOperator atBestLevel = x -> {
                monitor.checkCancelled();
                var tried = new Dependence(model.geometry(), x);
                return -data.degreesOfFreedom()
                        * (tried.factor().logDeterminant() / 2 + data.cells() * level(model, shape, tried));
            };
            logRange = Profile.trace(
                            atBestLevel, model.ranges().logLow(), model.ranges().logHigh(), logRange, COARSE)
                    .quantile(0.5);
            Dependence dependence = model.dependences().near(logRange);
            logSd = LogSdDensity.ofResiduals(model, LogSdDensity.form(crossProducts, dependence), logSdSurface)
                    .climb(Hierarchy.shifted(shape, level(model, shape, dependence)), NEWTON_STEPS, monitor);
        }
        return State.of(model, logSd, logRange, surfaces);
    }

    /** The constant whose addition to log s fits the residuals best. */
    private static double level(Hierarchy model, double[] logSd, Dependence dependence) {
        return Math.log(model.misfit(logSd, dependence) / model.data().degreesOfFreedom() / logSd.length) / 2;
    }

    private static Profile traceRange(State state, double slope, double tolerance, Monitor monitor) {
        Interval ranges = state.model().ranges();
        return Profile.trace(
                x -> {
                    monitor.checkCancelled();
                    return state.withLogRange(x, slope).logPosterior();
                },
                ranges.logLow(),
                ranges.logHigh(),
                state.logRange(),
                tolerance);
    }

    /** Moves log s to a typical draw. Its mode is smoother than that, and would mislead the hyperparameters. */
    private static State settle(State state, DMatrixRMaj crossProducts, RandomStream random, Monitor monitor) {
        LogSdDensity density = density(state, crossProducts, random);
        Nuts nuts = Nuts.of(density, state.logSd(), Metric.ofPrecision(density.curvature(state.logSd())), random)
                .maxDepth(4);
        for (int i = 0; i < TRANSITIONS; i++) {
            monitor.checkCancelled();
            nuts.warmUp(i, TRANSITIONS);
        }
        return state.withLogSd(nuts.state());
    }

    private static LogSdDensity density(State state, DMatrixRMaj crossProducts, RandomStream random) {
        return state.logSdDensity(LogSdDensity.form(crossProducts, state.dependence()), state.drawCoefficients(random));
    }
}
