package org.paleofield.nodes.input;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.climate;
import static org.paleofield.nodes.input.Inputs.fields;
import static org.paleofield.nodes.input.Inputs.node;
import static org.paleofield.nodes.input.Inputs.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Peers;

class WriteFilesTest {
    private static final Grid GRID = Grid.regular(41, -3, 2, 2, 3);
    private static final Axis MEMBERS = Axis.labelled("member", List.of("Å", "B c"));
    private static final Fields FIELDS = Fields.of(
                    GRID,
                    Field.of("mat_mean", "°C", new double[] {1, 2, 3, 4, NaN, 6}),
                    Field.of(
                            "mat",
                            "degC",
                            List.of(MEMBERS),
                            IntStream.range(0, 12).asDoubleStream().toArray()),
                    Field.of(
                            "sst",
                            "degC",
                            List.of(Axis.of("time", "year", 1850 + 0.5 / 12, 1850 + 1.5 / 12)),
                            new double[12]))
            .with(Fields.CAVEAT, "Not converged.");

    @TempDir
    Path temp;

    @Test
    void xarrayReadsFields() {
        assertThat(Peers.python(
                                List.of("xarray", "netCDF4"),
                                """
                import sys, xarray
                d = xarray.open_dataset(sys.argv[1])
                print(float(d.mat_mean.sel(lat=43, lon=1)), float(d.mat_mean.sel(lat=43, lon=-1)), d.mat_mean.units,
                      float(d.mat.sel(member='\\u00c5', lat=43, lon=-3)), str(d.time.values[1])[:10], d.lat_bnds.values.tolist(), d.caveat)
                """,
                                written("a.nc").toString())
                        .strip())
                .isEqualTo("6.0 nan degC 3.0 1850-02-16 [[40.0, 42.0], [42.0, 44.0]] Not converged.");
    }

    @Test
    void cdoReadsFields() {
        String file = written("a.nc").toString();
        assertThat(Peers.run("cdo", "-s", "outputtab,nohead,lat,lon,value", "-setmisstoc,-1", "-selname,mat_mean", file)
                        .strip()
                        .replaceAll("\\s+", " "))
                .isEqualTo("41 -3 1 41 -1 2 41 1 3 43 -3 4 43 -1 -1 43 1 6");
        assertThat(Peers.run("cdo", "-s", "showunit", "-selname,mat_mean", file))
                .contains("degC");
        assertThat(Peers.run("cdo", "-s", "showdate", file)).contains("1850-01-16", "1850-02-16");
    }

    @Test
    void gdalReadsFields() {
        String layer = "NETCDF:\"" + written("a.nc") + "\":mat_mean";
        assertThat(Peers.run("gdalinfo", "-mm", layer))
                .contains(
                        "Origin = (-4.000000000000000,44.000000000000000)",
                        "Pixel Size = (2.000000000000000,-2.000000000000000)",
                        "NoData Value=nan",
                        "Unit Type: degC",
                        "Min/Max=1.000,6.000");
        assertThat(Peers.run("gdallocationinfo", "-valonly", "-geoloc", layer, "1", "43")
                        .strip())
                .isEqualTo("6");
    }

    @Test
    void drawsLeadWithChainAndDraw() {
        Layout layout = Layout.of(
                GRID,
                List.of(
                        Quantity.field("mat", "degC"),
                        Quantity.parameter("member", "", "The chosen member"),
                        Quantity.parameter("link", "1", "A matrix", MEMBERS, MEMBERS)));
        List<float[]> rows = new ArrayList<>();
        for (int draw = 0; draw < 20; draw++) {
            float[] row = new float[layout.size()];
            for (int value = 0; value < row.length; value++) {
                row[value] = (float) (100 * draw + value);
            }
            rows.add(row);
        }
        Path file = temp.resolve("draws.nc");
        node("write-netcdf")
                .set("file", file)
                .input(1, Posterior.of("Test", Draws.wrap(layout, 2, rows), Monitor.silent()))
                .run();
        assertThat(Peers.python(List.of("xarray", "netCDF4"), """
                import sys, xarray
                d = xarray.open_dataset(sys.argv[1])
                print(*d.mat.dims, float(d.mat.sel(chain=1, draw=2, lat=43, lon=-1)), float(d.member[0, 3]), float(d.link[1, 0, 1, 0]), d.caveat)
                print(all(v.dims[:2] == ('chain', 'draw') for v in d.data_vars.values()))
                """, file.toString())
                        .lines())
                .containsExactly("chain draw lat lon 1204.0 306.0 1009.0 Not converged.", "True");
    }

    @Test
    void aFileRecordsItsHistoryAndIsTheSameFromAnywhere() throws IOException {
        List<byte[]> results = new ArrayList<>();
        for (String folder : List.of("here", "there")) {
            NodeRun loaded = climate(written(folder + "/a.nc"), "variables=mat");
            Path file = temp.resolve(folder + "/b.nc");
            node("write-netcdf", "title=Test")
                    .set("file", file)
                    .input(0, loaded.traced(0))
                    .run();
            results.add(Files.readAllBytes(file));
            Map<String, String> attributes = fields(file).attributes();
            assertThat(attributes).containsEntry("title", "Test").containsEntry("caveat", "Not converged.");
            assertThat(attributes.get("history")).startsWith("load-climate-fields variables=mat");
            assertThat(attributes.get("input_sha256"))
                    .isEqualTo(loaded.step().checksums().get("a.nc") + "  a.nc");
        }
        assertThat(results.get(0)).isEqualTo(results.get(1));
        assertRefused(
                () -> node("write-netcdf").set("file", temp.resolve("c.nc")).run(), "No input is connected");
    }

    @Test
    void textStaysTextInASpreadsheet() throws IOException {
        List<String> names = List.of("=1+1", "@x", "-2+3", "<script>", "a;=1", "say \"a, b\"");
        Table table = Table.of(Column.ofTexts("site", names), Column.ofNumbers("value", -1, 0.1, NaN, 1e-9, 2, 3));
        Path file = temp.resolve("a.csv");
        node("write-table").set("file", file).input(0, table).run();
        assertThat(Files.readAllLines(file))
                .containsExactly(
                        "site,value",
                        "'=1+1,-1",
                        "'@x,0.1",
                        "'-2+3,",
                        "<script>,1.0E-9",
                        "a;'=1,2",
                        "\"say \"\"a, b\"\"\",3");
        assertThat(table(file)).isEqualTo(table);
    }

    @Test
    void scoreTablesAreAppendedByName() throws IOException {
        Column metric = Column.ofTexts("metric", List.of("crps"));
        Path file = temp.resolve("scores.csv");
        node("write-table")
                .set("file", file)
                .input(0, Table.of(Column.ofTexts("model", List.of("a")), metric, Column.ofNumbers("value", 1)))
                .input(2, Table.of(Column.ofTexts("period", List.of("late")), metric, Column.ofIntegers("value", 2)))
                .run();
        assertThat(Files.readAllLines(file))
                .containsExactly("model,period,metric,value", "a,all,crps,1", "all,late,crps,2");
    }

    private Path written(String name) {
        node("write-netcdf").set("file", temp.resolve(name)).input(0, FIELDS).run();
        return temp.resolve(name);
    }
}
