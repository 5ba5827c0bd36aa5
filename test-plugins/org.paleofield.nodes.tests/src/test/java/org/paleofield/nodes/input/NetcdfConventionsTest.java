package org.paleofield.nodes.input;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.paleofield.nodes.input.Inputs.assertClose;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.climate;
import static org.paleofield.nodes.input.Inputs.fields;
import static org.paleofield.nodes.input.Inputs.netcdf;
import static org.paleofield.nodes.input.Inputs.warnings;
import static org.paleofield.nodes.input.NetcdfSamples.derive;
import static org.paleofield.nodes.input.NetcdfSamples.sample;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.io.netcdf.NetcdfWriter;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Peers;

/** Units, names, signs and valid ranges; what is unsupported or too large; and what is written. */
class NetcdfConventionsTest {
    @TempDir
    Path temp;

    private Path map(String variables, String data) {
        return netcdf(
                temp.resolve("a.nc"),
                "nc4",
                "dimensions: lat = 1; lon = 3; model = 2; variables: float lat(lat); float lon(lon); " + variables
                        + " data: lat = 10; " + (data.contains("lon =") ? "" : "lon = 0, 1, 2; ") + data);
    }

    @Test
    void precipitationInMetresASecondGivesMillimetresAYear() {
        assertThat(derive(climate(sample("metres-per-second")), "variables=map").values()[0])
                .isBetween(946.72, 946.73);
        assertThat(derive(climate(sample("metres-per-second"), "convert_units=false"), "variables=map")
                        .values()[0])
                .isBetween(946.72, 946.73);
    }

    @ParameterizedTest
    @CsvSource({
        "PRECC, m s-1, mm year-1, 31557600000",
        "tp, m of water equivalent per day, mm year-1, 365250",
        "precip, cm/yr, mm year-1, 10",
        "rainfall, mm hr**-1, mm year-1, 8766",
        "pr, kg/m^2/hour, mm year-1, 8766",
        "precip, inches/month, mm month-1, 25.4",
        "precip, mm/month, mm month-1, 1",
        "precip, m/fortnight, m/fortnight, 1",
        "U, m/s, m/s, 1",
        "pressure_velocity, m s-1, m s-1, 1"
    })
    void onlyRatesOfWaterAreConverted(String name, String stated, String unit, double value) {
        Field field = fields(
                        map("float %s(lat, lon); %<s:units = \"%s\";".formatted(name, stated), name + " = 1, 1, 1;"))
                .get(name);
        assertThat(field.unit()).isEqualTo(unit);
        assertClose(field.values(), 1e-12 * value, value, value, value);
    }

    @Test
    void membersAreNamedByTheirNamesAndNotByTheFirstText() {
        assertThat(fields(sample("member-names"))
                        .axis(Axis.MEMBER)
                        .orElseThrow()
                        .labels())
                .containsExactly("ModelA", "ModelB");
        Path file = map(
                "string uuid(model); string institution(model); string source_id(model); float v(model, lat, lon);"
                        + " v:coordinates = \"uuid institution source_id\";",
                "uuid = \"1\", \"2\"; institution = \"X\", \"X\"; source_id = \"A\", \"B\"; v = 1, 2, 3, 4, 5, 6;");
        assertThat(fields(file).axis(Axis.MEMBER).orElseThrow().labels()).containsExactly("A", "B");
    }

    @Test
    void westAndSouthAreNegative() {
        assertThat(fields(sample("degrees-west")).grid().longitudes()).containsExactly(-14, -12, -10, -8, -6);
        String variables = "lat:units = \"degrees_S\"; lon:units = \"degreesW\"; float v(lat, lon);";
        Fields fields = fields(map(variables, "lon = 70, 71, 72; v = 70, 71, 72;"));
        assertThat(fields.grid()).isEqualTo(Grid.regular(-10, -72, 1, 1, 3));
        assertThat(fields.get("v").values()).containsExactly(72, 71, 70);
        NodeRun signed = climate(map(variables, "lon = -72, -71, -70; v = 72, 71, 70;"));
        assertThat(fields(signed).grid()).isEqualTo(fields.grid());
        assertThat(warnings(signed)).contains("has negative values");
    }

    @Test
    void valuesOutsideAPackedRangeAreMissing() {
        assertClose(fields(sample("packed-valid-range")).get("tas").values(), 1e-9, 10, NaN, NaN, 12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "v:valid_min = -100s; v:valid_max = 100s;",
                "v:valid_range = 250.f, 350.f;",
                "v:valid_range = -100, 100;"
            })
    void aRangeInAnotherTypeMayBeUnpacked(String range) {
        Path file =
                map("short v(lat, lon); v:scale_factor = 0.5f; v:add_offset = 300.f;" + range, "v = -100, 100, 2000;");
        assertClose(fields(file).get("v").values(), 0, 250, 350, NaN);
    }

