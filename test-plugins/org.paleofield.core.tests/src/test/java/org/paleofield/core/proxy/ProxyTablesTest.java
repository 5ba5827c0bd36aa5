package org.paleofield.core.proxy;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.core.InputException;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;

class ProxyTablesTest {
    private static final Table VALUES = Table.of(
            Column.ofNumbers("Latitude", 50, 51, 52),
            Column.ofNumbers("lon", 10, -105, 12),
            Column.ofTexts("variable", List.of("MAT ", "mat", "mat")),
            Column.ofNumbers("value", 288.15, NaN, NaN).withUnit("K"),
            Column.ofNumbers("anomaly", NaN, 9, NaN).withUnit("degF"),
            Column.ofNumbers("se", 2, 1.8, NaN));

    private final Reports reports = new Reports();

    @Test
    void measurementsConvertAndEmptyRowsAreListed() {
        List<Measurement> read = Measurement.read(VALUES, reports).stream()
                .map(each -> each.in("degC", false))
                .toList();
        assertThat(read).extracting(Measurement::variable).containsExactly("mat", "mat");
        assertThat(read).extracting(Measurement::anomaly).containsExactly(false, true);
        assertThat(read.stream()
                        .flatMapToDouble(each -> DoubleStream.of(each.value(), each.sd()))
                        .toArray())
                .containsExactly(new double[] {15, 2, 5, 1}, within(1e-9));
        assertThat(read.get(1).place().site()).isEqualTo("51.0 -105.0");
        assertThat(reports.warnings).containsExactly("Left out 1 proxy with no value: row 3.");
        assertThatThrownBy(() -> read.get(0).in("mm/yr", false))
                .hasMessageContainingAll("row 1", "cannot be converted");
    }

    @Test
    void faultsAreRefusedWithTheirRows() {
        assertRefused(Column.ofNumbers("se", 0, -1, 0), "zero or negative in rows 1, 2.");
        assertRefused(Column.ofNumbers("Latitude", 50, 105, 0), "impossible in row 2");
        assertRefused(Column.ofNumbers("lon", NaN, 0, 0), "longitude is missing in row 1");
        assertRefused(Column.ofNumbers("age_sd", 1, -1, 1), "negative in row 2");
        assertRefused(Column.ofNumbers("correlation", 1, 0, 0), "between -1 and 1 in row 1");
        assertRefused(Column.ofTexts("variable", List.of("mat", "", "")), "variable is missing in row 2");
    }

    @Test
    void onlyTaxaAreCountedAndSamplesWithoutGrainsAreListed() {
        Table table = Table.of(
                Column.ofTexts("sample", List.of("a", "b", "c")),
                Column.ofNumbers("MTWA", 1, 2, 3),
                Column.ofNumbers("Pollen sum", 4, 0, 5),
                Column.ofNumbers("Lycopodium (marker)", 9, 9, 9),
                Column.ofNumbers("Depth top", 1, 2, 3),
                Column.ofNumbers("Pinus ", 1, NaN, 5),
                Column.ofNumbers("Lycopodium annotinum", 3, 0, NaN));
        Assemblages samples = Assemblages.read(table, List.of(), reports);
        assertThat(samples.taxa()).containsExactly("Pinus", "Lycopodium annotinum");
        assertThat(samples.indexOf(" PINUS")).isZero();
        assertThat(samples.places()).extracting(Place::row).containsExactly(0, 2);
        assertThat(samples.proportions(0)).containsExactly(0.25, 0.75);
        assertThat(reports.notes).containsExactly("Not counted as taxa: Pollen sum, Lycopodium (marker), Depth top.");
        assertThat(reports.warnings).containsExactly("Left out 1 sample with no grains: row 2.");
        assertThatThrownBy(() -> Assemblages.read(table.with(Column.ofNumbers("Alnus", 1, -1, 1)), List.of(), reports))
                .hasMessageContaining("'Alnus' is negative or infinite in row 2");
        assertThatThrownBy(() -> Assemblages.read(
                        table.with(Column.ofTexts("Alnus", List.of("1", "x", ""))), List.of(), reports))
                .hasMessageContainingAll("'Alnus'", "row 2");
    }

    @Test
    void scalesThatDoNotMatchAreRefused() {
        double[] celsius = {14, 15, 16, 15, 14};
        double[] sds = {1, 1, 1, 1, 1};
        ScaleCheck.require("mat", "degC", celsius, shifted(celsius, 1), sds, reports);
        assertThat(reports.warnings).isEmpty();
        ScaleCheck.require("mat", "degC", celsius, shifted(celsius, 5), sds, reports);
        assertThat(reports.warnings).singleElement().asString().contains("differ by 5 standard deviations");
        assertThatThrownBy(() -> ScaleCheck.require("mat", "", celsius, shifted(celsius, 273), sds, reports))
                .hasMessageContainingAll("near 15", "near 288", "kelvin");
        assertThatThrownBy(() -> ScaleCheck.require("mat", "degC", shifted(celsius, -15), celsius, sds, reports))
                .hasMessageContaining("anomalies");
    }

    @ParameterizedTest
    @CsvSource({"Pinsu,Pinus", "Quercus robur-type,Quercus", "cf. Picea,Picea", "Cyperacae,Cyperaceae", "Ulmus,"})
    void nearMatchesAreSlipsOrOfTheSameGenus(String taxon, String expected) {
        assertThat(NearMatch.of(taxon, List.of("Alnus", "Picea", "Pinus", "Quercus ilex", "Quercus", "Cyperaceae")))
                .isEqualTo(Optional.ofNullable(expected));
    }

    private void assertRefused(Column column, String message) {
        assertThatThrownBy(() -> Measurement.read(VALUES.with(column), reports))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static double[] shifted(double[] values, double by) {
        return Arrays.stream(values).map(value -> value + by).toArray();
    }
}
