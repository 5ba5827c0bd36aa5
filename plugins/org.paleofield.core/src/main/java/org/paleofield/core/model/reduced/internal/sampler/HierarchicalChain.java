package org.paleofield.core.model.reduced.internal.sampler;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.reduced.internal.process.SpatialLayer;
import org.paleofield.core.model.reduced.internal.process.Symmetric;

/**
 * Samples the hierarchical model, with the coefficients integrated out. By turns, a transition moves log s and its
 * surface, or the residuals' range and the coefficients' surfaces; each ends by drawing the coefficients exactly.
 *
 * <p>The cost lies in factoring a covariance for each coefficient, which a new range and a new surface both call for.
 * So they move together under the surrogate, and one exact evaluation accepts or refuses it all. A surface whose
 * surrogate proves poor in warm-up would hold the others back, and moves alone.
 */
final class HierarchicalChain implements Chain {
    private static final int RANGE_MOVES = 2;
    /** The range is mostly drawn afresh from the pilot's profile; a random walk reaches whatever that misses. */
    private static final double WALK_SHARE = 0.15;
    /** Powers under 1 widen a density: a little for proposals, and more for starting points. */
    private static final double PROPOSAL_POWER = 0.7;

    private static final double START_POWER = 0.4;
    /** The variance of the joint move's log acceptance ratio at which it is accepted about four times in five. */
    private static final double JOINT_VARIANCE = 0.25;

    private final PilotRun pilot;
    private final PiecewiseDensity ranges;
    private final RandomStream random;
    private final SplitHamiltonian hamiltonian;
    private final int terms;
    /** The surfaces that move with the range. */
    private final BitSet joint = new BitSet();
    /** For each coefficient, the sum of its squared log acceptance ratios in the trials of warm-up. */
    private final double[] errors;

    private int trials;
    private State state;
    private List<double[]> coefficients;
    private boolean rangeIsNext;

    HierarchicalChain(PilotRun pilot, RandomStream random) {
        this.pilot = pilot;
        this.random = random;
        State centre = pilot.centre();
        terms = centre.marginals().size();
        errors = new double[terms];
        double[] logSd = PilotRun.scattered(centre.logSd(), pilot.curvature(), random);
        ranges = pilot.range().tempered(PROPOSAL_POWER);
        State start = SurrogateState.of(centre.withLogSd(logSd), pilot.surrogate())
                .withLogRange(pilot.range().tempered(START_POWER).quantile(random.uniform()), pilot.slope())
                .exact();
        state = PilotRun.explore(start, pilot.surrogate(), START_POWER, random, Monitor.silent(1));
        coefficients = state.drawCoefficients(random);
        hamiltonian = new SplitHamiltonian(random);
    }

    @Override
    public void step() {
        if (!rangeIsNext) {
            state = state.withLogSd(hamiltonian.step(
                    state.logSdDensity(coefficients),
                    state.logSd(),
                    pilot.mode(state.logRange()),
                    pilot.curvature(state.logSdSurface())));
        }
        moveTheRest(false);
    }

    @Override
    public void warmUp(int iteration, int iterations) {
        state = state.withLogSd(hamiltonian.warmUp(
                state.logSdDensity(coefficients),
                state.logSd(),
                pilot.mode(state.logRange()),
                pilot.curvature(state.logSdSurface()),
                iteration));
        moveTheRest(iteration >= iterations / 4);
        if (iteration + 1 == iterations && trials > 0) {
            double variance = 0;
            for (int term : Sorting.order(errors)) {
                variance += errors[term] / trials;
                joint.set(term, variance <= JOINT_VARIANCE);
            }
        }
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

    @Override
    public void checkpoint(ChainState saved) {
        saved.stream(random);
        hamiltonian.checkpoint(saved);
        state = state.checkpoint(saved);
        coefficients = List.of(saved.of(coefficients.toArray(double[][]::new)));
        IntStream.range(0, terms).forEach(term -> joint.set(term, saved.of(joint.get(term))));
        saved.fill(errors);
        trials = saved.of(trials);
        rangeIsNext = saved.of(rangeIsNext);
    }

    long divergences() {
        return hamiltonian.divergences();
    }

    private void moveTheRest(boolean trial) {
        if (rangeIsNext) {
            moveJointly();
        } else {
            moveAlone(terms);
            for (int term = joint.nextClearBit(0); term < terms; term = joint.nextClearBit(term + 1)) {
                double logRatio = moveAlone(term);
                errors[term] += trial ? logRatio * logRatio : 0;
            }
            trials += trial ? 1 : 0;
        }
        rangeIsNext = !rangeIsNext;
        coefficients = state.drawCoefficients(random);
    }

    /** Range, surfaces, range: since the surfaces are independent given the range, that reads the same backwards. */
    private void moveJointly() {
        SurrogateState from = SurrogateState.of(state, pilot.surrogate());
        SurrogateState to = moveRange(from);
        for (int term : joint.stream().toArray()) {
            to = to.withSurface(
                    term, pilot.explore(term, to.densities().get(term), to.surfaces(), to.logRange(), random));
        }
        to = moveRange(to);
        State next = to.exact();
        if (random.accepts(next.logDensityOfMaps() - state.logDensityOfMaps() + from.ofMaps() - to.ofMaps())) {
            state = next;
        }
    }

    private SurrogateState moveRange(SurrogateState start) {
        SurrogateState approximate = start;
        double height = approximate.logDensity();
        for (int move = 0; move < RANGE_MOVES; move++) {
            double from = approximate.logRange();
            boolean walk = random.uniform() < WALK_SHARE;
            double to = walk ? from + 2 * ranges.spread() * random.normal() : ranges.quantile(random.uniform());
            if (Double.isFinite(approximate.model().ranges().logPrior(to))) {
                SurrogateState next = approximate.withLogRange(to, pilot.slope());
                double nextHeight = next.logDensity();
                if (random.accepts(
                        nextHeight - height + (walk ? 0 : ranges.logDensity(from) - ranges.logDensity(to)))) {
                    approximate = next;
                    height = nextHeight;
                }
            }
        }
        return approximate;
    }

    /** Returns the log acceptance ratio, which would be 0 if the surrogate were exact. */
    private double moveAlone(int index) {
        SurrogateDensity density = state.surrogateDensity(index, pilot.surrogate());
        double[] to = pilot.explore(index, density, state.surfaces(), state.logRange(), random);
        State next = state.withSurface(index, to);
        double logRatio = next.surfaceDensity(index)
                - state.surfaceDensity(index)
                + density.applyAsDouble(state.surfaces().get(index).position())
                - density.applyAsDouble(to);
        if (random.accepts(logRatio)) {
            state = next;
        }
        return logRatio;
    }
}
