package org.paleofield.nodes.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Years;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Folders;
import org.paleofield.testing.Peers;

/** Years of the common era, from the readers to the results. */
class YearsTest {
    private static final Axis YEARS = Axis.years(1, 1000, 1582, 2011);

    @TempDir
    Path folder;

    @Test
    void writtenYearsAreReadByCdoAndXarrayAndBack() {
        Path file = folder.resolve("maps.nc");
        NodeRun.of("write-netcdf")
                .input(
                        0,
                        NodeRun.of("summarize-posterior")
                                .input(0, posterior(YEARS))
                                .run()
                                .output(0, Fields.class))
                .set("file", file)
                .run();
        assertThat(NetcdfReader.read(file, FieldOptions.ALL, Monitor.silent()).axis(Axis.TIME))
                .contains(YEARS);
        assertThat(Peers.run("cdo", "-s", "showyear", file.toString()).strip().split("\\s+", -1))
                .containsExactly("1", "1000", "1582", "2011");
        assertThat(Peers.python(List.of("xarray", "netCDF4"), """
                import sys, xarray
                d = xarray.open_dataset(sys.argv[1])
                print(*d.time.dt.year.values, float(d.tas_mean.sel(time='1582').mean()))
                """, file.toString())
                        .strip())
                .isEqualTo("1 1000 1582 2011 5.5");
    }

    @Test
    void aRegionalSeriesKeepsItsDatesThroughAFile() {
        assertThat(Years.find(series(YEARS)).orElseThrow().numbers()).containsExactly(YEARS.values());
        assertThat(series(YEARS).column("age_bp").numbers()).containsExactly(1949, 950, 368, -61);
        for (Axis axis : List.of(YEARS, Axis.ages(1949, 950, 368, -61))) {
            Path file = folder.resolve(axis.name() + ".csv");
            NodeRun.of("write-table").input(0, series(axis)).set("file", file).run();
            assertThat(Years.find(load(file)).orElseThrow().numbers()).containsExactly(YEARS.values());
        }
    }

    @Test
    void loadedRecordsCanBeDrawnOverASeriesInYears() throws IOException {
        Table records = load(Files.writeString(folder.resolve("r.csv"), "site,year_ce,value\na,1000,3\na,1850.5,4\n"));
        assertThat(Years.find(records).orElseThrow().numbers()).containsExactly(1000, 1850.5);
        assertThat(NodeRun.of("plot-series")
                        .input(0, series(YEARS))
                        .input(1, records)
                        .set("dpi", 72)
                        .run()
                        .step()
                        .warnings())
                .isEmpty();
    }

    @Test
    void monthsAreNamed() {
        Axis axis = Axis.years(1850, 1850 + 6.5 / 12, -1 + 11.5 / 12, 1850.25);
        assertThat(IntStream.range(0, 4).mapToObj(axis::date))
                .containsExactly("1850", "July 1850", "December -1", "1850.25");
    }

    @Test
    void theRealCaseLoadsWithNoSetting() {
        Path data = Folders.shared("cases/common-era");
        for (var span : List.of(List.of("ensemble.nc", "1890", "1999"), List.of("instrumental.nc", "1850", "2014"))) {
            List<String> years = NetcdfReader.read(data.resolve(span.get(0)), FieldOptions.ALL, Monitor.silent())
                    .axis(Axis.TIME)
                    .orElseThrow()
                    .labels();
            assertThat(years).startsWith(span.get(1)).endsWith(span.get(2));
        }
        assertThat(Years.find(load(data.resolve("proxies.csv.gz")))
                        .orElseThrow()
                        .number(0))
                .isEqualTo(1033);
    }

    private static Table load(Path file) {
        return NodeRun.of("load-proxies").set("file", file).run().output(0, Table.class);
    }

    private static Table series(Axis axis) {
        return NodeRun.of("regional-index").input(0, posterior(axis)).run().output(0, Table.class);
    }

    private static Posterior posterior(Axis axis) {
        Layout layout = Layout.of(Grid.regular(40, 0, 5, 2, 2), List.of(Quantity.field("tas", "degC", axis)));
        List<float[]> rows = IntStream.range(0, 8)
                .mapToObj(d -> {
                    float[] row = new float[layout.size()];
                    IntStream.range(0, row.length).forEach(i -> row[i] = d + Math.floorDiv(i, 4));
                    return row;
                })
                .toList();
        return Posterior.of("Test", Draws.wrap(layout, 1, rows), Monitor.silent());
    }
}
