package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spacetime.internal.filter.AnchoredFilter;
import org.paleofield.core.model.spacetime.internal.filter.Bins;
import org.paleofield.core.model.spacetime.internal.filter.ForwardMessages;
import org.paleofield.core.model.spacetime.internal.filter.KalmanFilter;
import org.paleofield.core.model.spacetime.internal.filter.OldEnd;
import org.paleofield.core.model.spacetime.internal.output.DrawLayout;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.Direction;
import org.paleofield.core.model.spacetime.internal.process.State;
import org.paleofield.core.model.spacetime.internal.records.RecordStep;

/**
 * A partially collapsed Gibbs sampler. The young anchor ties the two ends together, which no filter of the cells with
 * data can carry; but given the field at either end, the rest is a Markov chain. The variances are updated given the youngest
 * map, as the looser old anchor then holds them least. In every second transition the oldest map is held instead, for one
 * more draw. Whatever a step integrates out is drawn anew before another step conditions on it.
 */
final class SpaceTimeChain implements Chain {
    /** How often the records' errors are drawn with the field even if the drift is large. */
    private static final int JOINT_EVERY = 25;

    /** How often the warm-up measures the effort that each record needs. */
    private static final int TRIALS_EVERY = 24;

    /** For each state taken: every record's error, then their noise, then their mean age shifts. */
    private final List<float[]> trace;

    private final State state;

    private final Design design;
    private final LevelStep level;
    private final DrawLayout report;
    private final RandomStream random;
    private final RandomStream reporting;
    private final Monitor monitor;
    private final SpreadStep spread;
    private final VarianceSweep sweep;

    private final ShapeStep shape;
    private final RecordStep records;

    private int iterations;

    SpaceTimeChain(
            Design design,
            LevelStep level,
            DrawLayout report,
            List<float[]> trace,
            RandomStream random,
            Monitor monitor) {
        this.design = design;
        this.level = level;
        this.report = report;
        this.trace = trace;
        this.random = random;
        this.monitor = monitor;
        reporting = random.child("report");
        state = new State(design, random);
        sweep = new VarianceSweep(design, state, random, monitor);
        spread = new SpreadStep(design.priors, state, random);
        shape = new ShapeStep(design, state, random, monitor);
        records = new RecordStep(design, state, random, monitor);
        // The variances must not see the starting field, which never changes.
        for (Direction direction : Direction.values()) {
            draw(pass(direction), true);
            settle();
        }
    }

    @Override
    public void step() {
        transition(0, false);
    }

    @Override
    public void warmUp(int iteration, int iterations) {
        transition(
                2 / Math.sqrt(4.0 + iteration),
                iteration == 1
                        || iteration == iterations / 8
                        || iteration == iterations / 3
                        || iteration == 2 * iterations / 3);
        if (iteration % TRIALS_EVERY == TRIALS_EVERY / 2) {
            records.update(state, true, random);
        }
    }

    private void transition(double tuning, boolean measure) {
        var bins = new Bins(design, state);
        double[][] data = bins.means(state.recordErrors);
        double[] youngest = state.field[design.steps - 1];
        OldEnd start = OldEnd.of(design, state, random.normals(design.space.filtered));
        ForwardMessages older =
                spread.run(walk -> new ForwardMessages(walk, start, youngest, bins, data, monitor), tuning, measure);
        var pass = new AnchoredFilter(design, sweep.run(older, tuning), youngest);
        pass = shape.step(measure ? shape.tune(pass, data) : pass, data, tuning);
        draw(pass, iterations % JOINT_EVERY == 0 || !driftIsLarge());
        updateGivenField();
        if (iterations++ % 2 == 1) {
            draw(pass(Direction.FORWARD), false);
            updateGivenField();
        }
    }

    private AnchoredFilter pass(Direction direction) {
        var bins = new Bins(design, state);
        double[] start = state.field[direction.step(0, design.steps)];
        var filter = new KalmanFilter(state.walk, bins, bins.means(state.recordErrors), direction, start);
        return new AnchoredFilter(design, filter.finish(monitor), start);
    }

    private void draw(AnchoredFilter pass, boolean withErrors) {
        pass.updateMemberWeights(state.memberWeights[pass.filter.direction.farEnd()], random);
        new FieldStep(design, state, pass).draw(withErrors, random, monitor);
    }

    private void updateGivenField() {
        HyperSteps.shifts(design.priors, state, random);
        records.update(state, false, random);
        if (design.stage.sharedErrors()) {
            HyperSteps.shares(design, state, random);
        }
        settle();
    }

    /** Moves the level of all maps with the records' errors integrated out, and draws those. */
    private void settle() {
        level.draw(state, random);
        HyperSteps.recordErrors(design, state, random);
    }

    /** A drift as large as the records' errors frees them from the field. The field's draw changes nothing that this reads. */
    private boolean driftIsLarge() {
        double sd = design.records.stream()
                .mapToDouble(record -> record.sds[0])
                .average()
                .orElseThrow();
        return design.space.drifts
                && state.walk.innovations().driftRatio * state.walk.totalVariance()
                        > state.shares.record() * sd * sd / 2;
    }

    @Override
    public double[] state() {
        trace.add(Vectors.toFloats(Vectors.concat(state.recordErrors, state.noise, records.ageShifts())));
        return report.draw(state, reporting);
    }

    @Override
    public void checkpoint(ChainState saved) {
        saved.stream(random);
        saved.stream(reporting);
        saved.fillFloats(trace);
        state.checkpoint(saved);
        spread.checkpoint(saved);
        sweep.checkpoint(saved);
        shape.checkpoint(saved);
        records.checkpoint(saved);
        iterations = saved.of(iterations);
    }
}
