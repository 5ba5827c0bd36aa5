package org.paleofield.core.model.spatial.internal.sampler;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.Cases;
import org.paleofield.core.internal.presence.CoefficientChain;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spatial.internal.data.CellLikelihood;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.data.Unknown;
import org.paleofield.core.model.spatial.internal.process.FieldDraw;
import org.paleofield.core.model.spatial.internal.process.ProcessState;
import org.paleofield.core.model.spatial.internal.process.WeightLikelihood;

/**
 * Samples a field whose likelihood is not Gaussian. The field is held as u, its standardised distance from the Gaussian
 * approximation's mean, so the posterior is (the approximate posterior of tau and w) N(u; 0, I) exp(rest), where the rest is
 * the log likelihood minus its approximation. With u fixed, tau and w carry the field along, which is why no tempering is
 * needed; each move is exact for the approximation, and Metropolis' rule on the rest corrects it.
 */
final class LatentChain implements GroupChain {
    /**
     * Sweeps after each new draw of modular coefficients. The cut posterior needs the field to forget the old ones, and a
     * sweep leaves little of it.
     */
    private static final int MODULAR_SWEEPS = 2;

    /** How often a sweep adds the moves that ignore the approximation, and so free a chain where that is poor. */
    private static final double BLIND_SHARE = 0.1;

    private static final int ERROR_STEPS = 4;
    private static final double TARGET_ACCEPTANCE = 0.85;
    private static final double MOST_LEAPS = 64;

    private final LatentSampler shared;
    private final RandomStream random;
    private final List<WeightLikelihood> evidence;
    private final List<CoefficientChain> coefficientChains;
    private double[][] coefficients;
    private double[] theta;
    private double[] omegas;
    private QuadraticLikelihood valueLikelihood;
    private Point point;
    /** The mean number of leapfrog steps in a trajectory. */
    private double leaps = 4;

    private boolean tuning;

    /**
     * The field with what is known about it.
     *
     * @param gradient the rest's, with respect to x
     */
    private record Point(ProcessState state, double[] standard, double[] x, double rest, double[] gradient) {}

    LatentChain(LatentSampler shared, RandomStream random) {
        this.shared = shared;
        this.random = random;
        evidence = shared.approximations.stream()
                .map(approximation -> approximation.evidence)
                .toList();
        coefficientChains = IntStream.range(0, shared.regressions.size())
                .mapToObj(t -> new CoefficientChain(shared.regressions.get(t), shared.responseFits.get(t), random))
                .toList();
        coefficients = shared.modes;
        theta = shared.errorProposal.centre();
        omegas = shared.values.unitOmegas();
        valueLikelihood = shared.values.likelihood(shared.errorsAt(theta), omegas);
        point = at(shared.prior.drawState(random), random.normals(shared.prior.support.size()), true);
    }

    @Override
    public void warmUp() {
        tuning = true;
        step();
        tuning = false;
    }

    @Override
    public void step() {
        updateCoefficients();
        updateErrors();
        point = at(point.state, point.standard, point.x, true);
        for (int sweep = 0; sweep < (coefficientChains.isEmpty() ? MODULAR_SWEEPS : 1); sweep++) {
            updateState();
            updateField();
            if (random.uniform() < BLIND_SHARE) {
                updateStateFromPrior();
                updateFieldFromPrior();
            }
        }
    }

    private void updateCoefficients() {
        if (coefficientChains.isEmpty()) {
            coefficients = shared.responses
                    .map(functions -> functions.drawCoefficients(random))
                    .orElse(coefficients);
            return;
        }
        List<Cases> cases = shared.taxa.orElseThrow().cases(point.x);
        coefficients = IntStream.range(0, cases.size())
                .mapToObj(t -> coefficientChains.get(t).step(cases.get(t), random))
                .toArray(double[][]::new);
    }

    private void updateErrors() {
        if (shared.values.heavyTails) {
            omegas = shared.values.drawOmegas(shared.errorsAt(theta), point.x, random);
            valueLikelihood = shared.values.likelihood(shared.errorsAt(theta), omegas);
        }
        for (int i = 0; theta.length > 0 && i < ERROR_STEPS; i++) {
            double[] proposed = shared.errorProposal.walk(theta, random);
            double logPriorRatio = Unknown.logPrior(proposed) - Unknown.logPrior(theta);
            if (logPriorRatio > Double.NEGATIVE_INFINITY) {
                QuadraticLikelihood likelihood = shared.values.likelihood(shared.errorsAt(proposed), omegas);
                if (random.accepts(logPriorRatio + likelihood.at(point.x) - valueLikelihood.at(point.x))) {
                    theta = proposed;
                    valueLikelihood = likelihood;
                }
            }
        }
    }

    /** Proposes from a chain that is reversible for the approximate posterior, so that only the rest is left to compare. */
    private void updateState() {
        Point proposed = at(shared.prior.update(point.state, evidence, random), point.standard, true);
        if (random.accepts(proposed.rest - point.rest)) {
            point = proposed;
        }
    }

    private void updateStateFromPrior() {
        Point proposed = at(shared.prior.drawState(random), point.standard, true);
        if (random.accepts(proposed.rest
                + evidence.get(proposed.state.set()).at(proposed.state.weights())
                - point.rest
                - evidence.get(point.state.set()).at(point.state.weights()))) {
            point = proposed;
        }
    }

