package org.paleofield.core.model.reduced.internal.sampler;

import java.util.Arrays;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.LogDensity;
import org.paleofield.core.mcmc.ChainState;

/**
 * Hamiltonian Monte Carlo for a density that is nearly a known normal one. That normal's dynamics are a rotation, which
 * is exact, and only the difference between the two is integrated in steps. A quarter turn gives a new draw, and takes
 * two or three gradients where leapfrog steps in a thousand dimensions would take seven.
 */
final class SplitHamiltonian {
    private static final double QUARTER_TURN = Math.PI / 2;
    private static final double TARGET_ACCEPTANCE = 0.88;
    private static final int MOST_STEPS = 24;
    /** An error of the energy beyond this is a divergence, as in the no-U-turn sampler. */
    private static final double DIVERGENCE = 1000;
    /** How far Newton's step may move any coordinate of the normal's centre. */
    private static final double REACH = 1;

    private final RandomStream random;
    private double longestStep = 0.5;
    private long divergences;

    /** The normal: a position is the centre plus L^-T z, for standard normal z. */
    private record Frame(LogDensity density, double[] centre, Cholesky precision) {
        double[] position(double[] z) {
            double[] position = precision.solveUpper(z);
            Vectors.addScaled(position, 1, centre);
            return position;
        }

        /** The gradient, in z, of the log density less the normal's. */
        double[] force(double[] z, double[] gradient) {
            double[] force = precision.solveLower(gradient);
            Vectors.addScaled(force, 1, z);
            return force;
        }
    }

    private record Outcome(double[] position, double logRatio) {}

    SplitHamiltonian(RandomStream random) {
        this.random = random;
    }

    /**
     * One transition. Neither the guess of the mode nor the precision may depend on the position.
     *
     * @param guess which one step of Newton's improves
     */
    double[] step(LogDensity density, double[] position, double[] guess, Cholesky precision) {
        Outcome outcome = propose(frame(density, guess, precision), position);
        divergences += outcome.logRatio > -DIVERGENCE ? 0 : 1;
        return random.accepts(outcome.logRatio) ? outcome.position : position;
    }

    /** As {@link #step}, and tunes the length of a step, less with each iteration. */
    double[] warmUp(LogDensity density, double[] position, double[] guess, Cholesky precision, int iteration) {
        Outcome outcome = propose(frame(density, guess, precision), position);
        double acceptance = Double.isNaN(outcome.logRatio) ? 0 : Math.exp(Math.min(0, outcome.logRatio));
        longestStep = Math.min(
                QUARTER_TURN, longestStep * Math.exp((acceptance - TARGET_ACCEPTANCE) / Math.sqrt(iteration + 1)));
        return random.accepts(outcome.logRatio) ? outcome.position : position;
    }

    void checkpoint(ChainState saved) {
        longestStep = saved.of(longestStep);
        divergences = saved.of(divergences);
    }

    /** Since warm-up. */
    long divergences() {
        return divergences;
    }

    private static Frame frame(LogDensity density, double[] guess, Cholesky precision) {
        double[] gradient = new double[guess.length];
        density.evaluate(guess, gradient);
        double[] newton = precision.solve(gradient);
        double longest = Arrays.stream(newton).map(Math::abs).max().orElseThrow();
        double[] centre = Vectors.plus(guess, Math.min(1, REACH / longest), newton);
        return new Frame(density, centre, precision);
    }

    private Outcome propose(Frame frame, double[] start) {
        // The angle varies, or a direction that turns twice as fast as the normal's would only change its sign.
        double angle = QUARTER_TURN * (0.8 + 0.4 * random.uniform());
        int steps = (int) Math.min(MOST_STEPS, Math.ceil(angle / longestStep));
        double step = Math.min(longestStep, angle / steps);
        double[] offset = Vectors.plus(start, -1, frame.centre);
        double[] z = frame.precision.transposeTimes(offset);
        double[] momentum = random.normals(z.length);
        double[] gradient = new double[z.length];
        double[] position = start;
        double height = frame.density.evaluate(position, gradient);
        double before = height - Vectors.dot(momentum, momentum) / 2;
        Vectors.addScaled(momentum, step / 2, frame.force(z, gradient));
        for (int i = 1; i <= steps; i++) {
            rotate(z, momentum, step);
            position = frame.position(z);
            height = frame.density.evaluate(position, gradient);
            Vectors.addScaled(momentum, i < steps ? step : step / 2, frame.force(z, gradient));
        }
        return new Outcome(position, height - Vectors.dot(momentum, momentum) / 2 - before);
    }

    private static void rotate(double[] z, double[] momentum, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int j = 0; j < z.length; j++) {
            double old = z[j];
            z[j] = cos * old + sin * momentum[j];
            momentum[j] = cos * momentum[j] - sin * old;
        }
    }
}
