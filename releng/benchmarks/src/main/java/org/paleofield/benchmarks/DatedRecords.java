package org.paleofield.benchmarks;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.paleofield.benchmarks.suite.Scaling;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.experiment.Noise;
import org.paleofield.core.experiment.PseudoProxies;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spacetime.SpaceTimeExperiment;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;

/** Records of the {@link Deglaciation} at random places, whose errors of age have a correlation of 0.8 in a record. */
final class DatedRecords {
    private DatedRecords() {}

    /**
     * An experiment with these records in place of the thesis's proxies.
     *
     * @param spacing years between a record's samples
     * @param ageSd years by which their ages err
     */
    static SpaceTimeExperiment experiment(
            Grid grid, int records, double spacing, double ageSd, SpaceTimeSettings settings, long seed) {
        Fields truth = Deglaciation.truth(grid);
        SpaceTimeExperiment base = SpaceTimeExperiment.of(truth, Optional.empty(), settings, 1, seed, Monitor.silent());
        RandomStream random = RandomStream.of(seed);
        Table.Builder network = Table.builder(
                TableSpec.of(ColumnSpec.number("lat"), ColumnSpec.number("lon"), ColumnSpec.number("age_bp")));
        int last = grid.cells() - 1;
        for (int record = 0; record < records; record++) {
            double lat = grid.lat(0) + (grid.lat(last) - grid.lat(0)) * random.uniform();
            double lon = grid.lon(0) + (grid.lon(last) - grid.lon(0)) * random.uniform();
            DoubleStream.iterate(6000 + spacing / 2 * random.uniform(), age -> age < 21_000, age -> age + spacing)
                    .forEach(age -> network.add(lat, lon, age));
        }
        var inputs = new SpaceTimeInputs(
                PseudoProxies.simulate(truth, network.build(), new Noise(1, 0.3, ageSd, 0.8), seed, Monitor.silent()),
                base.inputs().oldest(),
                base.inputs().youngest(),
                Optional.empty(),
                Optional.empty());
        return new SpaceTimeExperiment(base.truth(), inputs, base.settings());
    }

    /** A fixed number of iterations with every extension. */
    static Scaling scaling() {
        return new Scaling(
                "space-time-scaling",
                "60 cells, 16 steps, 20 dated records, 4 x 120 iterations",
                (data, size) -> {
                    boolean fine = size.of("cells", 1) > 1;
                    double step = 1000.0 / size.of("steps", 1);
                    SpaceTimeExperiment experiment = experiment(
                            fine ? Grid.regular(38, -7, 1.5, 20, 30) : Grid.regular(38, -7, 5, 6, 10),
                            size.of("records", 20),
                            step,
                            500,
                            SpaceTimeSettings.DEFAULT
                                    .with(new SpaceTimeSettings.Extent("", 21_000, 6000, step, 1))
                                    .with(new SamplerSettings(4, 20, 100, false, 100, 1)),
                            1);
                    return () -> experiment.solve(Monitor.silent());
                },
                new Scaling.Dimension("cells", "Up to 1,000 (the anchors are dense)"),
                new Scaling.Dimension("records", "10, and the cube of the cells with data"),
                new Scaling.Dimension("steps", "10 (linear)"));
    }
}
