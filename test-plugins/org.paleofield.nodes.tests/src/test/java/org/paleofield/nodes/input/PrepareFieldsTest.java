package org.paleofield.nodes.input;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.paleofield.nodes.input.Inputs.assertClose;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.fields;
import static org.paleofield.nodes.input.Inputs.node;
import static org.paleofield.nodes.input.Inputs.table;
import static org.paleofield.nodes.input.Inputs.warnings;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.NodeRun;

class PrepareFieldsTest {
    private static final Grid CELL = Grid.regular(50, 10, 2, 1, 1);
    private static final Axis MONTHS =
            Axis.of("month", "", IntStream.rangeClosed(1, 12).asDoubleStream().toArray());
    private static final Axis MEMBERS = Axis.labelled("member", List.of("A", "B", "C"));
    private static final double[] CYCLE = {-4, -2, 2, 6, 11, 15, 18, 17, 12, 7, 2, -3};

    @Test
    void climatologiesGiveTheirClosedForms() {
        double[] rain = new double[12];
        rain[1] = 2;
        Fields fields = Fields.of(
                CELL,
                Field.of(
                        "tmp",
                        "K",
                        List.of(MONTHS),
                        Arrays.stream(CYCLE).map(t -> t + 273.15).toArray()),
                Field.of("pre", "mm/day", List.of(MONTHS), rain));
        Fields made = derive(fields, "variables=mtwa, mtco, mat, map, gdd5, gdd0");
        double mat = (31 * (-4 + 2 + 11 + 18 + 17 + 7 - 3) + 30 * (6 + 15 + 12 + 2) - 2 * 28.25) / 365.25;
        double gdd5 = 31 * (6 + 13 + 12 + 2) + 30 * (1 + 10 + 7);
        double gdd0 = 31 * (2 + 11 + 18 + 17 + 7) + 30 * (6 + 15 + 12 + 2);
        assertClose(
                made.variables().stream()
                        .mapToDouble(field -> field.value(0, 0))
                        .toArray(),
                1e-9,
                18,
                -4,
                mat,
                56.5,
                gdd5,
                gdd0);
        assertThat(made.variables())
                .extracting(Field::unit)
                .containsExactly("degC", "degC", "degC", "mm year-1", "degC day", "degC day");
        assertClose(
                derive(fields, "variables=djf").get("tmp_djf").values(),
                1e-9,
                273.15 - (3 * 31 + 4 * 31 + 2 * 28.25) / 90.25);
        assertClose(
                derive(Fields.of(CELL, Field.of("pr", "mm/month", List.of(MONTHS), rain)), "variables=map")
                        .get("map")
                        .values(),
                1e-12,
                2);
    }

    /** One winter is coldest in December and the next in February, which the mean cycle hides. */
    @Test
    void extremesOfHydrologicalYearsDifferFromThoseOfTheClimatology() {
        double[] values = IntStream.range(0, 36).mapToDouble(m -> CYCLE[m % 12]).toArray();
        values[11] = -9;
        values[25] = -8;
        Fields series = monthly(2000, values);
        assertClose(derive(series).get("mtco").values(), 1e-12, -5);
        assertClose(derive(series, "extremes=hydrological-year").get("mtco").values(), 1e-12, -8.5);
        Field yearly =
                derive(series, "extremes=hydrological-year", "each_year=true").get("mtco");
        assertThat(yearly.axes().get(0).values()).containsExactly(2000, 2001, 2002);
        assertClose(yearly.values(), 0, NaN, -9, -8);
        assertClose(
                derive(series, "variables=monthly").get("tas").values(),
                1e-12,
                -4,
                -4,
                2,
                6,
                11,
                15,
                18,
                17,
                12,
                7,
                2,
                -5);
    }

    @Test
    void yearsFromMayToAprilAreNamedByTheirMay() {
        Fields steps = monthly(
                1990,
                IntStream.range(0, 36)
                        .mapToDouble(m -> Math.floorDiv(m - 4, 12))
                        .toArray());
        Field years = derive(steps, "variables=annual", "each_year=true", "year_start=5", "rename=tas_ann=sst")
                .get("sst");
        assertThat(years.axes()).containsExactly(Axis.of("time", "year", 1990, 1991));
        assertClose(years.values(), 1e-12, 0, 1);
    }

