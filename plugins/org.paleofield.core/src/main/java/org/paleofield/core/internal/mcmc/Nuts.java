package org.paleofield.core.internal.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Trajectory.Location;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.ChainState;

/**
 * The no-U-turn sampler (Hoffman and Gelman 2014) with multinomial draws. It is a whole {@link Chain}, or one step of a
 * larger one: after other steps have changed the position or what the density conditions on, call {@link #moveTo}.
 */
public final class Nuts implements Chain {
    /** The shares of warm-up at which the windows for the metric begin and end. The rest tunes the step size alone. */
    private static final double[] WINDOW_EDGES = {0.1, 0.2, 0.4, 0.75};

    private static final int SHORTEST_WINDOW = 10;

    private final LogDensity density;
    private final RandomStream random;
    private final List<double[]> window = new ArrayList<>();

    /** The window that gave the present metric. */
    private final List<double[]> learntFrom = new ArrayList<>();

    private Metric metric;
    private @Nullable Function<List<double[]>, Metric> estimator;
    private @Nullable DualAveraging tuner;
    private Location location;
    private double targetAcceptance = 0.8;
    private int maxDepth = 10;
    private double stepSize = Double.NaN;
    private Statistics statistics = Statistics.NONE;

    /**
     * What the transitions after warm-up did.
     *
     * @param divergences transitions whose integrator failed; the draws may miss the region where that happens
     * @param cutShort transitions stopped by the limit on depth, which costs efficiency only
     */
    public record Statistics(long transitions, long gradients, long divergences, long cutShort) {
        public static final Statistics NONE = new Statistics(0, 0, 0, 0);

        public Statistics plus(Statistics other) {
            return new Statistics(
                    transitions + other.transitions,
                    gradients + other.gradients,
                    divergences + other.divergences,
                    cutShort + other.cutShort);
        }
    }

    private Nuts(LogDensity density, double[] start, Metric metric, RandomStream random) {
        this.density = density;
        this.metric = metric;
        this.random = random;
        location = locate(density, start);
    }

    /** With the caller's metric. Warm-up tunes the step size. */
    public static Nuts of(LogDensity density, double[] start, Metric metric, RandomStream random) {
        return new Nuts(density, start, metric, random);
    }

    /** Replaces the metric up to three times in warm-up, each time from ten or more positions, which must not be changed. */
    public Nuts adaptingMetric(Function<List<double[]>, Metric> newEstimator) {
        estimator = newEstimator;
        return this;
    }

    /** The mean acceptance probability that warm-up aims at, 0.8 unless set. Higher means shorter, safer steps. */
    public Nuts targetAcceptance(double probability) {
        targetAcceptance = probability;
        return this;
    }

    /** A transition takes fewer than 2^depth gradients; 10 unless set. */
    public Nuts maxDepth(int depth) {
        maxDepth = depth;
        return this;
    }

    /** Continues from this position, evaluating the density afresh. */
    public void moveTo(double[] position) {
        location = locate(density, position);
    }

    /**
     * Replaces the metric and keeps the step size. After warm-up the new metric may depend on what the density
     * conditions on, but not on the position or on earlier draws.
     */
    public void useMetric(Metric newMetric) {
        metric = newMetric;
    }

    @Override
    public void step() {
        if (Double.isNaN(stepSize)) {
            stepSize = reasonableStepSize(1);
        }
        Trajectory path = transition();
        statistics = statistics.plus(new Statistics(1, path.steps(), path.diverged() ? 1 : 0, path.cutShort() ? 1 : 0));
    }

    @Override
    public void warmUp(int iteration, int iterations) {
        if (tuner == null) {
            stepSize = reasonableStepSize(Double.isNaN(stepSize) ? 1 : stepSize);
            tuner = new DualAveraging(stepSize, targetAcceptance);
        }
        DualAveraging current = tuner;
        stepSize = current.update(transition().meanAcceptance());
        if (adaptMetric(iteration + 1, iterations) || iteration + 1 == iterations) {
            stepSize = current.average();
            tuner = null;
        }
    }

    @Override
    public double[] state() {
        return location.position().clone();
    }

    /** A metric that was given by {@link #useMetric} is the caller's to restore, after this. */
    @Override
    public void checkpoint(ChainState saved) {
        saved.stream(random);
        location = new Location(
                saved.of(location.position()), saved.of(location.logDensity()), saved.of(location.gradient()));
        stepSize = saved.of(stepSize);
        statistics = new Statistics(
                saved.of(statistics.transitions),
                saved.of(statistics.gradients),
                saved.of(statistics.divergences),
                saved.of(statistics.cutShort));
        if (saved.of(tuner != null)) {
            tuner = tuner == null ? new DualAveraging(1, targetAcceptance) : tuner;
            tuner.checkpoint(saved);
        } else {
            tuner = null;
        }
        saved.fill(window);
        saved.fill(learntFrom);
        if (saved.isRestoring() && estimator != null && !learntFrom.isEmpty()) {
            metric = estimator.apply(List.copyOf(learntFrom));
        }
    }

    public Statistics statistics() {
        return statistics;
    }

    private Trajectory transition() {
        var path = new Trajectory(density, metric, random, location);
        location = path.draw(stepSize, maxDepth);
        return path;
    }

    /** Whether this iteration closed a window. One that is too short runs on into the next. */
    private boolean adaptMetric(int done, int iterations) {
        if (estimator == null || done <= (int) (WINDOW_EDGES[0] * iterations)) {
            return false;
        }
        for (double edge : WINDOW_EDGES) {
            int end = (int) (edge * iterations);
            if (done <= end) {
                window.add(location.position());
                if (done < end || window.size() < SHORTEST_WINDOW) {
                    return false;
                }
                metric = estimator.apply(List.copyOf(window));
                learntFrom.clear();
                learntFrom.addAll(window);
                window.clear();
                return true;
            }
        }
        return false;
    }

    /** Doubles or halves the guess until one step is accepted about as often as it should be. */
    private double reasonableStepSize(double guess) {
        var path = new Trajectory(density, metric, random, location);
        double threshold = Math.log(targetAcceptance);
        boolean longer = path.logRatio(guess) > threshold;
        double size = guess;
        for (int i = 0; i < 60; i++) {
            double next = longer ? 2 * size : size / 2;
            if ((path.logRatio(next) > threshold) != longer) {
                return Math.min(size, next);
            }
            size = next;
        }
        return size;
    }

    private static Location locate(LogDensity density, double[] position) {
        Location location = Location.of(density, position.clone());
        if (!Double.isFinite(location.logDensity() + Vectors.dot(location.gradient(), location.gradient()))) {
            throw new ArithmeticException("The log density or its gradient is not finite where the sampler starts.");
        }
        return location;
    }
}
