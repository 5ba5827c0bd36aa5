package org.paleofield.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.core.InputException;

class NamesAndUnitsTest {
    @ParameterizedTest
    @CsvSource({
        "Latitude,LAT",
        "' LONG ',LON",
        "Lat (°N),LAT",
        "Site name,SITE",
        "sample_id,SAMPLE",
        "Age (cal yr BP),AGE",
        "Std. err.,SD",
        "age,",
        "age_ka,",
        "Pinus,"
    })
    void headersHaveRolesButAnAgeNeedsItsUnit(String header, Role role) {
        assertThat(Role.of(header)).isEqualTo(Optional.ofNullable(role));
    }

    @Test
    void theStandardNameWinsAndTwoAliasesAreAskedAbout() {
        assertThat(Role.SD.find(spec("se", "SD", "sigma"))).contains("SD");
        assertThatThrownBy(() -> Role.SD.find(spec("se", "sigma")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("se, sigma");
        assertThatThrownBy(() -> Role.LAT.require(spec("x", "y"))).hasMessageContainingAll("no column 'lat'", "x, y");
    }

    @ParameterizedTest
    @CsvSource({
        "K,°C,288.15,15,1",
        "degF,degree_Celsius,212,100,0.5555555555555556",
        "mm/day,mm per year,2,730.5,365.25",
        "kg m**-2 s**-1,mm d-1,1e-5,0.864,86400",
        "%,1,50,0.5,0.01"
    })
    void valuesConvertWithTheOffsetAndDifferencesWithout(
            String from, String to, double value, double expected, double step) {
        Units.Conversion conversion = Units.conversion(from, to).orElseThrow();
        assertThat(conversion.value(value)).isCloseTo(expected, within(1e-9));
        assertThat(conversion.difference(1)).isCloseTo(step, within(1e-9));
    }

    @Test
    void unitsOfOtherKindsOrUnknownOnesDoNotConvert() {
        assertThat(Units.conversion("K", "mm/day")).isEmpty();
        assertThat(Units.conversion("", "degC")).isEmpty();
        assertThat(Units.conversion("mm", "mm/yr")).isEmpty();
        assertThat(Units.conversion("psu", "psu")).contains(Units.Conversion.NONE);
    }

    @ParameterizedTest
    @CsvSource({"degree_C,°C", "mm/yr,mm/year", "degC day,°C day", "degrees_north,degrees_north", "1,''"})
    void labelsAreForPeople(String unit, String label) {
        assertThat(Units.label(unit)).isEqualTo(label);
    }

    @Test
    void climateVariablesAreKnownInAnyCaseAndHaveStandardUnits() {
        assertThat(ClimateVariable.find(" MTWA").map(ClimateVariable::unit)).contains("degC");
        assertThat(ClimateVariable.describe("Pinus")).isEqualTo("Pinus");
        assertThat(ClimateVariable.known())
                .allMatch(variable -> Units.standard(variable.unit()).equals(variable.unit())
                        && Role.of(variable.name()).isEmpty());
    }

    private static TableSpec spec(String... names) {
        return new TableSpec(Stream.of(names).map(ColumnSpec::number).toList());
    }
}
