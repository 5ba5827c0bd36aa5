package org.paleofield.nodes.spacetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.nodes.NodeRun;

class RegionalIndexTest {

    private interface Values {
        double at(int draw, int layer, double lat, double lon);
    }

    /** 101 draws of maps for 2000 and 0 years BP. */
    private static NodeRun node(Grid grid, Values values) {
        Layout layout = Layout.of(grid, List.of(Quantity.field("sst", "K", Axis.ages(2000, 0))));
        List<float[]> rows = new ArrayList<>();
        for (int d = 0; d <= 100; d++) {
            float[] row = new float[layout.size()];
            for (int i = 0; i < row.length; i++) {
                int cell = i % grid.cells();
                row[i] = (float) values.at(d, i / grid.cells(), grid.lat(cell), grid.lon(cell));
            }
            rows.add(row);
        }
        return NodeRun.of("regional-index")
                .input(0, Posterior.of("Test", Draws.wrap(layout, 1, rows), Monitor.silent()));
    }

    private static double cell(NodeRun run, int port, String column, int row) {
        return run.output(port, Table.class).column(column).number(row);
    }

    @Test
    void halfOfAHemisphereLiesBeyondThirtyDegrees() {
        NodeRun run = node(Grid.regular(15, 15, 30, 3, 12), (d, t, lat, lon) -> lat > 30 ? 1 : 0)
                .run();
        assertThat(cell(run, 0, "mean", 0)).isCloseTo(0.5, within(1e-12));
        assertThat(cell(run, 0, "covered", 0)).isCloseTo(1, within(1e-12));
    }

    @Test
    void boxesCrossTheDateLineInEitherConvention() {
        for (double west : new double[] {1, -179}) {
            NodeRun run = node(Grid.regular(-11, west, 2, 12, 180), (d, t, lat, lon) -> (lon + 360) % 360)
                    .set("presets", "nino4, trans-nino")
                    .set("boxes", "Cut: -1, 1, 179, -178")
                    .run();
            assertThat(cell(run, 0, "mean", 0)).isCloseTo(185, within(1e-9));
            assertThat(cell(run, 0, "mean", 2)).isCloseTo(275 - 185, within(1e-9));
            assertThat(cell(run, 0, "mean", 4)).isCloseTo((179 + 2 * 181) / 3.0, within(1e-9));
        }
    }

    @Test
    void aChangeComparesEachDrawWithItselfOnTheCellsOfBothAges() {
        NodeRun run = node(
                        Grid.regular(0, 0, 2, 1, 2),
                        (d, t, lat, lon) -> lon > 1 ? (t == 0 ? Double.NaN : 1e4) : 100 * d + t * (d - 24.5))
                .set("same_cells", false)
                .run();
        assertThat(cell(run, 1, "mean", 0)).isCloseTo(25.5, within(1e-9));
        assertThat(cell(run, 1, "q05", 0)).isCloseTo(-19.5, within(1e-9));
        assertThat(cell(run, 1, "p_increase", 0)).isCloseTo(76 / 101.0, within(1e-12));
        assertThat(cell(run, 0, "covered", 0)).isCloseTo(0.5, within(1e-12));
        assertThat(run.step().warnings()).singleElement().asString().contains("mask");
        assertThat(run.output(0, Table.class).column("caveat").text(0)).isEqualTo("Not converged.");
    }

    @Test
    void badBoxesAndAgesAreRefusedByName() {
        for (String[] bad : new String[][] {
            {"boxes", "A: 1, 2, 3", "cannot be read"},
            {"boxes", "A: 9, 2, 3, 4", "south edge"},
            {"boxes", "A: 50, 60, 0, 4", "has no cell"},
            {"boxes", "whole grid: 0, 1, 0, 1", "Two regions"},
            {"presets", "none", "No region"},
            {"from_age", "2500", "from 0 to 2000"},
            {"from_age", "100", "Both ages"}
        }) {
            NodeRun run = node(Grid.regular(0, 0, 2, 2, 2), (d, t, lat, lon) -> d);
            assertThatThrownBy(() -> run.set(bad[0], bad[1]).run())
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(bad[2]);
        }
    }
}