    /** Elliptical slice sampling (Murray et al. 2010), which can cross to another mode of the likelihood. */
    private void updateFieldFromPrior() {
        GaussianApproximation approximation = shared.approximations.get(point.state.set());
        double[] mean = Matrices.times(shared.prior.members, point.state.weights());
        double[] other = shared.prior.drawDeviation(point.state.set(), random);
        double level = logLikelihood(point.x) + Math.log(random.uniform());
        double high = 2 * Math.PI * random.uniform();
        double low = high - 2 * Math.PI;
        for (double angle = high; high - low > 1e-10; angle = low + (high - low) * random.uniform()) {
            double[] x = new double[mean.length];
            Vectors.addScaled(x, 1 - Math.cos(angle), mean);
            Vectors.addScaled(x, Math.cos(angle), point.x);
            Vectors.addScaled(x, Math.sin(angle), other);
            if (logLikelihood(x) > level) {
                point = at(point.state, approximation.standardise(point.state.weights(), x), x, true);
                return;
            }
            low = angle < 0 ? angle : low;
            high = angle < 0 ? high : angle;
        }
    }

    private double logLikelihood(double[] x) {
        return CellLikelihood.sum(shared.cells, x, coefficients, true, new double[x.length]) + valueLikelihood.at(x);
    }

    /** Hamiltonian Monte Carlo that solves the Gaussian part exactly, as a rotation. A quarter turn gives an independent draw. */
    private void updateField() {
        int steps = (int) (leaps + random.uniform());
        double angle = Math.PI / 2 * (0.9 + 0.2 * random.uniform()) / steps;
        double cosine = Math.cos(angle);
        double sine = Math.sin(angle);
        // In place of half the angle, this follows a constant force exactly, and new coefficients mostly add such a
        // one.
        double kick = Math.tan(angle / 2);
        GaussianApproximation approximation = shared.approximations.get(point.state.set());
        double[] force = approximation.toStandard(point.gradient);
        double[] momentum = random.normals(point.standard.length);
        double before = energy(point, momentum);
        Point moved = point;
        for (int step = 1; step <= steps; step++) {
            Vectors.addScaled(momentum, kick, force);
            double[] standard = new double[momentum.length];
            for (int i = 0; i < standard.length; i++) {
                standard[i] = cosine * moved.standard[i] + sine * momentum[i];
                momentum[i] = cosine * momentum[i] - sine * moved.standard[i];
            }
            moved = at(point.state, standard, step == steps);
            force = approximation.toStandard(moved.gradient);
            Vectors.addScaled(momentum, kick, force);
        }
        double logRatio = before - energy(moved, momentum);
        if (random.accepts(logRatio)) {
            point = moved;
        }
        if (tuning) {
            double acceptance = Double.isNaN(logRatio) ? 0 : Math.exp(Math.min(0, logRatio));
            leaps = Math.max(1, Math.min(MOST_LEAPS, leaps * Math.exp(0.2 * (TARGET_ACCEPTANCE - acceptance))));
        }
    }

    private static double energy(Point at, double[] momentum) {
        return (Vectors.dot(at.standard, at.standard) + Vectors.dot(momentum, momentum)) / 2 - at.rest;
    }

    private Point at(ProcessState state, double[] standard, boolean withRest) {
        return at(state, standard, shared.approximations.get(state.set()).field(state.weights(), standard), withRest);
    }

    /** Within a trajectory only the gradient is needed, and the rest is then meaningless. */
    private Point at(ProcessState state, double[] standard, double[] x, boolean withRest) {
        GaussianApproximation approximation = shared.approximations.get(state.set());
        double[] gradient = new double[x.length];
        double rest = CellLikelihood.sum(shared.cells, x, coefficients, withRest, gradient)
                + valueLikelihood.at(x, 1, gradient)
                - approximation.likelihood.at(x, -1, gradient);
        return new Point(state, standard, x, rest, gradient);
    }

    @Override
    public void checkpoint(ChainState saved) {
        saved.stream(random);
        coefficientChains.forEach(taxon -> taxon.checkpoint(saved));
        coefficients = saved.of(coefficients);
        theta = saved.of(theta);
        omegas = saved.of(omegas);
        leaps = saved.of(leaps);
        point = new Point(
                point.state.checkpoint(saved),
                saved.of(point.standard),
                saved.of(point.x),
                saved.of(point.rest),
                saved.of(point.gradient));
        if (saved.isRestoring()) {
            valueLikelihood = shared.values.likelihood(shared.errorsAt(theta), omegas);
        }
    }

    @Override
    public ProcessState state() {
        return point.state;
    }

    @Override
    public FieldDraw drawField() {
        GaussianApproximation approximation = shared.approximations.get(point.state.set());
        return shared.prior.drawField(point.state, priorDraw -> approximation.correction(priorDraw, point.x), random);
    }

    @Override
    public double[] otherParameters() {
        return Vectors.concat(
                Unknown.report(shared.errors.unknowns, theta),
                shared.prior.hyperprior.report(shared.prior.discrepancy),
                coefficientChains.isEmpty() ? new double[0] : Vectors.concat(coefficients));
    }
}
