package org.paleofield.nodes.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.assertClose;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.climate;
import static org.paleofield.nodes.input.Inputs.fields;
import static org.paleofield.nodes.input.Inputs.netcdf;
import static org.paleofield.nodes.input.Inputs.node;
import static org.paleofield.nodes.input.Inputs.warnings;
import static org.paleofield.nodes.input.NetcdfSamples.derive;
import static org.paleofield.nodes.input.NetcdfSamples.sample;

import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.nodes.NodeRun;

/** In the monthly series here, each value is the number of its month, so that June to August come to 7. */
class NetcdfTimesTest {
    /** (30 * 6 + 31 * 7 + 31 * 8) / 92. */
    private static final double SUMMER = 645.0 / 92;

    private static final String PALEO = "time:month_lengths = 34, 31, 32, 30, 29, 27, 28, 28, 28, 32, 32, 34;";

    @TempDir
    Path temp;

    private Path series(String name, String attributes, int steps, IntToDoubleFunction time, int firstMonth) {
        return netcdf(temp.resolve(name), "nc3", """
                dimensions: time = UNLIMITED; lat = 1; lon = 1;
                variables: double time(time); %s float lat(lat); float lon(lon); float tas(time, lat, lon); tas:units = "degC";
                data: time = %s; lat = 0; lon = 0; tas = %s;
                """.formatted(
                        attributes, list(steps, time), list(steps, i -> (firstMonth - 1 + i) % 12 + 1)));
    }

