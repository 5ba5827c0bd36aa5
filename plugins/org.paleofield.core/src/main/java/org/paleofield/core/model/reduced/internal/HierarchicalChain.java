package org.paleofield.core.model.reduced.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Nuts;
import org.paleofield.core.mcmc.Chain;

/**
 * Samples the hierarchical model. Each transition moves log s by Hamiltonian dynamics, then either the residuals' range
 * or the hyperparameters of every surface, by turns and with the coefficients integrated out, and ends by drawing the
 * coefficients exactly.
 */
final class HierarchicalChain implements Chain {
    /** With the curvature as the metric, seven steps cross the distribution. */
    private static final int DEPTH = 3;

    /** The range is mostly drawn afresh from the pilot's profile; a random walk reaches whatever that misses. */
    private static final double WALK_SHARE = 0.15;
    /** Powers under 1 widen a density: a little for proposals, and more for starting points. */
    private static final double PROPOSAL_POWER = 0.7;

    private static final double START_POWER = 0.4;

    private final Pilot pilot;
    private final Profile ranges;
    private final RandomStream random;
    private final Nuts nuts;
    private State state;
    private DMatrixRMaj form;
    private List<double[]> coefficients;
    private LogSdDensity density;
    private boolean rangeIsNext;

    HierarchicalChain(Pilot pilot, RandomStream random) {
        this.pilot = pilot;
        this.random = random;
        State start = pilot.centre();
        double[] logSd = start.logSd().clone();
        Vectors.addScaled(logSd, 1, pilot.curvature().solveUpper(random.normals(logSd.length)));
        ranges = pilot.range().tempered(PROPOSAL_POWER);
        start = start.withLogSd(logSd)
                .withLogRange(pilot.range().tempered(START_POWER).quantile(random.uniform()), pilot.slope());
        state = Pilot.explore(start, pilot.surrogate(), START_POWER, random, Monitor.silent(1));
        form = LogSdDensity.form(pilot.crossProducts(), state.dependence());
        coefficients = state.drawCoefficients(random);
        density = state.logSdDensity(form, coefficients);
        nuts = Nuts.of(
                        (x, gradient) -> density.evaluate(x, gradient),
                        state.logSd(),
                        pilot.metric(state.logSdSurface()),
                        random)
                .maxDepth(DEPTH);
    }

    @Override
    public void step() {
        nuts.step();
        moveTheRest();
    }

    @Override
    public void warmUp(int iteration, int iterations) {
        nuts.warmUp(iteration, iterations);
        moveTheRest();
    }

    /** As {@link Calibrator} lays it out. The parameters are the range, then delta, range, tau and width by surface. */
    @Override
    public double[] state() {
        List<double[]> pieces = new ArrayList<>(coefficients);
        pieces.add(Symmetric.exp(1, state.logSd()));
        pieces.add(new double[] {Math.exp(state.logRange())});
        for (int c = 0; c < SpatialLayer.COORDINATES; c++) {
            int parameter = c;
            pieces.add(state.surfaces().stream()
                    .mapToDouble(surface -> surface.layer().natural(surface.position())[parameter])
                    .toArray());
        }
        return Vectors.concat(pieces.toArray(double[][]::new));
    }

    long divergences() {
        return nuts.statistics().divergences();
    }

    private void moveTheRest() {
        state = state.withLogSd(nuts.state());
        if (rangeIsNext) {
            moveRange();
        } else {
            IntStream.range(0, state.surfaces().size()).forEach(this::moveSurface);
            nuts.useMetric(pilot.metric(state.logSdSurface()));
        }
        rangeIsNext = !rangeIsNext;
        coefficients = state.drawCoefficients(random);
        density = state.logSdDensity(form, coefficients);
        nuts.moveTo(state.logSd());
    }

    private void moveRange() {
        double from = state.logRange();
        boolean walk = random.uniform() < WALK_SHARE;
        double to = walk ? from + 2 * ranges.spread() * random.normal() : ranges.quantile(random.uniform());
        if (Double.isFinite(state.model().ranges().logPrior(to))) {
            State next = state.withLogRange(to, pilot.slope());
            double correction = walk ? 0 : ranges.logDensity(from) - ranges.logDensity(to);
            if (random.accepts(next.logPosterior() - state.logPosterior() + correction)) {
                state = next;
                form = LogSdDensity.form(pilot.crossProducts(), state.dependence());
            }
        }
    }

    private void moveSurface(int index) {
        ToDoubleFunction<double[]> likeness = state.likeness(index, pilot.surrogate());
        double[] from = state.surfaces().get(index).position();
        double[] to = Surrogate.explore(likeness, from, random);
        State next = state.withSurface(index, to);
        double correction = likeness.applyAsDouble(from) - likeness.applyAsDouble(to);
        if (random.accepts(next.surfaceDensity(index) - state.surfaceDensity(index) + correction)) {
            state = next;
        }
    }
}
