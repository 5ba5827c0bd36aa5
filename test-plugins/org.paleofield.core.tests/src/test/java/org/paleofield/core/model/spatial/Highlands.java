package org.paleofield.core.model.spatial;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SphericalShrinkage;

/**
 * A mountainous region with a known past: seven simulations and a truth that is one more of them, and 40 sites whose stated
 * errors leave out how they differ from their cells.
 */
final class Highlands {
    static final Grid GRID = Grid.regular(40, 0, 2, 9, 10);
    static final SpatialSettings QUICK =
            SpatialSettings.RECOMMENDED.withSampler(new SamplerSettings(2, 20, 150, false, 150, 1));
    private static final int MEMBERS = 7;
    private static final int SITES = 40;

    final double[] today;
    final double[] relief;
    final double[] truth;
    final double[][] members = new double[MEMBERS][];
    final int[] cells;
    final double[] values;

    Highlands(long seed) {
        RandomStream random = RandomStream.of(seed);
        relief = Arrays.stream(random.normals(GRID.cells())).map(x -> 1.5 * x).toArray();
        today = IntStream.range(0, GRID.cells())
                .mapToDouble(cell -> 8 - 0.9 * (GRID.lat(cell) - 40) + relief[cell])
                .toArray();
        var pattern = new SphericalMatern(GRID, SphericalMatern.Smoothness.SMOOTH, 700);
        Supplier<double[]> past = () -> {
            double level = 1 + 0.7 * random.normal();
            double[] map = pattern.draw(random);
            Arrays.setAll(map, cell -> today[cell] + level + map[cell]);
            return map;
        };
        Arrays.setAll(members, k -> past.get());
        truth = past.get();
        cells = Arrays.copyOf(random.permutation(GRID.cells()), SITES);
        values = Arrays.stream(cells)
                .mapToDouble(cell -> truth[cell] + random.normal())
                .toArray();
    }

    Table table(String variable, DoubleUnaryOperator fromValue, double sd) {
        Table.Builder table = Table.builder(Tiny.VALUES);
        for (int s = 0; s < SITES; s++) {
            table.add(
                    "site " + (s + 1),
                    GRID.lat(cells[s]),
                    GRID.lon(cells[s]),
                    variable,
                    fromValue.applyAsDouble(values[s]),
                    sd,
                    0.0);
        }
        return table.build();
    }

    Table table() {
        return table("mtco", value -> value, 0.8);
    }

    Fields ensemble() {
        Axis axis = Axis.labelled(
                Axis.MEMBER,
                IntStream.rangeClosed(1, MEMBERS).mapToObj(k -> "m" + k).toList());
        return Fields.of(GRID, Field.of("mtco", Units.CELSIUS, List.of(axis), Vectors.concat(members)));
    }

    Fields reference() {
        return Fields.of(GRID, Field.of("mtco", Units.CELSIUS, today));
    }

    Posterior solve(Table table, SpatialSettings settings) {
        return solve(ensemble(), SpatialData.ofValues(table).withReference(reference()), settings);
    }

    static Posterior solve(Fields ensemble, SpatialData data, SpatialSettings settings) {
        Monitor monitor = Monitor.silent(1);
        return SpatialProblem.of(
                        SphericalShrinkage.DEFAULT.fit(Ensemble.of(ensemble), monitor), data, settings, monitor)
                .solve(monitor);
    }

    static double[] means(Posterior fit, String variable) {
        return IntStream.range(0, GRID.cells())
                .mapToDouble(cell -> Moments.mean(fit.draws().of(variable, cell)))
                .toArray();
    }

    double error(Posterior fit) {
        double[] errors = means(fit, "mtco");
        Vectors.addScaled(errors, -1, truth);
        return Moments.rootMeanSquare(errors);
    }

    /** The warnings and caveats, but for that on the short chains. */
    static List<Finding> alarms(Posterior fit) {
        return fit.findings().stream()
                .filter(finding ->
                        finding.severity() != Finding.Severity.NOTE && !Check.CONVERGENCE.isAnsweredBy(finding))
                .toList();
    }
}
