package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.Model;
import org.paleofield.core.model.spacetime.internal.data.Solver;
import org.paleofield.core.model.spacetime.internal.output.AnchorBridge;
import org.paleofield.core.model.spacetime.internal.output.DrawLayout;
import org.paleofield.core.model.spacetime.internal.output.RecordTraces;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;

/** The space-time model as the sampler driver sees it, for one run. */
public final class SpaceTimeModel implements Model {

    private final Design design;
    private final DrawLayout report;
    private final LevelStep level;
    private final Monitor monitor;
    private final RecordTraces traces;

    /** The mask has a bit for each {@code step * cells + cell} that is not reported. */
    public SpaceTimeModel(Design design, Quantity field, BitSet masked, Monitor monitor) {
        this.design = design;
        this.monitor = monitor;
        report = new DrawLayout(design, field, masked);
        level = new LevelStep(design);
        traces = new RecordTraces(design.records, "record_error", "record_noise", "age_shift");
    }

    @Override
    public String name() {
        return Solver.NAME;
    }

    @Override
    public Optional<String> unsettled() {
        return traces.unsettled(monitor);
    }

    @Override
    public Layout layout() {
        return report.layout();
    }

    @Override
    public Chain start(int chain, RandomStream random) {
        return new SpaceTimeChain(design, level, report, traces.trace(chain), random, monitor);
    }

    /** The records' own unknowns in the chains so far. Like the drifts and each sample's age, they are in no posterior. */
    Draws records() {
        return traces.draws();
    }

    /**
     * The reference for skill: what the anchors alone say, with the variances and the range that a fit has found. Without
     * both anchors that is so vague that any fit would look perfect, so the records' mean and spread stand in.
     */
    public Draws withoutProxies(Draws fit, int count, RandomStream random) {
        Function<RandomStream, double[][]> reference =
                design.anchors.stream().allMatch(anchor -> anchor.cells.length > 0)
                        ? new AnchorBridge(design, fit)::draw
                        : this::drawPlainly;
        return Draws.wrap(
                Layout.of(design.grid, layout().fields()),
                1,
                Parallel.map(count, monitor, d -> Vectors.toFloats(report.maps(reference.apply(random.child(d))))));
    }

    private double[][] drawPlainly(RandomStream random) {
        double[] values = design.records.stream()
                .flatMapToDouble(record -> Arrays.stream(record.values))
                .toArray();
        double sd = values.length > 1 ? Math.sqrt(Moments.variance(values)) : design.records.get(0).sds[0];
        double[][] field = new double[design.steps][];
        Arrays.fill(field, Vectors.filled(design.space.size, Moments.mean(values) + sd * random.normal()));
        return field;
    }
}
