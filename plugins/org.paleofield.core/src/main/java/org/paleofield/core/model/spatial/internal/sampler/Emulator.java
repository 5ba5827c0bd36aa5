package org.paleofield.core.model.spatial.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.StudentProposal;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.Unknown;

/**
 * A cheap stand-in for a costly density of a few standard normal scores: its Laplace approximation, corrected by kernel regression
 * on some hundred exact values. A short chain on the stand-in proposes a nearly independent point, and one exact value then
 * accepts or refuses it (the surrogate transition of Liu 2001, section 9.4.3). A poor stand-in slows a sampler and cannot bias it.
 */
final class Emulator {
    /**
     * How much work is worth while. The first round's points come from the Laplace approximation, and each later one's from
     * the stand-in so far. The steps are those of one move.
     */
    record Effort(int rounds, int steps) {
        /** Where an exact value costs no more than a few of the stand-in's. */
        static final Effort LIGHT = new Effort(1, 4);

        static final Effort FULL = new Effort(3, 24);
    }

    private static final int POINTS_PER_UNKNOWN = 15;

    /** Later rounds sample this power of the stand-in, to reach beyond where a chain will go. */
    private static final double TEMPERING = 0.55;

    private static final double WALK_SHARE = 0.15;

    /** How often one score is proposed from its prior, which finds a tail that the Laplace approximation misses. */
    private static final double PRIOR_SHARE = 0.25;

    /** The stand-in includes this share of Student's t, so that no tail is too light for a chain to leave. */
    private static final double LOG_HEAVY_SHARE = Math.log(0.04);

    /**
     * The correction is a Gaussian process with this variance. Its correlation is a product over the unknowns of
     * 1 - SHARE + SHARE / (1 + distance^2 / WIDTH), in the approximation's sds. A small share makes it nearly a sum of smooth
     * functions of single unknowns and of pairs, which few points can fix.
     */
    private static final double VARIANCE = 5e4;

    private static final double SHARE = 0.05;
    private static final double WIDTH = 80;

    /** A point so far below the mode, in log density, is fitted only to within 1. */
    private static final double DEPTH = 20;

    private final StudentProposal laplace;
    private final int steps;
    private final double logHeavyScale;

    /** The largest log likelihood that was seen, which keeps the correction from inventing a mode far from its points. */
    private final double ceiling;

    /** By unknown: 1 / (WIDTH times its variance). */
    private final double[] narrowness;

    /** By unknown and point. */
    private final double[][] points;

    private final double[] weights;

    /** The density is called from several threads. */
    static Emulator of(ToDoubleFunction<double[]> logDensity, StudentProposal laplace, Effort effort, Monitor monitor) {
        RandomStream random = RandomStream.of(0);
        double height = logDensity.applyAsDouble(laplace.centre());
        List<double[]> points = new ArrayList<>(List.of(laplace.centre()));
        List<Double> values = new ArrayList<>(List.of(height));
        var emulator = new Emulator(laplace, effort.steps, height, points, values);
        for (int round = 0; round < effort.rounds; round++) {
            Emulator last = emulator;
            Stream<double[]> next = round == 0
                    ? Stream.generate(() -> laplace.draw(random))
                    : Stream.iterate(laplace.centre(), point -> last.move(point, TEMPERING, random))
                            .skip(1);
            List<double[]> added = next.filter(point -> Double.isFinite(Unknown.logPrior(point)))
                    .limit((long) POINTS_PER_UNKNOWN * laplace.centre().length)
                    .toList();
            points.addAll(added);
            values.addAll(Parallel.map(added.size(), monitor, i -> logDensity.applyAsDouble(added.get(i))));
            emulator = new Emulator(laplace, effort.steps, height, points, values);
        }
        return emulator;
    }

    private Emulator(StudentProposal laplace, int steps, double height, List<double[]> tried, List<Double> values) {
        this.laplace = laplace;
        this.steps = steps;
        logHeavyScale = LOG_HEAVY_SHARE - laplace.logDensity(laplace.centre());
        int n = tried.size();
        DMatrixRMaj spread = laplace.precision().inverse();
        narrowness = IntStream.range(0, spread.numRows)
                .mapToDouble(k -> 1 / (WIDTH * spread.get(k, k)))
                .toArray();
        ceiling = IntStream.range(0, n)
                .mapToDouble(i -> values.get(i) - height - Unknown.logPrior(tried.get(i)))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        points = Matrices.of(laplace.centre().length, n, (k, i) -> tried.get(i)[k])
                .get2DData();
        double[] misses = new double[n];
        double[][] covariance = new double[n][];
        for (int i = 0; i < n; i++) {
            // NaN counts as far below.
            double depth = height - values.get(i) < 3 * DEPTH ? height - values.get(i) : 3 * DEPTH;
            misses[i] = fall(tried.get(i)) - depth;
            covariance[i] = kernel(tried.get(i));
            covariance[i][i] +=
                    (0.001 + Math.pow(Math.max(0, depth) / DEPTH, 8) + 0.1 * Math.pow(misses[i] / DEPTH, 4)) / VARIANCE;
        }
        weights = Cholesky.of(Matrices.of(n, n, (i, j) -> covariance[i][j])).solve(misses);
    }

    /** Up to a constant. */
    double logDensity(double[] point) {
        double fitted =
                Math.min(Vectors.dot(weights, kernel(point)) - fall(point), 1 + ceiling + Unknown.logPrior(point));
        double heavy = logHeavyScale + laplace.logDensity(point);
        return Math.max(fitted, heavy) + Math.log1p(Math.exp(-Math.abs(fitted - heavy)));
    }

    /** A move that is reversible for the stand-in, since it repeats one reversible step. */
    double[] move(double[] from, RandomStream random) {
        return move(from, 1, random);
    }

    private double[] move(double[] from, double power, RandomStream random) {
        double[] point = from;
        double current = power * logDensity(point);
        for (int step = 0; step < steps; step++) {
            double choice = random.uniform();
            double[] proposed;
            double logRatio = 0;
            if (choice < WALK_SHARE) {
                proposed = laplace.walk(point, random);
            } else if (choice < WALK_SHARE + PRIOR_SHARE) {
                int k = random.index(point.length);
                proposed = point.clone();
                proposed[k] = random.normal();
                logRatio = (proposed[k] * proposed[k] - point[k] * point[k]) / 2;
            } else {
                proposed = laplace.draw(random);
                logRatio = laplace.logDensity(point) - laplace.logDensity(proposed);
            }
            double reached = power * logDensity(proposed);
            if (random.accepts(reached - current + logRatio)) {
                point = proposed;
                current = reached;
            }
        }
        return point;
    }

    /** Of the Laplace approximation's log density, from its mode. */
    private double fall(double[] point) {
        double[] standard = laplace.precision().transposeTimes(Vectors.plus(point, -1, laplace.centre()));
        return Vectors.dot(standard, standard) / 2;
    }

    /** The correlation with each point. */
    private double[] kernel(double[] point) {
        double[] products = Vectors.filled(points[0].length, 1);
        for (int k = 0; k < points.length; k++) {
            double[] along = points[k];
            double own = point[k];
            double factor = narrowness[k];
            for (int i = 0; i < products.length; i++) {
                products[i] *= 1 - SHARE + SHARE / (1 + factor * (along[i] - own) * (along[i] - own));
            }
        }
        return products;
    }
}
