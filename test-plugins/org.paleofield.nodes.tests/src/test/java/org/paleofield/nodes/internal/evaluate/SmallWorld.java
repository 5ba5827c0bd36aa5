package org.paleofield.nodes.internal.evaluate;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;

/** Five members on twenty cells, and a site in every second cell. */
final class SmallWorld {
    static final Grid GRID = Grid.regular(44, 0, 2, 4, 5);
    static final int[] OBSERVED = IntStream.range(0, 10).map(i -> 2 * i).toArray();

    private SmallWorld() {}

    static Fields ensemble() {
        RandomStream random = RandomStream.of(4);
        Axis members = Axis.labelled(Axis.MEMBER, List.of("a", "b", "c", "d", "e"));
        return Fields.of(
                GRID,
                Stream.of("mtwa", "mtco")
                        .map(name -> Field.of(
                                name,
                                "degC",
                                List.of(members),
                                Stream.generate(() -> random.normals(3))
                                        .limit(5)
                                        .flatMapToDouble(z -> IntStream.range(0, 20)
                                                .mapToDouble(cell -> 12
                                                        + z[0]
                                                        + z[1] * (GRID.lat(cell) - 47) / 3
                                                        + z[2] * (GRID.lon(cell) - 4) / 4
                                                        + 0.4 * random.normal()))
                                        .toArray()))
                        .toList());
    }

    /** Each member's summer warms by a degree every thousand years. */
    static Fields transients() {
        return ensemble()
                .only(List.of("mtwa"))
                .map(field -> field.withValues(
                        List.of(field.axes().get(0), Axis.ages(9000, 8000, 7000, 6000)),
                        IntStream.range(0, 5 * 4 * 20)
                                .mapToDouble(i -> field.value(i / 80, i % 20) + Math.floorDiv(i % 80, 20))
                                .toArray()));
    }

    static Table network() {
        return Table.of(
                Column.ofNumbers(
                        "lat", IntStream.of(OBSERVED).mapToDouble(GRID::lat).toArray()),
                Column.ofNumbers(
                        "lon", IntStream.of(OBSERVED).mapToDouble(GRID::lon).toArray()));
    }

    /** One member is 3 degrees warmer in the chosen cells. */
    static Fields warmed(int member, IntPredicate cells) {
        return ensemble().map(field -> {
            double[] values = field.values();
            IntStream.range(0, 20).filter(cells).forEach(cell -> values[member * 20 + cell] += 3);
            return field.withValues(field.axes(), values);
        });
    }

    static double overall(Table scores, String metric) {
        return Panels.rows(Panels.rows(scores, "variable", "all"), "metric", metric)
                .column("value")
                .number(0);
    }
}