    @Test
    void whatCannotBeDerivedIsRefused() {
        Field cycle = Field.of("tas", "degC", List.of(MONTHS), CYCLE);
        assertRefused(() -> derive(monthly(2000, 1, 2, 3)), "no values for month 4");
        assertRefused(() -> derive(Fields.of(CELL, cycle), "extremes=hydrological-year"), "is a climatology");
        assertRefused(
                () -> derive(Fields.of(CELL, cycle.with(Field.ANOMALY, "true"))), "anomalies", "Compute Anomalies");
        assertRefused(() -> derive(Fields.of(CELL, cycle), "variables=map"), "precipitation");
        assertRefused(() -> derive(Fields.of(CELL, cycle.withUnit("")), "variables=gdd5"), "states no unit");
        assertRefused(() -> derive(Fields.of(CELL, cycle, cycle.named("sst"))), "Each of tas, sst");
        assertRefused(() -> derive(Fields.of(CELL, cycle.slice("month", 0))), "monthly values");
    }

    @Test
    void anomaliesPairMembersByNameAndConvertEitherWay() {
        Axis reversed = MEMBERS.select(2, 1, 0);
        Fields past = Fields.of(
                CELL,
                Field.of("tas", "degC", List.of(MEMBERS), new double[] {1, 2, 3}),
                Field.of("pr", "mm/yr", List.of(MEMBERS), new double[] {730.5, 100, 50}));
        Fields control = Fields.of(
                CELL,
                Field.of("tas", "K", List.of(reversed), new double[] {283.15, 278.15, 273.15}),
                Field.of("pr", "mm/day", List.of(reversed), new double[] {0, 1, 1}));
        NodeRun change = node("compute-anomalies", "ratio_variables=pr")
                .input(0, past)
                .input(1, control)
                .run();
        assertClose(fields(change).get("tas").values(), 1e-9, 1, -3, -7);
        assertClose(fields(change).get("pr").values(), 1e-9, 2, 100 / 365.25, NaN);
        assertThat(fields(change).get("tas").isAnomaly()).isTrue();
        assertThat(warnings(change)).contains("1 cell of 'pr'", "not positive");

        Fields back = anomalies(fields(change), control, "operation=add");
        assertClose(back.get("tas").values(), 1e-9, 274.15, 275.15, 276.15);
        assertClose(back.get("pr").values(), 1e-9, 2, 100 / 365.25, NaN);
        assertThat(back.get("tas").isAnomaly()).isFalse();

        assertRefused(() -> anomalies(fields(change), control), "anomalies already");
        assertRefused(() -> anomalies(control, fields(change), "operation=add"), "anomalies itself");
        assertRefused(() -> anomalies(past, control, "operation=ratio"), "no meaning");
        assertRefused(() -> anomalies(past, control.map(field -> field.select("member", 0, 1))), "no member A");
        assertRefused(
                () -> anomalies(past, Fields.of(Grid.regular(0, 0, 2, 1, 1), control.variables())), "Regrid Fields");
    }

    @Test
    void aSeriesIsComparedWithItsOwnBaselineMonthByMonth() {
        Fields warming = monthly(
                2000,
                IntStream.range(0, 36)
                        .mapToDouble(m -> CYCLE[m % 12] + Math.floorDiv(m, 12))
                        .toArray());
        Field anomaly = fields(node("compute-anomalies", "baseline_to=2001")
                        .input(0, warming)
                        .run())
                .get("tas");
        assertClose(
                anomaly.values(),
                1e-12,
                IntStream.range(0, 36)
                        .mapToDouble(m -> Math.floorDiv(m, 12) - 0.5)
                        .toArray());
        assertRefused(
                () -> node("compute-anomalies", "baseline_from=2010")
                        .input(0, warming)
                        .run(),
                "2000 to 2002");
    }

