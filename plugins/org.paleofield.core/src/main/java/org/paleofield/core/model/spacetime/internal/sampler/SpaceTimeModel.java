package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.Model;
import org.paleofield.core.model.spacetime.internal.output.AnchorBridge;
import org.paleofield.core.model.spacetime.internal.output.DrawLayout;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.posterior.Diagnostics;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;

/** The space-time model as the sampler driver sees it, for one run. */
public final class SpaceTimeModel implements Model {

    public static final String NAME = "Space-Time BHM";

    private final Design design;
    private final DrawLayout report;
    private final LevelStep level;
    private final Monitor monitor;
    private final Map<Integer, SpaceTimeChain> chains = Collections.synchronizedMap(new TreeMap<>());

    /** The mask has a bit for each {@code step * cells + cell} that is not reported. */
    public SpaceTimeModel(Design design, Quantity field, BitSet masked, Monitor monitor) {
        this.design = design;
        this.monitor = monitor;
        report = new DrawLayout(design, field, masked);
        level = new LevelStep(design);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Optional<String> unsettled() {
        List<String> records = unsettledRecords();
        return records.isEmpty()
                ? Optional.empty()
                : Optional.of("The own ages or errors of " + Text.count(records.size(), "record", "records")
                        + " have not converged: " + Text.list(records) + ".");
    }

    @Override
    public Layout layout() {
        return report.layout();
    }

    @Override
    public Chain start(int chain, RandomStream random) {
        var started = new SpaceTimeChain(design, level, report, random, monitor);
        chains.put(chain, started);
        return started;
    }

    /** The records' own unknowns in the chains so far. Like the drifts and each sample's age, they are in no posterior. */
    Draws records() {
        Axis names = Axis.labelled(
                "record", design.records.stream().map(record -> record.name).toList());
        Layout layout = Layout.of(Stream.of("record_error", "record_noise", "age_shift")
                .map(name -> Quantity.parameter(name, "", "", names))
                .toList());
        return Draws.wrap(
                layout,
                chains.size(),
                chains.values().stream().flatMap(chain -> chain.trace.stream()).toList());
    }

    /** The records whose error, noise or mean age misses the standard of convergence for a parameter. */
    public List<String> unsettledRecords() {
        Draws draws = records();
        Diagnostics diagnostics = Diagnostics.of(draws, monitor);
        int count = design.records.size();
        return IntStream.range(0, draws.layout().size())
                .filter(value -> diagnostics
                        .at(value)
                        .filter(found -> found.sd() > 0
                                && !(found.rhat() <= Diagnostics.WORST_RHAT
                                        && found.essBulk() >= Diagnostics.PARAMETER_ESS))
                        .isPresent())
                .mapToObj(value -> design.records.get(value % count).name)
                .distinct()
                .toList();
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
