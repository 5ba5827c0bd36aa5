package org.paleofield.core.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;

class SummaryTest {
    private static final Grid GRID = Grid.of(new double[] {0, 60}, new double[] {0, 10, 20});

    /** Draw d of 0 to 100 is cell + d * slope, with the last cell masked. */
    private static Draws ramp(double slope) {
        return Draws.wrap(
                Layout.of(GRID, List.of(Quantity.field("mat", Units.CELSIUS))),
                1,
                IntStream.rangeClosed(0, 100)
                        .mapToObj(d -> Vectors.toFloats(IntStream.range(0, 6)
                                .mapToDouble(cell -> cell == 5 ? Double.NaN : cell + d * slope)
                                .toArray()))
                        .toList());
    }

    private static final Posterior POSTERIOR =
            Posterior.of("Test", ramp(1), Monitor.silent()).withPrior(ramp(4));
    private static final Fields REFERENCE = Fields.of(
            GRID,
            Field.of(
                    "mat",
                    "K",
                    DoubleStream.of(2.5, 50.5, 100.5, Double.NaN, 0, 0)
                            .map(x -> x + 273.15)
                            .toArray()));

    @Test
    void mapsHoldTheQuantilesAndTheChangeFromTheReference() {
        Fields maps = SummaryMaps.of(POSTERIOR, Optional.of(REFERENCE), 0.95, Monitor.silent());

        assertThat(Stream.of(
                                "mean",
                                "q05",
                                "q25",
                                "q50",
                                "q75",
                                "q95",
                                "width_90",
                                "width_reduction",
                                "anomaly",
                                "exceedance")
                        .mapToDouble(name -> maps.get("mat_" + name).value(0, 1))
                        .toArray())
                .containsExactly(new double[] {51, 6, 26, 51, 76, 96, 90, 0.75, 0.5, 51.0 / 101}, within(1e-9));
        assertThat(maps.get("mat_sd").value(0, 0)).isCloseTo(Math.sqrt(101 * 102 / 12.0), within(1e-9));
        assertThat(maps.get("mat_significant").values()).containsExactly(1, 0, -1, Double.NaN, 1, Double.NaN);
        assertThat(maps.attributes()).containsEntry(Fields.CAVEAT, "Not converged.");
    }

    @Test
    void theTableWeightsByAreaAndSkipsMaskedNeighbours() {
        Table table = SummaryTable.of(POSTERIOR, Optional.empty(), Monitor.silent());

        assertThat(table.column("statistic").texts()).containsExactly("area_mean", "homogeneity", "gradient_energy");
        // The rows span 30 S to 30 N and 30 to 90 N, so their areas are as 2 to 1. The maps rise by 1 eastwards and 3
        // northwards.
        assertThat(table.column("mean").numbers())
                .containsExactly(
                        new double[] {
                            50 + (2 * (0 + 1 + 2) + 3 + 4) / 8.0,
                            (8 / 3.0 + 7 / 4.0 + 3 / 2.0 + 6 / 3.0 + 10 / 4.0) / 5,
                            (4 * (1 + 9) + 1) / 5.0 / 2
                        },
                        within(1e-9));
    }

    @Test
    void anUnfitReferenceIsRefused() {
        Function<Fields, Fields> summarise =
                reference -> SummaryMaps.of(POSTERIOR, Optional.of(reference), 0.95, Monitor.silent());

        assertThatThrownBy(() -> summarise.apply(Fields.of(Grid.regular(0, 0, 1, 2, 3), REFERENCE.variables())))
                .hasMessageContaining("Regrid Fields");
        assertThatThrownBy(() -> summarise.apply(REFERENCE.map(field -> field.named("map"))))
                .hasMessageContaining("same variable names");
        assertThatThrownBy(() -> summarise.apply(REFERENCE.map(field -> field.withUnit(""))))
                .hasMessageContaining("kelvin");
    }
}
