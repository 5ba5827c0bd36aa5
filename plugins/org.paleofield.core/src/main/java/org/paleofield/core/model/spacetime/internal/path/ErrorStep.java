package org.paleofield.core.model.spacetime.internal.path;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.RoughLaplace;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Slice;

/** Updates the scales and the precisions of the {@link RecordErrors}, given the residuals. */
final class ErrorStep {

    /** Of the scales' log-normal priors. */
    private static final double[] MEDIANS = {0.5, 0.4, 2500, 0.5, 0.5, 1};

    private static final double LOG_SD = 0.7;

    /** Beyond this distance of a log from its median, the prior falls steeply: repeated values would drive a scale to zero. */
    private static final double WALL = 3.5;

    private static final int ROUNDS = 2;
    private static final int PROPOSALS = 12;

    /** The best length of a random-walk proposal in six dimensions, in posterior standard deviations. */
    private static final double STRIDE = 0.95;

    /** How far a chain's scales start from the pilot's, likewise. */
    private static final double DISPERSION = 3;

    private final BinnedRecords bins;
    private final RecordErrors errors;
    private final RandomStream random;

    ErrorStep(BinnedRecords bins, RecordErrors errors, RandomStream random) {
        this.bins = bins;
        this.errors = errors;
        this.random = random;
    }

    static double[] medians() {
        return Arrays.stream(MEDIANS).map(Math::log).toArray();
    }

    /** Moves each kind's scales to their mode, and returns the curvatures there, which shape the proposals. */
    List<RoughLaplace> optimise(double[] residuals) {
        drawPrecisions(residuals);
        return IntStream.range(0, bins.kinds.size())
                .mapToObj(kind -> {
                    rescale(kind);
                    RoughLaplace laplace =
                            RoughLaplace.of(logs -> logDensity(kind, logs, residuals), errors.logScales(kind));
                    errors.set(kind, laplace.mode());
                    return laplace;
                })
                .toList();
    }

    void disperse(List<RoughLaplace> shapes) {
        for (int kind = 0; kind < shapes.size(); kind++) {
            double[] logs = walk(shapes.get(kind).mode(), shapes.get(kind), DISPERSION);
            errors.set(
                    kind,
                    logPrior(logs) > logPrior(shapes.get(kind).mode()) - 50
                            ? logs
                            : shapes.get(kind).mode());
        }
    }

    void update(double[] residuals, List<RoughLaplace> shapes) {
        for (int round = 0; round < ROUNDS; round++) {
            drawPrecisions(residuals);
            for (int kind = 0; kind < shapes.size(); kind++) {
                rescale(kind);
                double[] logs = errors.logScales(kind);
                double current = logDensity(kind, logs, residuals);
                for (int i = 0; i < PROPOSALS; i++) {
                    double[] next = walk(logs, shapes.get(kind), STRIDE);
                    double proposed = logDensity(kind, next, residuals);
                    if (random.accepts(proposed - current)) {
                        logs = next;
                        current = proposed;
                    }
                }
                errors.set(kind, logs);
            }
        }
    }

    private void drawPrecisions(double[] residuals) {
        for (int r = 0; r < bins.records.size(); r++) {
            errors.drawPrecision(r, residuals, random);
        }
    }

    private double[] walk(double[] from, RoughLaplace shape, double stride) {
        double[] next = from.clone();
        Vectors.addScaled(next, stride, shape.curvature().solveUpper(random.normals(from.length)));
        return next;
    }

    private double logDensity(int kind, double[] logs, double[] residuals) {
        errors.set(kind, logs);
        return logPrior(logs) + errors.logLikelihood(kind, residuals);
    }

    /** The data fix only the ratios of three scales to the roots of the precisions, so these move as one, under their priors. */
    private void rescale(int kind) {
        int[] own = IntStream.range(0, bins.records.size())
                .filter(r -> bins.kind[r] == kind)
                .toArray();
        double total = Arrays.stream(own).mapToDouble(r -> errors.precisions[r]).sum();
        DoubleFunction<double[]> moved = shift -> {
            double[] logs = errors.logScales(kind);
            logs[RecordErrors.DRIFT] += shift;
            logs[RecordErrors.OWN] += shift;
            logs[RecordErrors.DATING] += shift;
            return logs;
        };
        double from = -random.uniform();
        double shift = Slice.next(
                log -> RecordErrors.FREEDOM * (own.length * log - total * Math.exp(2 * log) / 2)
                        + logPrior(moved.apply(log)),
                0,
                from,
                from + 1,
                random);
        errors.set(kind, moved.apply(shift));
        Arrays.stream(own).forEach(r -> errors.precisions[r] *= Math.exp(2 * shift));
    }

    private static double logPrior(double[] logs) {
        double sum = 0;
        for (int i = 0; i < logs.length; i++) {
            double distance = Math.abs(logs[i] - Math.log(MEDIANS[i]));
            sum -= distance * distance / (2 * LOG_SD * LOG_SD) + Math.pow(Math.max(0, 10 * (distance - WALL)), 4);
        }
        return sum;
    }
}