    /** hdf5-2.nc was rewritten by h5repack --latest, of HDF5 2.2. */
    @ParameterizedTest
    @CsvSource({
        "bzip2, 'bzip2, which is unsupported', nccopy",
        "zstd, 'Zstandard, which is unsupported', nccopy",
        "szip, 'szip, which is unsupported', nccopy",
        "hdf5-2, 'HDF5 1.12 or 2, which are unsupported', nccopy",
        "nanoseconds, missing dates (NaT), cftime"
    })
    void aSoundFileThatCannotBeReadIsNotCalledDamaged(String name, String cause, String remedy) {
        assertThatThrownBy(() -> fields(sample(name)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name + ".nc", cause, remedy)
                .hasMessageNotContaining("damaged");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void lzfIsReadAnUnsupportedVariableCanBeLeftOutAndTheFileIsNeverMapped() throws IOException {
        Path file = temp.resolve("filters.nc");
        Peers.python(List.of("h5netcdf"), """
                import sys, h5netcdf, numpy as np
                with h5netcdf.File(sys.argv[1], 'w', invalid_netcdf=True) as f:
                    f.dimensions = {'lat': 20, 'lon': 20}
                    for name in 'lat', 'lon':
                        f.create_variable(name, (name,), 'f4')[:] = np.arange(20)
                    f.create_variable('v', ('lat', 'lon'), 'f4', compression='lzf')[:] = np.full((20, 20), 7)
                    f.create_variable('w', ('lat', 'lon'), 'f4', scaleoffset=2)[:] = np.full((20, 20), 8)
                """, file.toString());
        assertThat(fields(file, "variables=v").get("v").values()).hasSize(400).containsOnly(7);
        assertThat(Path.of("/proc/self/maps")).content().doesNotContain("filters.nc");
        assertRefused(() -> fields(file), "scale-offset, which is unsupported");
    }

    /** The values are unwritten, so that the files are small. */
    @ParameterizedTest
    @CsvSource({
        "50000, convert_units=true, 20 GB, cdo sellonlatbox",
        "45000, convert_units=true, GB, Reduce the region",
        "45000, cell_size=5, GB, coarsen the file"
    })
    void aHugeGridIsRefusedFromItsHeader(int side, String setting, String estimate, String advice) {
        String steps = IntStream.range(0, side).mapToObj(i -> i + "e-3").collect(Collectors.joining(","));
        Path file = netcdf(temp.resolve("huge.nc"), "nc4", """
                dimensions: lat = %d; lon = %<d; variables: double lat(lat); double lon(lon);
                float v(lat, lon); v:_ChunkSizes = 500, 500; data: lat = %s; lon = %<s;
                """.formatted(side, steps));
        assertRefused(() -> fields(file, setting), estimate, advice);
    }

    @Test
    void agesAreWrittenInAUnitOfCfAndAreNoDatesToCdoOrXarray() throws IOException {
        Path file = temp.resolve("ages.nc");
        List<Axis> ages = List.of(Axis.ages(21000, 6000));
        NetcdfWriter.write(
                new Fields(
                        Grid.regular(0, 0, 1, 1, 1),
                        List.of(
                                Field.of("v", "degC", ages, new double[] {1, 2}),
                                Field.of("onset", "years BP", List.of(), new double[] {11700})),
                        Map.of()),
                file);
        assertThat(Peers.run("ncdump", "-h", file.toString())).contains("age:units = \"yr\"", "onset:units = \"yr\"");
        assertThat(Peers.run("cdo", "-s", "showlevel", "-selname,v", file.toString())
                        .strip())
                .isEqualTo("21000 6000");
        assertThat(Peers.run("cdo", "-s", "infon", file.toString())).doesNotContain("21000-");
        assertThat(Peers.python(
                        List.of("xarray", "netCDF4"),
                        "import sys, xarray; d = xarray.open_dataset(sys.argv[1]); print(d.age.values.tolist(), d.v.sel(age=6000).item())",
                        file.toString()))
                .isEqualTo("[21000.0, 6000.0] 2.0\n");
        assertThat(fields(file).get("v").axes()).isEqualTo(ages);
        assertThat(fields(file).get("onset").unit()).isEqualTo("years BP");
    }

    @Test
    void aFluxThatBecomesADepthGetsTheStandardNameOfOne() {
        Path file = map(
                "float pr(lat, lon); pr:units = \"kg m-2 s-1\"; pr:standard_name = \"precipitation_flux\";",
                "pr = 0, 0, 0;");
        assertThat(fields(file).get("pr").attributes()).containsEntry("standard_name", "lwe_precipitation_rate");
    }
}
