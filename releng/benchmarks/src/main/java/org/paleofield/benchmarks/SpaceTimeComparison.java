package org.paleofield.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.benchmarks.suite.Comparison;
import org.paleofield.benchmarks.suite.Stan;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.MaternGrid;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.SpaceTimeExperiment;
import org.paleofield.core.model.spacetime.SpaceTimeProblem;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;

/** The published space-time model beside Stan, on 5 x 6 cells and 11 steps: Stan's cost is the cube of the number of proxies. */
final class SpaceTimeComparison implements Comparison.Case {
    private static final double STEP = 1500;
    private static final int PADDING = 3;

    private final Grid grid = Grid.regular(38, -7, 6, 5, 6);
    private final SpaceTimeExperiment experiment = SpaceTimeExperiment.of(
            Deglaciation.truth(grid),
            Optional.empty(),
            SpaceTimeSettings.PUBLISHED
                    .with(new SpaceTimeSettings.Extent("", 21_000, 6000, STEP, 1))
                    .with(SpaceTimeSettings.PUBLISHED.sampler().withDraws(2000)),
            1,
            1,
            Monitor.silent());

    @Override
    public Posterior solve(Monitor monitor) {
        return experiment.solve(monitor);
    }

    @Override
    public Map<String, double[]> quantities(Posterior posterior) {
        Draws draws = posterior.draws();
        Map<String, double[]> named = new LinkedHashMap<>();
        Stream.of("variance_shape", "variance_scale", "range", "anisotropy")
                .forEach(name -> named.put(name, draws.of(name, 0)));
        for (String name : List.of("innovation_sd", "shift_sd", "oldest_weight", "youngest_weight")) {
            IntStream.range(0, draws.layout().size(draws.layout().get(name)))
                    .forEach(i -> named.put(name + "[" + (i + 1) + "]", draws.of(name, i)));
        }
        return named;
    }

    @Override
    public Stan stan() {
        SpaceTimeSettings settings = experiment.settings();
        List<Datum> proxies = SpaceTimeProblem.of(experiment.inputs(), settings, Monitor.silent())
                .data();
        int cells = grid.cells();
        int changes = settings.extent().steps() - 1;
        int rows = grid.rows() + 2 * PADDING;
        int columns = grid.columns() + 2 * PADDING;
        Map<String, Object> data = new TreeMap<>();
        data.put("cells", cells);
        data.put("changes", changes);
        data.put("proxies", proxies.size());
        data.put("modes", rows * columns);
        data.put(
                "cell",
                IntStream.concat(proxies.stream().mapToInt(Datum::cell), IntStream.range(0, cells))
                        .map(cell -> cell + 1)
                        .toArray());
        data.put(
                "time_step",
                IntStream.concat(
                                proxies.stream().mapToInt(datum ->
                                        (int) Math.round((settings.extent().oldestAge() - datum.age()) / STEP)),
                                IntStream.generate(() -> changes).limit(cells))
                        .toArray());
        data.put("value", proxies.stream().mapToDouble(Datum::value).toArray());
        data.put("error_sd", proxies.stream().mapToDouble(Datum::sd).toArray());
        data.put(
                "north",
                IntStream.range(0, cells)
                        .map(cell -> cell / grid.columns())
                        .mapToDouble(row -> row / (grid.rows() - 1.0))
                        .toArray());
        data.put(
                "basis",
                matrix(
                        cells,
                        rows * columns,
                        (cell, mode) -> wave(cell / grid.columns(), mode / columns, rows)
                                * wave(cell % grid.columns(), mode % columns, columns)));
        data.put(
                "zonal",
                IntStream.range(0, rows * columns)
                        .mapToDouble(mode -> eigenvalue(mode % columns, columns))
                        .toArray());
        data.put(
                "meridional",
                IntStream.range(0, rows * columns)
                        .mapToDouble(mode -> eigenvalue(mode / columns, rows))
                        .toArray());
        putAnchor(
                data,
                "old",
                (Fields) experiment.inputs().oldest().orElseThrow(),
                settings.anchors().oldestSd());
        putAnchor(
                data,
                "young",
                (Fields) experiment.inputs().youngest().orElseThrow(),
                settings.anchors().youngestSd());
        data.put("range_shape", settings.evolution().rangeShape());
        data.put("range_mean", settings.evolution().rangeMean().orElseThrow());
        data.put("degrees_per_step", grid.longitudeStep());
        return Stan.of("space-time.stan", data)
                .withLengths(400, 1000)
                .withStart(Map.of("range", settings.evolution().rangeMean().orElseThrow()), 1);
    }

    private void putAnchor(Map<String, Object> data, String end, Fields anchor, double sd) {
        Field members = anchor.variables().get(0);
        SpaceTimeSettings.Anchors anchors = experiment.settings().anchors();
        data.put(end + "_count", members.layers());
        data.put(end + "_members", matrix(grid.cells(), members.layers(), (cell, k) -> members.value(k, cell)));
        data.put(
                end + "_covariance",
                matrix(
                        grid.cells(),
                        grid.cells(),
                        EndPrior.matern(
                                new MaternGrid(grid),
                                anchors.range() / grid.longitudeStep(),
                                Math.toRadians(anchors.anisotropy()),
                                sd,
                                IntStream.range(0, grid.cells()).toArray())));
    }

    private static double wave(int position, int mode, int size) {
        return Math.cos(Math.PI * mode * (position + PADDING + 0.5) / size) * Math.sqrt((mode == 0 ? 1.0 : 2.0) / size);
    }

    private static double eigenvalue(int mode, int size) {
        return 2 - 2 * Math.cos(Math.PI * mode / size);
    }

    private static double[][] matrix(int rows, int columns, Matrices.Entries entries) {
        return Vectors.split(Matrices.of(rows, columns, entries).data, rows);
    }
}
