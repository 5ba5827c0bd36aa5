package org.paleofield.nodes.input;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.assertClose;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.climate;
import static org.paleofield.nodes.input.Inputs.fields;
import static org.paleofield.nodes.input.Inputs.netcdf;
import static org.paleofield.nodes.input.Inputs.node;
import static org.paleofield.nodes.input.Inputs.notes;
import static org.paleofield.nodes.input.Inputs.warnings;
import static org.paleofield.nodes.input.Inputs.write;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Peers;

class LoadClimateFieldsTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "10, 20|-10, 0, 10|lat, lon|1, 2, 3, 4, 5, 6",
                "20, 10|-10, 0, 10|lat, lon|4, 5, 6, 1, 2, 3",
                "10, 20|10, 0, -10|lat, lon|3, 2, 1, 6, 5, 4",
                "10, 20|350, 0, 10|lat, lon|1, 2, 3, 4, 5, 6",
                "10, 20|0, 10, 350|lat, lon|2, 3, 1, 5, 6, 4",
                "10, 20|-10, 0, 10|lon, lat|1, 4, 2, 5, 3, 6"
            })
    void theOrderOfAxesDoesNotMatter(String lats, String lons, String order, String values) {
        Fields fields = fields(file("dimensions: lat = 2; lon = 3; variables: float lat(lat); float lon(lon); float v("
                + order + "); data: lat = " + lats + "; lon = " + lons + "; v = " + values + ";"));
        assertThat(fields.grid()).isEqualTo(Grid.regular(10, -10, 10, 2, 3));
        assertThat(fields.get("v").values()).containsExactly(1, 2, 3, 4, 5, 6);
    }

    @Test
    void regionsMayCrossEitherSeamAndARepeatedColumnIsDropped() {
        Path file = file(
                "dimensions: y = 1; x = 7; variables: float y(y); y:units = \"degrees_north\"; float x(x); x:units = \"degrees_east\"; float v(y, x);"
                        + "data: y = 0; x = 0, 60, 120, 180, 240, 300, 360; v = 0, 1, 2, 3, 4, 5, 0;");
        Fields atlantic = fields(file, "west=-70", "east=70");
        assertThat(atlantic.grid().longitudes()).containsExactly(-60, 0, 60);
        assertThat(atlantic.get("v").values()).containsExactly(5, 0, 1);
        assertThat(fields(file, "west=110", "east=-105").get("v").values()).containsExactly(2, 3, 4);
        assertThat(fields(file).grid().locate(0, -105)).hasValue(4);
        assertRefused(() -> fields(file, "south=40"), "No cell lies in the region", "1 x 6 cells");
    }

    @Test
    void packedShortsFillValuesAndASingleDepthAreDecoded() {
        NodeRun run = climate(file("""
                dimensions: depth = 1; lat = 1; lon = 3;
                variables: float depth(depth); float lat(lat); float lon(lon);
                  short sst(depth, lat, lon); sst:scale_factor = 0.01f; sst:add_offset = 273.15f; sst:_FillValue = -32768s; sst:units = "K";
                  byte ice(lat, lon); ice:_Unsigned = "true"; ice:missing_value = -1b;
                  float pr(lat, lon); pr:units = "kg m-2 s-1";
                  float spread(lat, lon); spread:units = "K"; spread:missing_value = -99.9; spread:valid_max = 50.f;
                data: depth = 5; lat = 0; lon = 0, 1, 2; sst = 1250, _, -150; ice = -56, -1, 3; pr = 1e-5, _, -9999; spread = 1.5, -99.9, 51;
                """));
        assertThat(fields(run).get("sst").axes()).isEmpty();
        assertThat(fields(run).get("sst").unit()).isEqualTo("degC");
        assertClose(fields(run).get("sst").values(), 1e-9, 12.5, NaN, -1.5);
        assertClose(fields(run).get("ice").values(), 0, 200, NaN, 3);
        assertClose(fields(run).get("pr").values(), 1e-4, 315.576, NaN, NaN);
        assertClose(fields(run).get("spread").values(), 0, 1.5, NaN, NaN);
        assertThat(notes(run))
                .contains(
                        "'depth' has one position",
                        "'sst' was converted from K to degC.",
                        "'spread' was converted from K to degC, as differences");
        assertThat(warnings(run)).contains("2 values of 'pr' were taken as missing");
    }

    /** Each expected step is 12 * year + month, as a person reads the date. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "days since 1850-01-01|360_day|36015, 36045|1950|1",
                "days since 1850-1-1 00:00:00|noleap|36545, 36574|1950|2",
                "months since 0001-01-15|360_day|12000, 12001|1001|1",
                "months since 1900-01-01|standard|11, 12|1900|12",
                "days since 0000-01-01|365_day|15, 45|0|1",
                "days since 0000-03-01|proleptic_gregorian|-400, -370|-1|1",
                "hours since 1-1-1 00:00:0.0|standard|17067072, 17067816|1948|1",
                "days since 2000-01-01T00:00:00Z|all_leap|366, 397|2001|1",
                "day as %Y%m%d.%f|standard|19991216.5, 20000116.5|1999|12"
            })
    void monthsAreDatedInEveryCalendar(String unit, String calendar, String times, int year, int month) {
        Axis time = fields(series("a.nc", unit, calendar, times, "1, 2"))
                .axis(Axis.TIME)
                .orElseThrow();
        assertClose(time.values(), 1e-9, year + (month - 0.5) / 12, year + (month + 0.5) / 12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ka BP|21, 6.1",
                "ka BP|-21, -6.1",
                "years BP|21000, 6100",
                "yr b2k|21050, 6150",
                "years since 1950-01-01|-21000, -6100"
            })
    void agesAreYearsBp(String unit, String times) {
        Path file = series("a.nc", unit, "standard", times, "1, 2");
        assertThat(fields(file).axis(Axis.AGE)).contains(Axis.ages(21000, 6100));
        assertThat(fields(file, "period_from=7000", "period_to=5000").get("tas").values())
                .containsExactly(2);
        assertRefused(() -> fields(file, "period_to=100"), "6100 to 21000 years BP");
    }

    @Test
    void aMeanStampedAtItsEndIsDatedByItsBounds() {
        Fields fields = fields(file("""
                dimensions: time = 2; lat = 1; lon = 1; b = 2;
                variables: double time(time); time:units = "days since 0100-01-01"; time:calendar = "noleap"; time:bounds = "tb";
                  double tb(time, b); float lat(lat); float lon(lon); float tas(time, lat, lon);
                data: time = 31, 59; tb = 0, 31, 31, 59; lat = 0; lon = 0; tas = 1, 2;
                """));
        assertClose(fields.axis(Axis.TIME).orElseThrow().values(), 1e-9, 100 + 0.5 / 12, 100 + 1.5 / 12);
    }

    @Test
    void timesThatCannotBeDatedAreRefused() {
        assertRefused(() -> fields(series("a.nc", "steps", "standard", "1, 2", "1, 2")), "'steps'", "units attribute");
        assertRefused(
                () -> fields(series("a.nc", "days since 2000-01-01", "126 ka", "1, 2", "1, 2")), "calendar '126 ka'");
        assertRefused(
                () -> fields(series("a.nc", "year", "", "1990, 1991", "1, 2"), "period_from=2000"),
                "the years 1990 to 1991");
    }

    @Test
    void aFolderBecomesMembersWhosePiecesAreJoined() {
        series("f/tas_Amon_A_lgm_r1i1p1_0001-0002.nc", "days since 0001-01-01", "360_day", "180, 540", "1, 2");
        series("f/tas_Amon_A_lgm_r1i1p1_0003-0004.nc", "days since 0003-01-01", "360_day", "180, 540", "3, 4");
        series("f/tas_Amon_B_lgm_r1i1p1_0900-0901.nc", "days since 0900-01-01", "noleap", "182, 547", "5, 6");
        NodeRun run = climate(temp.resolve("f"));
        Field tas = fields(run).get("tas");
        assertThat(tas.axes())
                .containsExactly(Axis.labelled("member", List.of("A", "B")), Axis.of("time", "year", 1, 2, 3, 4));
        assertThat(tas.values()).containsExactly(1, 2, 3, 4, 5, 6, NaN, NaN);
        assertThat(warnings(run)).contains("2 of the 8 maps", "member B");
        assertThat(fields(node("derive-climate-variables", "variables=mat")
                                .input(0, fields(run))
                                .run())
                        .get("mat")
                        .values())
                .containsExactly(2.5, 5.5);

        assertThat(fields(temp.resolve("f"), "exclude_members=a").get("tas").values())
                .containsExactly(5, 6);
        assertThat(fields(temp.resolve("f"), "pattern=*_A_*", "period_from=2", "period_to=3")
                        .get("tas")
                        .values())
                .containsExactly(2, 3);
        assertThat(fields(temp.resolve("f"), "combination=series")
                        .axis("time")
                        .orElseThrow()
                        .values())
                .containsExactly(1, 2, 3, 4, 900, 901);
        assertThat(fields(temp.resolve("f"), "combination=members")
                        .axis("member")
                        .orElseThrow()
                        .size())
                .isEqualTo(3);
        assertRefused(() -> fields(temp.resolve("f"), "members=C"), "no member 'C'", "A, B");
        series("f/tas_Amon_A_lgm_r1i1p1_0004-0005.nc", "days since 0004-01-01", "360_day", "180, 540", "4, 5");
        assertRefused(() -> fields(temp.resolve("f")), "0004-0005", "0003-0004", "overlap");
    }

    @Test
    void longTermMeansStampedOnDifferentDaysShareOneStep() {
        series("m/A.nc", "days since 0001-01-01", "noleap", "18250", "1");
        series("m/B.nc", "days since 2100-01-01", "standard", "200", "2");
        assertThat(fields(temp.resolve("m")).get("tas").values()).containsExactly(1, 2);
    }

    @Test
    void membersOnDifferentGridsAreNamedAndMendedByACellSize() {
        String cdl =
                "dimensions: lat = 2; lon = 2; variables: float lat(lat); float lon(lon); float v(lat, lon); data: lat = 0, %d; lon = 0, %<d; v = 0, %<d, 0, %<d;";
        netcdf(temp.resolve("g/model_one_lgm.nc"), "nc3", cdl.formatted(4));
        netcdf(temp.resolve("g/model_two_lgm.nc"), "nc4", cdl.formatted(8));
        assertRefused(() -> fields(temp.resolve("g")), "model_one_lgm.nc", "model_two_lgm.nc", "cell_size");
        Field v = fields(temp.resolve("g"), "south=0", "north=2", "west=0", "east=4", "cell_size=2")
                .get("v");
        assertThat(v.axes().get(0).labels()).containsExactly("one", "two");
        assertClose(v.values(), 1e-12, 1, 3, 1, 3);
    }

    @Test
    void membersAndVariablesOfOneFileCanBeLeftOut() {
        Path file = netcdf(temp.resolve("a.nc"), "nc4", """
                dimensions: model = 3; lat = 1; lon = 2;
                variables: string model(model); float lat(lat); float lon(lon); float t(model, lat, lon); t:units = "anomalies from PI"; float p(model, lat, lon);
                data: model = "A", "Ü", "C"; lat = 0; lon = 0, 1; t = 1, _, 3, 4, _, _; p = 7, 0, 8, 9, 0, 0;
                """);
        assertThat(warnings(climate(file))).contains("'t' has no values for member C");
        Fields some = fields(file, "exclude_members=C", "exclude_variables=p", "rename=t=mat", "units=t=degC");
        assertThat(some.names()).containsExactly("mat");
        assertThat(some.get("mat").axes().get(0).labels()).containsExactly("A", "Ü");
        assertThat(some.get("mat").isAnomaly()).isTrue();
        assertThat(some.get("mat").unit()).isEqualTo("degC");
        assertThat(fields(file, "variables=p", "members=A", "mask_variable=t")
                        .get("p")
                        .values())
                .containsExactly(7, NaN);
        assertRefused(() -> fields(file, "variables=tas"), "a.nc", "no variable 'tas'");
    }

    @Test
    void filesWithoutAUsableGridAreRefused() {
        assertRefused(
                () -> fields(
                        file(
                                "dimensions: y = 1; x = 1; variables: float y(y); y:standard_name = \"grid_latitude\"; float x(x); float v(y, x); data: y = 0; x = 0; v = 1;")),
                "No variable lies on a grid");
        assertRefused(() -> fields(write(temp.resolve("b.nc"), "<html>Not found</html>")), "not a NetCDF file");
        assertRefused(() -> fields(netcdf(temp.resolve("c.nc"), "nc5", "variables: int a;")), "CDF-5", "nccopy");
    }

    @Test
    void theNewestHdf5LayoutIsReadWithItsUnwrittenChunksMissing() {
        Path file = temp.resolve("new.nc");
        Peers.python(List.of("h5netcdf"), """
                import sys, h5netcdf, h5py, numpy as np
                with h5netcdf.File(sys.argv[1], 'w', libver='latest') as f:
                    f.dimensions = {'member': 2, 'lat': 2, 'lon': 3}
                    f.create_variable('member', ('member',), h5py.string_dtype())[:] = np.array(['a', 'b'], dtype=object)
                    f.create_variable('lat', ('lat',), 'f4')[:] = [1, 0]
                    f.create_variable('lon', ('lon',), 'f4')[:] = [0, 1, 2]
                    v = f.create_variable('v', ('member', 'lat', 'lon'), 'i2', chunks=(1, 1, 2), compression='gzip', fillvalue=-1)
                    v.attrs['scale_factor'] = 0.5
                    v[1] = [[0, -1, 4], [6, 8, 10]]
                """, file.toString());
        assertThat(fields(file).axis("member").orElseThrow().labels()).containsExactly("a", "b");
        assertThat(fields(file).get("v").values()).containsExactly(NaN, NaN, NaN, NaN, NaN, NaN, 3, 4, 5, 0, NaN, 2);
        assertThat(fields(file, "west=1", "east=2", "members=b").get("v").values())
                .containsExactly(4, 5, NaN, 2);
    }

    /** The file has 26 billion values, nearly all unwritten so that it is small on disk. */
    @Test
    void aFileLargerThanAnyHeapIsRefusedWholeAndReadInPart() {
        Path file = temp.resolve("huge.nc");
        Peers.python(List.of("netCDF4"), """
                import sys, netCDF4, numpy as np
                with netCDF4.Dataset(sys.argv[1], 'w') as f:
                    for name, values in ('time', np.arange(100000)), ('lat', np.arange(360) / 2 - 89.75), ('lon', np.arange(720) / 2):
                        f.createDimension(name, len(values))
                        f.createVariable(name, 'f8', (name,))[:] = values
                    f['time'].units = 'years BP'
                    f.createVariable('v', 'f4', ('time', 'lat', 'lon'), chunksizes=(1, 60, 60), fill_value=1e20)[6000, 280, 20:22] = [7, 8]
                """, file.toString());
        assertRefused(() -> fields(file), "GB", "the region, the period");
        Fields part =
                fields(file, "period_from=6000", "period_to=6001", "south=50", "north=50.5", "west=10", "east=10.5");
        assertThat(part.get("v").values()).containsExactly(7, 8, NaN, NaN);
    }

    private Path file(String cdl) {
        return netcdf(temp.resolve("a.nc"), "nc3", cdl);
    }

    private Path series(String name, String unit, String calendar, String times, String values) {
        return netcdf(temp.resolve(name), "nc3", """
                dimensions: time = UNLIMITED; lat = 1; lon = 1;
                variables: double time(time); time:units = "%s"; time:calendar = "%s"; float lat(lat); float lon(lon);
                  float tas(time, lat, lon); tas:units = "degC";
                data: time = %s; lat = 0; lon = 0; tas = %s;
                """.formatted(unit, calendar, times, values));
    }
}
