package org.paleofield.nodes.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.write;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.Table;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/** Headers of ages, as labs write them and as seeded compositions of the grammar's parts. */
class AgeGrammarTest {
    private static final int TRIALS = 600;
    private static final List<Step> STEPS = List.of(
            new Step(1, "yr", "yrs", "years", "year", "a"),
            new Step(
                    1e3,
                    "ka",
                    "kyr",
                    "kYr",
                    "k yr",
                    "kiloyears",
                    "thousand years",
                    "thousands of years",
                    "10^3 yr",
                    "10³ years",
                    "x1000 yr",
                    "1,000 years"),
            new Step(1e6, "Ma", "Myr", "million years", "10^6 yr"));
    private static final List<Epoch> EPOCHS = List.of(
            new Epoch(years -> years, "BP", "B.P.", "before present", "before 1950", "before AD 1950", "ago"),
            new Epoch(years -> years - 50, "b2k", "before 2000", "before 2000 CE", "BP 2000"),
            new Epoch(years -> years - 60, "before 2010"),
            new Epoch(years -> 1950 - years, "AD", "CE", "A.D.", "Common Era", "AD/BC"),
            new Epoch(years -> years + 1949, "BC", "BCE", "B.C.E.", "before Common Era"),
            new Epoch(years -> 100 - years, "since 1850", "after 1850 AD"));
    private static final List<String> CALENDAR = List.of("", "cal", "cal.", "calendar", "calibrated", "varve");
    private static final List<String> FRAMES =
            List.of("Age (%s)", "Age [%s]", "age %s", "AGE (%s)", "Median age (%s)", "Age / %s");

    @TempDir
    Path temp;

    private final Random random = new Random(18);

    private record Step(double years, List<String> spellings) {
        Step(double years, String... spellings) {
            this(years, List.of(spellings));
        }
    }

    private record Epoch(DoubleUnaryOperator toBp, List<String> spellings) {
        Epoch(DoubleUnaryOperator toBp, String... spellings) {
            this(toBp, List.of(spellings));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "kBP, 2000",
        "cal kBP, 2000",
        "kcal BP, 2000",
        "kYr BP, 2000",
        "k yr BP, 2000",
        "10^3 yr BP, 2000",
        "x1000 yr BP, 2000",
        "thousand years BP, 2000",
        "million years, 2e6",
        "years before 2010, -58",
        "yr B.C.E., 1951",
        "ka BC, 3949",
        "year Common Era, 1948"
    })
    void aUnitGivesTheSameAgesAloneOrAfterAName(String unit, double expected) {
        for (String frame : List.of("%s", "Age (%s)", "Age [%s]", "age_%s")) {
            assertThat(age(frame.formatted(unit))).as(frame).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "age_Ma [million years before present], 2e6",
        "age_calkaBP [calendar kiloyear before present], 2000",
        "Age..cal.yr.BP., 2",
        "Age [a AD/CE], 1948",
        "age_kyrb2k, 1950",
        "year [ka BP], 2000"
    })
    void aNameAndAUnitSpeakTogether(String header, double expected) {
        assertThat(age(header)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "age_14CyrBP",
                "Age (ka uncal. BP)",
                "Age (not calibrated yr BP)",
                "rcybp",
                "14C kBP",
                "Age dated [ka]"
            })
    void radiocarbonYearsAreRefused(String header) {
        assertRefused(() -> age(header), "uncalibrated radiocarbon");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sed rate (cm/ka)",
                "Influx (grains cm-2 yr-1)",
                "Accu model [a/cm]",
                "Reservoir age (yr)",
                "frost days per year"
            })
    void ratesAndDurationsAreNoAges(String header) {
        assertThat(read(header, Monitor.silent()).find("age_bp")).isEmpty();
    }

    @Test
    void composedHeadersGiveTheRightAges() {
        for (int trial = 0; trial < TRIALS; trial++) {
            Step step = any(STEPS);
            Epoch epoch = any(EPOCHS);
            String header = header(parts(step, epoch));
            assertThat(age(header)).as(header).isEqualTo(epoch.toBp.applyAsDouble(2 * step.years));
        }
    }

    @Test
    void aHeaderWithAnUnknownPartIsNeverConvertedSilently() {
        List<String> strange =
                List.of("zorp", "centuries", "lunar", "BK", "hyr", "reversed", "x7", "/7", "10^-3", "Hijri");
        int asked = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            List<String> parts = parts(any(STEPS), any(EPOCHS));
            parts.add(random.nextInt(parts.size() + 1), any(strange));
            String header = trial % 10 == 0
                    ? any(strange.subList(0, 6)) + " " + header(parts(any(STEPS), any(EPOCHS)))
                    : header(parts);
            var monitor = new RecordingMonitor(Monitor.silent());
            try {
                boolean converted = read(header, monitor).find("age_bp").isPresent();
                boolean warned =
                        monitor.findings().stream().anyMatch(finding -> finding.severity() == Finding.Severity.WARNING);
                assertThat(!converted || warned).as(header).isTrue();
            } catch (InputException question) {
                assertThat(question).as(header).hasMessageContaining("(age_unit)");
                asked++;
            }
        }
        assertThat(asked).isGreaterThan(TRIALS * 3 / 4);
    }

    private List<String> parts(Step step, Epoch epoch) {
        List<String> parts = new ArrayList<>(List.of(any(step.spellings), any(epoch.spellings)));
        parts.add(random.nextInt(2), any(CALENDAR));
        parts.remove("");
        return parts;
    }

    private String header(List<String> parts) {
        String header = any(FRAMES).formatted(String.join(" ", parts));
        return random.nextInt(4) == 0 && !header.contains("(") && !header.contains("[")
                ? header.replace(' ', '_')
                : header;
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private double age(String header) {
        return read(header, Monitor.silent()).column("age_bp").number(0);
    }

    private Table read(String header, Monitor monitor) {
        return ProxyReader.read(
                write(temp.resolve("a.csv"), "site,\"" + header + "\"\na,2\n"), ProxyOptions.AUTOMATIC, monitor);
    }
}
