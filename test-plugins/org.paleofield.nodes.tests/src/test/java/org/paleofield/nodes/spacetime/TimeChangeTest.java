package org.paleofield.nodes.spacetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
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

class TimeChangeTest {

    /**
     * Three cells. The western warms by 4 K at an even rate from 8000 to 4000 years BP. The middle one does so 1000 years
     * later in three draws of four, and 1000 earlier in the fourth. The eastern has no trend, and is under ice at first.
     */
    private static Posterior histories() {
        double[] ages =
                IntStream.rangeClosed(0, 24).mapToDouble(t -> 12_000 - 500 * t).toArray();
        DoubleUnaryOperator ramp = age -> Math.max(0, Math.min(4, (8000 - age) / 1000));
        List<float[]> rows = IntStream.range(0, 40)
                .mapToObj(d -> {
                    float[] row = new float[3 * ages.length];
                    for (int t = 0; t < ages.length; t++) {
                        row[3 * t] = (float) ramp.applyAsDouble(ages[t]);
                        row[3 * t + 1] = (float) ramp.applyAsDouble(ages[t] + (d % 4 == 0 ? -1000 : 1000));
                        row[3 * t + 2] = t == 0 ? Float.NaN : 50;
                    }
                    return row;
                })
                .toList();
        Layout layout =
                Layout.of(Grid.regular(45, 5, 10, 1, 3), List.of(Quantity.field("mat", "degC", Axis.ages(ages))));
        return Posterior.of("Known", Draws.wrap(layout, 4, rows), Monitor.silent());
    }

    private static NodeRun node(String boxes) {
        return NodeRun.of("time-the-change")
                .input(0, histories())
                .set("presets", "none")
                .set("boxes", boxes)
                .set("shares", "0.3");
    }

    @Test
    void knownRampsGiveTheirAgesLeadsAndRates() {
        NodeRun run = node("West: 40, 50, 0, 10; East: 40, 50, 10, 30").run();
        Table times = run.output(0, Table.class);
        assertThat(times.column("age_bp").numbers()).containsExactly(new double[] {6800, 5800}, within(1e-6));
        assertThat(times.column("age_q95").number(1)).isCloseTo(7800, within(1e-6));
        assertThat(times.column("change").numbers()).containsExactly(new double[] {4, 4}, within(1e-6));
        assertThat(times.column("covered").numbers()).containsExactly(new double[] {1, 0.5}, within(1e-6));
        Table leads = run.output(1, Table.class);
        assertThat(leads.column("p_leads").numbers()).containsExactly(0.75);
        assertThat(leads.column("lead").number(0)).isCloseTo(1000, within(1e-6));
        Table rates = run.output(2, Table.class);
        assertThat(rates.where(row -> rates.column("region").text(row).equals("West")
                                && List.of(10_000.0, 8000.0, 6000.0)
                                        .contains(rates.column("age_bp").number(row)))
                        .column("mean")
                        .numbers())
                .containsExactly(new double[] {0, 0.5, 1}, within(1e-6));
    }

    @Test
    void halvesDivideTheCellsThatAlwaysHaveValues() {
        Table times = node("").set("halves", true).run().output(0, Table.class);
        assertThat(times.column("region").texts()).containsExactly("West of 10 E", "East of 10 E");
        assertThat(times.column("age_bp").numbers()).containsExactly(new double[] {6800, 5800}, within(1e-6));
    }

    @Test
    void aRegionUnderIceAndAnImpossibleShareAreRefused() {
        assertThatThrownBy(node("Ice: 40, 50, 20, 30")::run).hasMessageContaining("at every age");
        assertThatThrownBy(node("West: 40, 50, 0, 10").set("shares", "50")::run).isInstanceOf(InputException.class);
    }
}
