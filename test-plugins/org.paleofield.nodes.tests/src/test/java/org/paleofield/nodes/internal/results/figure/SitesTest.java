package org.paleofield.nodes.internal.results.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.paleofield.nodes.internal.results.Examples.GRID;
import static org.paleofield.nodes.internal.results.Examples.field;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;

/** A site may be coloured only by a value that means what the map's colours mean. */
class SitesTest {
    private static final Axis AGES = Axis.ages(6000, 7000);
    private static final Fields FIELDS =
            Fields.of(GRID, field("mat_mean", 15, AGES), field("mat_anomaly", 2, AGES), field("mat_sd", 1, AGES));
    private static final Table PROXIES = Table.of(
            Column.ofNumbers("lat", 45, 45, 45, 45),
            Column.ofNumbers("lon", 0, 0, 0, 0),
            Column.ofTexts("variable", List.of("MAT", "mat", "mat", "mtco")),
            Column.ofNumbers("age_bp", 5900, 6400, 6600, 6000),
            Column.ofTexts("unit", List.of("degC", "K", "degC", "degC")),
            Column.ofNumbers("value", 15, 273.15 + 17, 14, -5));

    @Test
    void takesTheMeanOfTheRowsOfThePanelsVariableAndAgeInItsUnit() {
        assertThat(sites(FIELDS, "mean", PROXIES).values()).containsExactly(new double[] {16}, within(1e-9));
    }

    @Test
    void onAnAnomalyMapSubtractsTheCellsReference() {
        assertThat(sites(FIELDS, "anomaly", PROXIES).values()).containsExactly(new double[] {16 - 13}, within(1e-9));
    }

    @Test
    void showsOnlyPlacesWhereTheValuesMeanSomethingElse() {
        Fields anomalies = Fields.of(GRID, field("mat_mean", 0, AGES).with(Field.ANOMALY, "true"));
        Table anomaliesOnly = PROXIES.without("value").with(Column.ofNumbers("anomaly", 1, 1, 1, 1));
        for (Sites sites : List.of(
                sites(FIELDS, "sd", PROXIES),
                sites(anomalies, "mean", PROXIES.without("unit").where(row -> row != 1)),
                sites(FIELDS, "mean", anomaliesOnly))) {
            assertThat(sites.lats()).containsExactly(45);
            assertThat(sites.hasValues()).isFalse();
        }
    }

    @Test
    void ranksBreakTiesWithoutFavouringAChain() {
        assertThat(ChainFigure.ranks(new double[] {0.3, -1, 7})).containsExactly(1, 0, 2);
        assertThat(Arrays.stream(ChainFigure.ranks(new double[4000]), 0, 1000)
                        .average()
                        .orElseThrow())
                .isCloseTo(2000, within(150.0));
    }

    private static Sites sites(Fields fields, String statistic, Table table) {
        var selection = new Selection(List.of(), List.of(statistic), Map.of(Axis.AGE, List.of("6000")));
        return Sites.on(selection.layers(fields, Monitor.silent()).get(0), fields, table, "", true);
    }
}
