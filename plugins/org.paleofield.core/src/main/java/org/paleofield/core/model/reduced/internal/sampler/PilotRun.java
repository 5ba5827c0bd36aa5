package org.paleofield.core.model.reduced.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.reduced.internal.data.Regression;
import org.paleofield.core.model.reduced.internal.process.Hierarchy;
import org.paleofield.core.model.reduced.internal.process.ResidualCorrelation;
import org.paleofield.core.model.reduced.internal.process.SpatialLayer;
import org.paleofield.core.model.reduced.internal.process.Surface;
import org.paleofield.core.model.reduced.internal.process.UniformPrior;

/**
 * What a short search for the posterior's bulk gives the chains. It decides how fast they mix, and not what they sample.
 *
 * @param centre a typical state
 * @param mode of log s, at the centre
 * @param information of the data on log s
 * @param curvature of the density of log s, at the centre
 * @param slope of log s against the log range, along the ridge of the likelihood
 * @param range the density of the log range along that ridge
 * @param proposals one for each surface
 */
record PilotRun(
        State centre,
        double[] mode,
        DMatrixRMaj information,
        Cholesky curvature,
        double slope,
        PiecewiseDensity range,
        List<SurfaceProposal> proposals,
        SpectralApproximation surrogate) {
    private static final int ROUNDS = 4;
    private static final int SCANS = 6;
    private static final int NEWTON_STEPS = 8;
    private static final double SLOPE_STEP = 0.05;
    private static final double COARSE = 2;
    private static final double FINE = 0.6;
    /** Priors of log s whose log variances differ by less than this on average can share a curvature. */
    private static final double ALIKE = 0.4;

    static PilotRun run(Hierarchy model, RandomStream random, Monitor monitor) {
        monitor.progress(0, "Finding the posterior");
        State state = start(model, monitor);
        var further =
                new ResidualCorrelation(model.geometry(), state.dependence().logRange() + SLOPE_STEP);
        double slope =
                (level(model, state.logSd(), further) - level(model, state.logSd(), state.dependence())) / SLOPE_STEP;
        var surrogate = new SpectralApproximation(model, Math.exp(state.logRange()));
        for (int round = 0; round < ROUNDS; round++) {
            monitor.progress((round + 1.0) / (ROUNDS + 1), "Finding the posterior");
            state = settle(explore(state, surrogate, 1, random, monitor), random, monitor);
            if (round == ROUNDS / 2) {
                SurrogateState approximate = SurrogateState.of(state, surrogate);
                state = approximate
                        .withLogRange(
                                traceRange(approximate, slope, COARSE, monitor).quantile(0.5), slope)
                        .exact();
            }
        }
        State centre = state;
        LogSdDensity density = centre.logSdDensity(centre.drawCoefficients(random));
        double[] mode = density.climb(centre.logSd(), NEWTON_STEPS, monitor);
        DMatrixRMaj information = density.information(mode);
        return new PilotRun(
                centre,
                mode,
                information,
                LogSdDensity.curvature(information, centre.logSdSurface().factor()),
                slope,
                traceRange(SurrogateState.of(centre, surrogate), slope, FINE, monitor),
                Parallel.map(
                        centre.surfaces().size(),
                        monitor,
                        i -> SurfaceProposal.trace(
                                centre.surrogateDensity(i, surrogate),
                                centre.surfaces().get(i))),
                surrogate);
    }

    /** {@link SurfaceProposal#explore} for one of these surfaces, whose profile of roughness follows the ridge to this range. */
    double[] explore(
            int index, SurrogateDensity density, List<Surface> surfaces, double logRange, RandomStream random) {
        boolean follows = centre.model().scaled() && index < centre.marginals().size();
        double roughening = follows ? slope * (centre.logRange() - logRange) : 0;
        return proposals.get(index).explore(density, surfaces.get(index).position(), roughening, random);
    }

    /** The mode of log s, carried along the ridge to this range. */
    double[] mode(double logRange) {
        return Hierarchy.shifted(
                mode,
                slope
                        * (centre.model().dependences().round(logRange)
                                - centre.dependence().logRange()));
    }

    /** The curvature of the density of log s under this prior. It depends on nothing else that a chain moves. */
    Cholesky curvature(Surface logSdSurface) {
        Cholesky prior = logSdSurface.factor();
        double change = prior.logDeterminant() - centre.logSdSurface().factor().logDeterminant();
        return Math.abs(change) < ALIKE * prior.size() ? curvature : LogSdDensity.curvature(information, prior);
    }

    /** Moves every surface by its surrogate alone, raised to a power. */
    static State explore(
            State state, SpectralApproximation surrogate, double power, RandomStream random, Monitor monitor) {
        RandomStream streams = RandomStream.of(random.nextSeed());
        List<Surface> moved = Parallel.map(state.surfaces().size(), monitor, index -> {
            SurrogateDensity density = state.surrogateDensity(index, surrogate);
            Surface surface = state.surfaces().get(index);
            var walk = new CoordinateMoves(
                    x -> power * density.applyAsDouble(x), surface.position(), streams.child(index));
            for (int move = 0; move < SCANS * SpatialLayer.COORDINATES; move++) {
                monitor.checkCancelled();
                walk.slice(move % SpatialLayer.COORDINATES);
            }
            return new Surface(surface.layer(), walk.position());
        });
        return State.of(state.model(), state.logSd(), state.logRange(), moved);
    }

    /** Fits the range and log s to the residuals, in turn. */
    private static State start(Hierarchy model, Monitor monitor) {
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
                var tried = new ResidualCorrelation(model.geometry(), x);
                return -data.degreesOfFreedom()
                        * (tried.factor().logDeterminant() / 2 + data.cells() * level(model, shape, tried));
            };
            logRange = PiecewiseDensity.trace(
                            atBestLevel, model.ranges().logLow(), model.ranges().logHigh(), logRange, COARSE)
                    .quantile(0.5);
            ResidualCorrelation dependence = model.dependences().near(logRange);
            logSd = LogSdDensity.ofResiduals(model, dependence, logSdSurface)
                    .climb(Hierarchy.shifted(shape, level(model, shape, dependence)), NEWTON_STEPS, monitor);
        }
        return State.of(model, logSd, logRange, surfaces);
    }

    /** The constant whose addition to log s fits the residuals best. */
    private static double level(Hierarchy model, double[] logSd, ResidualCorrelation dependence) {
        return Math.log(model.misfit(logSd, dependence) / model.data().degreesOfFreedom() / logSd.length) / 2;
    }

    private static PiecewiseDensity traceRange(
            SurrogateState approximate, double slope, double tolerance, Monitor monitor) {
        UniformPrior ranges = approximate.model().ranges();
        return PiecewiseDensity.trace(
                x -> {
                    monitor.checkCancelled();
                    return approximate.withLogRange(x, slope).logDensity();
                },
                ranges.logLow(),
                ranges.logHigh(),
                approximate.logRange(),
                tolerance);
    }

    /** Moves log s to a typical draw. Its mode is smoother than that, and would mislead the hyperparameters. */
    private static State settle(State state, RandomStream random, Monitor monitor) {
        LogSdDensity density = state.logSdDensity(state.drawCoefficients(random));
        double[] logSd = density.climb(state.logSd(), NEWTON_STEPS, monitor);
        return state.withLogSd(scattered(logSd, density.curvature(logSd), random));
    }

    /** A draw from the normal with this mean and precision. */
    static double[] scattered(double[] mean, Cholesky precision, RandomStream random) {
        double[] draw = precision.solveUpper(random.normals(mean.length));
        Vectors.addScaled(draw, 1, mean);
        return draw;
    }
}
