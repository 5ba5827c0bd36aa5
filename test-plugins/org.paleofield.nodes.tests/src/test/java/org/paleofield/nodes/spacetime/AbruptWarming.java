package org.paleofield.nodes.spacetime;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.NodeRun;

/** A small known history, with its records and simulations, for Run Space-Time BHM. */
final class AbruptWarming {

    static final Grid GRID = Grid.regular(40, 0, 5, 3, 4);
    static final double[] AGES = {8000, 7000, 6000, 5000, 4000, 3000, 2000, 1000, 0};

    final RandomStream random = RandomStream.of(3);

    /** Six kelvin of warming, all of it between 6000 and 5000 years BP. */
    static double truth(int cell, double age) {
        return 14 - 0.5 * (GRID.lat(cell) - 40) - (age > 5500 ? 6 : 0);
    }

    static Table.Builder table() {
        return Table.builder(
                TableSpec.of(ColumnSpec.text("site"), ColumnSpec.text("variable"), ColumnSpec.text("proxy"))
                        .plus(Stream.of("lat", "lon", "age_bp", "value", "sd")
                                .map(ColumnSpec::number)
                                .toArray(ColumnSpec[]::new)));
    }

    /** A record in every second cell, which finds the given share of the change. */
    Table.Builder records(Table.Builder table, String kind, double found, double sd, double... ages) {
        for (int cell = 0; cell < GRID.cells(); cell += 2) {
            double offset = 0.5 * sd * random.normal();
            for (double age : ages) {
                double value = truth(cell, 0)
                        + found * (truth(cell, age) - truth(cell, 0))
                        + offset
                        + 0.8 * sd * random.normal();
                table.add(kind + " " + cell, "mat", kind, GRID.lat(cell), GRID.lon(cell), age, value, sd);
            }
        }
        return table;
    }

    Table.Builder records() {
        return records(table(), "lake", 1, 0.7, AGES);
    }

    Fields ensemble(double age) {
        return Fields.of(
                GRID,
                Field.of(
                        "mat",
                        "degC",
                        List.of(Axis.labelled(Axis.MEMBER, List.of("A", "B", "C", "D"))),
                        IntStream.range(0, 4 * GRID.cells())
                                .mapToDouble(i -> truth(i % GRID.cells(), age) + 0.4 * random.normal())
                                .toArray()));
    }

    static Fields byAge(String name, double[] ages, ToDoubleBiFunction<Integer, Double> value) {
        return Fields.of(
                GRID,
                Field.of(
                        name,
                        "",
                        List.of(Axis.ages(ages)),
                        IntStream.range(0, ages.length * GRID.cells())
                                .mapToDouble(i -> value.applyAsDouble(i % GRID.cells(), ages[i / GRID.cells()]))
                                .toArray()));
    }

    NodeRun node(Table.Builder proxies) {
        return NodeRun.of("run-space-time-bhm")
                .input(0, proxies.build())
                .input(1, ensemble(8000))
                .input(2, ensemble(0))
                .set("oldest_age", 8000)
                .set("youngest_age", 0)
                .set("step", 1000)
                .set("until_converged", false)
                .set("warm_up", 20)
                .set("draws", 40);
    }

    static Posterior fit(NodeRun node) {
        return node.run().output(0, Posterior.class);
    }

    static double[] draws(Posterior fit, int step, int cell) {
        return fit.draws().of("mat", step * GRID.cells() + cell);
    }

    /** Over all cells, of the posterior mean less the truth. */
    static double bias(Posterior fit, int step) {
        return IntStream.range(0, GRID.cells())
                .mapToDouble(
                        cell -> Arrays.stream(draws(fit, step, cell)).average().orElseThrow() - truth(cell, AGES[step]))
                .average()
                .orElseThrow();
    }

    /** The chains are too short to converge. */
    static List<Finding> doubts(Posterior fit) {
        return fit.findings().stream()
                .filter(finding ->
                        finding.severity() != Finding.Severity.NOTE && !Check.CONVERGENCE.isAnsweredBy(finding))
                .toList();
    }
}