    @Test
    void regridFieldsMendsWhatAnEnsembleIsRefusedFor() {
        Grid grid = Grid.regular(50, 10, 2, 1, 4);
        Fields gappy = Fields.of(
                grid, Field.of("mat", "degC", List.of(MEMBERS), new double[] {1, 5, 1, 2, 2, 5, NaN, 1, 4, 5, 3, 7}));
        assertRefused(() -> node("build-shrinkage-covariance").input(0, gappy).run(), "Regrid Fields");
        NodeRun mended = node("regrid-fields").input(0, gappy).run();
        assertThat(fields(mended).get("mat").values()).containsExactly(1, NaN, NaN, 2, 2, NaN, NaN, 1, 4, NaN, NaN, 7);
        assertThat(warnings(mended))
                .contains(
                        "1 cell of 'mat' that some members lack (most of all B)",
                        "1 cell of 'mat' in which the members do not differ");
        assertThat(node("build-shrinkage-covariance")
                        .input(0, fields(mended))
                        .run()
                        .step()
                        .converged())
                .isTrue();

        assertThat(fields(node("regrid-fields", "mask=none", "mask_no_spread=false")
                        .input(0, gappy)
                        .run()))
                .isEqualTo(gappy);
        Fields land = Fields.of(grid, Field.of("land", "", new double[] {NaN, 1, 1, 1}));
        assertThat(fields(node("regrid-fields", "mask_like_grid=true")
                                .input(0, gappy)
                                .input(1, land)
                                .run())
                        .get("mat")
                        .layer(0))
                .containsExactly(NaN, NaN, NaN, 2);
    }

    @Test
    void conservativeRegriddingKeepsTheGlobalMeanAcrossTheDateLine() {
        Grid source = Grid.regular(-85, 3, 10, 18, 36);
        Field field = Field.of("v", "", new Random(1).doubles(source.cells()).toArray());
        Fields coarse = fields(node("regrid-fields", "method=conservative", "cell_size=22.5")
                .input(0, Fields.of(source, field))
                .run());
        assertThat(coarse.grid().cells()).isEqualTo(8 * 16);
        assertThat(integral(coarse.grid(), coarse.get("v")) / integral(source, field))
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void bilinearRegriddingIsExactForAPlaneAndNeverExtrapolates() {
        Grid source = Grid.regular(0, 170, 4, 3, 6);
        Fields plane = Fields.of(
                source,
                Field.of(
                        "v",
                        "",
                        IntStream.range(0, source.cells())
                                .mapToDouble(c -> 2 * source.lat(c) + source.lon(c))
                                .toArray()));
        Fields pacific = fields(node("regrid-fields", "south=2", "north=8", "west=176", "east=-160", "cell_size=6")
                .input(0, plane)
                .run());
        assertClose(pacific.get("v").values(), 1e-9, 189, 195, 200, NaN);
        assertRefused(
                () -> node("regrid-fields", "west=0", "east=20", "cell_size=2")
                        .input(0, plane)
                        .run(),
                "The data cover",
                "168 to 192");
    }

    @Test
    void fieldsBecomeRowsWithAVariableRepeatedAlongTheAxisItLacks() {
        Fields fields = Fields.of(
                Grid.regular(50, 10, 2, 1, 2),
                Field.of("mat", "degC", List.of(Axis.ages(6000, 0)), new double[] {1, NaN, 3, NaN}),
                Field.of("height", "m", new double[] {9, NaN}));
        Table table = table(node("fields-to-table").input(0, fields).run());
        assertThat(table.spec().names()).containsExactly("age_bp", "lat", "lon", "mat", "height");
        assertThat(table.columns().stream()
                        .flatMapToDouble(column -> Arrays.stream(column.numbers()))
                        .toArray())
                .containsExactly(6000, 0, 50, 50, 10, 10, 1, 3, 9, 9);
        assertThat(table(node("fields-to-table", "keep_masked=true")
                                .input(0, fields)
                                .run())
                        .rowCount())
                .isEqualTo(4);
    }

    private static double integral(Grid grid, Field field) {
        return IntStream.range(0, grid.cells())
                .mapToDouble(cell -> grid.area(cell) * field.value(0, cell))
                .sum();
    }

    private static Fields monthly(int year, double... values) {
        Axis time = Axis.of(
                "time",
                "year",
                IntStream.range(0, values.length)
                        .mapToDouble(m -> year + (m + 0.5) / 12)
                        .toArray());
        return Fields.of(CELL, Field.of("tas", "degC", List.of(time), values));
    }

    private static Fields derive(Fields fields, String... settings) {
        return fields(
                node("derive-climate-variables", settings).input(0, fields).run());
    }

    private static Fields anomalies(Fields fields, Fields reference, String... settings) {
        return fields(node("compute-anomalies", settings)
                .input(0, fields)
                .input(1, reference)
                .run());
    }
}