    private static String list(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .mapToDouble(value)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(", "));
    }

    private static String units(String unit) {
        return "time:units = \"" + unit + "\";";
    }

    private static double summer(NodeRun loaded) {
        return derive(loaded, "variables=jja").values()[0];
    }

    @ParameterizedTest
    @CsvSource({"end-stamped-months", "monthly-ka"})
    void stampsThatCloseTheirMonthsAreToldFromTheirSpan(String name) {
        NodeRun run = climate(sample(name));
        assertClose(new double[] {summer(run)}, 1e-4, SUMMER);
        assertThat(warnings(run)).contains("close their months", "time_stamps");
        assertThat(warnings(climate(sample(name), "time_stamps=end"))).isEmpty();
        assertClose(new double[] {summer(climate(sample(name), "time_stamps=start"))}, 1e-4, SUMMER - 1);
    }

    @ParameterizedTest
    @CsvSource({
        "days since 0001-01-01, 0, 30, 1, false",
        "days since 0001-01-01, 29, 30, 1, false",
        "days since 0001-01-01, 29.9999, 30, 1, false",
        "days since 0001-01-01, 90, 30, 4, false",
        "days since 0001-01-01, 30, 30, 1, true",
        "months since 1850-01-01, 1, 1, 1, true",
        "years, 1850, 0.08333, 1, false",
        "years BP, 6000, -0.08333, 1, false",
        "ka BP, 20.9999583, -0.00008333, 1, false",
        "ka BP, -0.0999583, 0.00008333, 1, true",
        "nanoseconds since 1970-01-01, 1.296e15, 2.592e15, 1, false",
        "milliseconds since 1970-01-01, 1.296e9, 2.592e9, 1, false"
    })
    void monthsAreFoundWhereverTheyAreStamped(String unit, double first, double step, int month, boolean warns) {
        NodeRun run =
                climate(series("a.nc", units(unit) + "time:calendar = \"360_day\";", 24, i -> first + i * step, month));
        assertClose(new double[] {summer(run)}, 1e-9, SUMMER);
        assertThat(!warnings(run).isEmpty()).isEqualTo(warns);
    }

    @Test
    void aSeriesIsJudgedWholeAndOneThatCannotBeIsWarnedOf() {
        String unit = units("months since 0001-01-01");
        Path part = series("f/tas_Amon_A_lgm_r1i1p1_0001-0002.nc", unit, 18, i -> i + 1, 1);
        series("f/tas_Amon_A_lgm_r1i1p1_0002-0003.nc", unit, 18, i -> i + 19, 7);
        assertClose(new double[] {summer(climate(temp.resolve("f"), "period_from=2", "period_to=2"))}, 1e-9, SUMMER);
        assertThat(warnings(climate(part))).contains("may close them");
    }

    @Test
    void yearlyMeansCanBeSaidToEndTheirYears() {
        Path file = series(
                "a.nc", units("days since 0001-01-01") + "time:calendar = \"noleap\";", 2, i -> 365 * (i + 1), 1);
        assertThat(fields(file, "time_stamps=end").axis(Axis.TIME).orElseThrow().values())
                .containsExactly(1, 2);
    }

    @Test
    void monthlyAgesGiveYearsByTheirAgesAndAnomaliesByTheirMonths() {
        Field yearly = derive(climate(sample("monthly-ka")), "variables=jja", "each_year=true");
        assertThat(yearly.axes()).containsExactly(Axis.ages(22000, 21999));
        assertThat(fields(sample("monthly-ka"), "period_from=22000", "period_to=22000")
                        .get("TREFHT")
                        .layers())
                .isEqualTo(12);
        Fields series = fields(sample("monthly-ka"));
        assertThat(fields(node("compute-anomalies").input(0, series).run())
                        .variables()
                        .get(0)
                        .values())
                .containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({
        "ka BP, -0.05, -0.01, 50, 10",
        "ka BP, -0.05, 2, -50, 2000",
        "years BP, -50, 10, -50, 10",
        "cal kyr BP, 21, 6, 21000, 6000",
        "thousand years before present, 21, 6, 21000, 6000",
        "Ma, 3.2, 0.5, 3200000, 500000",
        "years before 2010, 160, 60, 100, 0",
        "kyr since 1950-01-01, -21, -6, 21000, 6000"
    })
    void agesCountBackFrom1950(String unit, double first, double second, double firstAge, double secondAge) {
        assertThat(fields(series("a.nc", units(unit), 2, i -> i == 0 ? first : second, 1))
                        .axis(Axis.AGE))
                .contains(Axis.ages(firstAge, secondAge));
    }

    @Test
    void recentNegativeKaCountBackAndRadiocarbonYearsAreRefused() {
        assertThat(fields(sample("recent-ka")).axis(Axis.AGE)).contains(Axis.ages(195, 185, 5, -35));
        assertRefused(() -> fields(series("a.nc", units("14C ka BP"), 2, i -> i, 1)), "'14C ka BP'");
    }

    /** 730,000 days are 2000 years of 365, and 1998.7 of the standard calendar. */
    @ParameterizedTest
    @CsvSource({"month-lengths, 1", "month-lengths-no-calendar, 2001"})
    void aFilesOwnMonthsDateItsSteps(String name, int year) {
        Axis time = fields(sample(name)).axis(Axis.TIME).orElseThrow();
        assertClose(time.select(0, 1, 2).values(), 1e-9, year + 0.5 / 12, year + 1.5 / 12, year + 2.5 / 12);
    }

    @Test
    void aFilesOwnMonthsWeightItsMeansAndHaveTheirLeapDays() {
        int[] middles = {17, 49, 81, 112, 141, 169, 197, 225, 253, 283, 315, 348};
        NodeRun run = climate(series("a.nc", units("days since 1-1-1") + PALEO, 12, i -> middles[i], 1));
        assertClose(derive(run, "variables=jja").values(), 1e-9, (27 * 6 + 28 * 7 + 28 * 8) / 83.0);

        // With a day more in March of the years 2, 6, ..., years 1 to 400 have 146,100 days, and March of year 402 has
        // 33.
        String leaps = units("days since 1-1-1") + PALEO + "time:leap_year = 2; time:leap_month = 3;";
        assertClose(
                fields(series("b.nc", leaps, 2, i -> 146_100 + 365 + 65 + 11 * i, 1))
                        .axis(Axis.TIME)
                        .orElseThrow()
                        .values(),
                1e-9,
                402 + 2 / 12.0,
                402 + (2 + 1 / 3.0) / 12);
        assertRefused(
                () -> fields(series("c.nc", units("days since 1-1-1") + "time:month_lengths = 30, 30;", 1, i -> 0, 1)),
                "twelve");
    }

    @Test
    void aPerpetualJulyStaysInJuly() {
        assertClose(
                fields(sample("calendar-none")).axis(Axis.TIME).orElseThrow().values(), 1e-9, 1 + (6 + 14 / 31.0) / 12);
        NodeRun run =
                climate(series("a.nc", units("days since 1-7-15") + "time:calendar = \"none\";", 24, i -> 30 * i, 1));
        assertThat(fields(run).get("tas").layers()).isEqualTo(24);
        assertRefused(() -> derive(run, "variables=jja"), "no values for month 6");
    }
}
