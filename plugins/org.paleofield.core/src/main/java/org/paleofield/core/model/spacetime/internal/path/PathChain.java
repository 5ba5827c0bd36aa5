package org.paleofield.core.model.spacetime.internal.path;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.ConjugateGradients;
import org.paleofield.core.internal.linalg.Triangular;
import org.paleofield.core.internal.math.RoughLaplace;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;

/**
 * A Gibbs sampler in three blocks: all coefficients at once, the records' errors, and the discrepancy's scales.
 * The coefficients are kept in units of their prior standard deviations.
 */
final class PathChain {

    /** The pilot run builds a surrogate after each of so many rounds of so many sweeps. */
    private static final int PILOT_ROUNDS = 2;

    private static final int PILOT_SWEEPS = 3;

    /** The solver's mean square error, in posterior variances. */
    private static final double TOLERANCE = 1e-4;

    /** The scales' proposals leave a Gaussian unchanged that is this much wider than the surrogate's posterior. */
    private static final double WIDER = 1.3;

    private static final double ACCEPTANCE = 0.35;

    final RecordErrors errors;

    private final Regression model;
    private final RandomStream random;
    private final Monitor monitor;
    private final ErrorStep errorStep;
    private Surrogate surrogate;
    private Surrogate.Fit fit;
    private double[] standard;

    /** How much of the scales a proposal renews; at 1 it is an independent draw. */
    private double sine = 0.7;

    /** What all chains of a run share: the surrogate, the bins' variances from their ages, and the modes and curvatures of the scales and of each kind's errors. */
    record Pilot(Surrogate surrogate, double[] ageVariances, RoughLaplace scales, List<RoughLaplace> errors) {}

    private PathChain(
            Regression model,
            SpaceTimeSettings.Errors settings,
            Optional<Pilot> pilot,
            RandomStream random,
            Monitor monitor) {
        this.model = model;
        this.random = random;
        this.monitor = monitor;
        errors = new RecordErrors(model.bins, model.changes(), settings);
        errorStep = new ErrorStep(model.bins, errors, random);
        double[] scales = model.climate.medianScales();
        if (pilot.isPresent()) {
            errors.setAgeVariances(pilot.get().ageVariances);
            errorStep.disperse(pilot.get().errors);
            scales = model.climate.bounded(propose(pilot.get().scales, scales, 1, random));
            surrogate = pilot.get().surrogate;
        } else {
            surrogate = new Surrogate(model, scales, new double[model.size], errors, random, monitor);
        }
        fit = surrogate.at(scales);
        standard = new double[model.size];
    }

    static PathChain start(
            Regression model, SpaceTimeSettings.Errors settings, Pilot pilot, RandomStream random, Monitor monitor) {
        return new PathChain(model, settings, Optional.of(pilot), random, monitor);
    }

    /** A few sweeps in which all scales go to their modes, and which show how much the climate varies within the errors of the ages. */
    static Pilot pilot(Regression model, SpaceTimeSettings.Errors settings, RandomStream random, Monitor monitor) {
        var chain = new PathChain(model, settings, Optional.empty(), random, monitor);
        for (int round = 1; round < PILOT_ROUNDS; round++) {
            chain.settle();
        }
        return chain.settle();
    }

    private Pilot settle() {
        List<RoughLaplace> shapes = List.of();
        double[] ageVariances = new double[model.bins.size];
        for (int i = 1; i <= PILOT_SWEEPS; i++) {
            drawCoefficients();
            double[] variances = model.dating.variances(model.field(coefficients()));
            for (int b = 0; b < variances.length; b++) {
                ageVariances[b] += (variances[b] - ageVariances[b]) / i;
            }
            errors.setAgeVariances(ageVariances);
            shapes = errorStep.optimise(model.residuals(coefficients()));
        }
        surrogate = new Surrogate(model, fit.scales(), coefficients(), errors, random, monitor);
        RoughLaplace laplace = RoughLaplace.of(
                scales -> {
                    monitor.checkCancelled();
                    return model.climate.logPrior(scales) + surrogate.at(scales).logEvidence();
                },
                fit.scales());
        fit = surrogate.at(model.climate.bounded(laplace.mode()));
        return new Pilot(surrogate, ageVariances, laplace, shapes);
    }

    /** One sweep. The tuning rate is 0 after the warm-up. */
    void step(Pilot pilot, double tuning) {
        drawCoefficients();
        errorStep.update(model.residuals(coefficients()), pilot.errors);
        sine = Math.min(1, sine * Math.exp(tuning * ((moveScales(pilot.scales) ? 1 : 0) - ACCEPTANCE)));
    }

