package org.paleofield.core.model.spacetime.internal;

import java.util.ArrayList;
import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;

/**
 * A partially collapsed Gibbs sampler. The young anchor ties the two ends together, which no filter of the cells with
 * data can carry; but given the field at either end, the rest is a Markov chain. So the ends take turns at being held
 * fixed. Whatever a step integrates out is drawn anew before another step conditions on it.
 */
final class SpaceTimeChain implements Chain {

    /** The range and the common scale mix slowest; a second proposal costs a quarter more and nearly halves that. */
    private static final int SHAPE_STEPS = 2;

    /** How often the records' errors are drawn with the field even if the drift is large. It is odd, so both ends get turns. */
    private static final int JOINT_EVERY = 7;

    /** For each state taken: every record's error, then their noise, then their mean age shifts. */
    final List<float[]> trace = new ArrayList<>();

    private final State state;

    private final Design design;
    private final LevelStep level;
    private final Report report;
    private final RandomStream random;
    private final RandomStream reporting;
    private final Monitor monitor;
    private final VarianceSweep sweep;

    /** By far end, as the conditional posterior depends on which end is held. */
    private final List<ShapeStep> shapes;

    private final RecordStep records;

    private Direction direction = Direction.BACKWARD;
    private int iterations;

    SpaceTimeChain(Design design, LevelStep level, Report report, RandomStream random, Monitor monitor) {
        this.design = design;
        this.level = level;
        this.report = report;
        this.random = random;
        this.monitor = monitor;
        reporting = random.child("report");
        state = new State(design, random);
        sweep = new VarianceSweep(design, monitor);
        shapes = List.of(new ShapeStep(design, monitor), new ShapeStep(design, monitor));
        records = new RecordStep(design, state, random);
        // The variances must not see the starting field, which never changes.
        for (Direction each : Direction.values()) {
            var bins = new Bins(design, state);
            double[] start = state.field[each.step(0, design.steps)];
            Filter filter = new Filter(state.walk, bins, bins.means(state.recordErrors), each, start).finish(monitor);
            new FieldStep(design, state, new Pass(design, filter, start)).draw(true, random, monitor);
            level.draw(state, random);
            HyperSteps.recordErrors(design, state, random);
        }
    }

    @Override
    public void step() {
        transition(0, false);
    }

    @Override
    public void warmUp(int iteration, int iterations) {
        int pair = iteration / 2;
        transition(2 / Math.sqrt(4.0 + iteration), pair == 1 || pair == iterations / 10 || pair == iterations / 3);
    }

    private void transition(double tuning, boolean measure) {
        direction = direction.opposite();
        var bins = new Bins(design, state);
        double[][] data = bins.means(state.recordErrors);
        Filter filter = sweep.run(state, bins, data, direction, tuning, random);
        HyperSteps.variancePrior(design.priors, state, random);

        Pass pass = new Pass(design, filter, state.field[direction.step(0, design.steps)]);
        ShapeStep shape = shapes.get(direction.farEnd());
        if (measure) {
            pass = shape.tune(state, pass, data);
        }
        for (int i = 0; i < SHAPE_STEPS; i++) {
            pass = shape.step(state, pass, data, random);
        }
        pass.updateMemberWeights(state.memberWeights[direction.farEnd()], random);
        new FieldStep(design, state, pass).draw(iterations++ % JOINT_EVERY == 0 || !driftIsLarge(), random, monitor);
        HyperSteps.shifts(design.priors, state, random);

        records.update(state, random);
        if (design.stage.sharedErrors()) {
            HyperSteps.shares(design, state, random);
        }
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
}