    void checkpoint(ChainState saved) {
        saved.stream(random);
        errors.checkpoint(saved);
        standard = saved.of(standard);
        sine = saved.of(sine);
        double[] scales = saved.of(fit.scales());
        if (saved.isRestoring()) {
            fit = surrogate.at(scales);
        }
    }

    double[] scales() {
        return fit.scales();
    }

    double[] coefficients() {
        return scaled(standard, fit.sds());
    }

    /** The posterior mean for data and a prior mean that are disturbed by draws of their own errors is a posterior draw. */
    void drawCoefficients() {
        double[] data = errors.whiten(model.departures());
        Vectors.addScaled(data, 1, random.normals(data.length));
        double[] right = pull(data, fit);
        Vectors.addScaled(right, 1, random.normals(right.length));
        standard = ConjugateGradients.solve(
                vector -> {
                    monitor.checkCancelled();
                    double[] product = pull(errors.whiten(model.times(scaled(vector, fit.sds()))), fit);
                    Vectors.addScaled(product, 1, vector);
                    return product;
                },
                vector -> surrogate.precondition(fit, vector),
                right,
                TOLERANCE);
    }

    private double[] pull(double[] whitened, Surrogate.Fit at) {
        return scaled(model.transposeTimes(errors.whitenTransposed(whitened)), at.sds());
    }

    /**
     * Thousands of coefficients would hold the scales where they are. So the leading ones move along, and keep their place
     * in the surrogate's posterior given the others, which keep theirs in the prior. With a perfect surrogate, that is as
     * good as integrating the leading ones out.
     *
     * @return whether the move was accepted
     */
    private boolean moveScales(RoughLaplace shape) {
        double[] scales = propose(shape, fit.scales(), sine, random);
        if (!Arrays.equals(scales, model.climate.bounded(scales))) {
            return false;
        }
        Surrogate.Fit next = surrogate.at(scales);
        double[] centred = Sorting.gather(standard, surrogate.leading);
        Vectors.addScaled(centred, -1, centre(fit));
        double[] carried = next.precision()
                .solveUpper(Triangular.transposeTimes(fit.precision().lower(), centred));
        Vectors.addScaled(carried, 1, centre(next));
        double[] moved = withLeading(carried);
        if (!random.accepts(logWeight(shape, next, moved) - logWeight(shape, fit, standard))) {
            return false;
        }
        fit = next;
        standard = moved;
        return true;
    }

    /** Roughly the mean of the leading coefficients, given the others. It must not depend on their present values. */
    private double[] centre(Surrogate.Fit at) {
        double[] others = scaled(withLeading(new double[surrogate.leading.length]), at.sds());
        double[] pull = pull(errors.whiten(model.residuals(others)), at);
        return at.precision().solve(Sorting.gather(pull, surrogate.leading));
    }

    private double[] withLeading(double[] values) {
        double[] all = standard.clone();
        for (int i = 0; i < values.length; i++) {
            all[surrogate.leading[i]] = values[i];
        }
        return all;
    }

    /** A Crank-Nicolson proposal (Cotter et al. 2013) around the mode. */
    private static double[] propose(RoughLaplace shape, double[] from, double sine, RandomStream random) {
        double[] noise = shape.curvature().solveUpper(random.normals(from.length));
        double cosine = Math.sqrt(1 - sine * sine);
        return IntStream.range(0, from.length)
                .mapToDouble(i -> shape.mode()[i] + cosine * (from[i] - shape.mode()[i]) + sine * WIDER * noise[i])
                .toArray();
    }

    /** The log density, with the move's Jacobian, over that of the Gaussian which the proposals keep. */
    private double logWeight(RoughLaplace shape, Surrogate.Fit at, double[] values) {
        double[] distance = at.scales().clone();
        Vectors.addScaled(distance, -1, shape.mode());
        double[] whitened = Triangular.transposeTimes(shape.curvature().lower(), distance);
        return model.climate.logPrior(at.scales())
                + Vectors.dot(whitened, whitened) / (2 * WIDER * WIDER)
                - 0.5 * (Vectors.dot(values, values) + at.precision().logDeterminant())
                + errors.logKernel(model.residuals(scaled(values, at.sds())));
    }

    static double[] scaled(double[] values, double[] factors) {
        double[] product = new double[values.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = values[i] * factors[i];
        }
        return product;
    }
}
