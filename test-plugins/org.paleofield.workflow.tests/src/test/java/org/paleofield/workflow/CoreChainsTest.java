package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.paleofield.author.WorkflowBuilder.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.author.WorkflowBuilder;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.io.netcdf.NetcdfWriter;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/** The nodes for cores, wired to those that they hand over to. */
@Tag("long")
class CoreChainsTest {
    @TempDir
    Path temp;

    private final WorkflowBuilder workflow = new WorkflowBuilder();

    private Table run() {
        Workflows.run(workflow.writeTo(temp.resolve("workflow")), temp.resolve("out"))
                .output();
        return ProxyReader.read(temp.resolve("out/result.csv"), ProxyOptions.AUTOMATIC, Monitor.silent());
    }

    private static Path example(String name, String file) {
        return Workflows.folder(name).resolve("data").resolve(file);
    }

    @Test
    void radiocarbonDatesGiveACoreItsAges() {
        Workflows.run(Workflows.folder("dated-core"), temp).output();
        Table all = ProxyReader.read(temp.resolve("local.csv"), ProxyOptions.AUTOMATIC, Monitor.silent());
        Table samples = all.where(row -> all.column("method").text(row).equals("WA-PLS"));
        Table dated = ProxyReader.read(temp.resolve("ages.csv"), ProxyOptions.AUTOMATIC, Monitor.silent());
        Table truth = ProxyReader.read(example("single-core", "fossil.csv"), ProxyOptions.AUTOMATIC, Monitor.silent());
        assertThat(dated.column("age_bp").numbers())
                .containsExactly(truth.column("age_bp").numbers(), within(400.0));
        assertThat(samples.column("age_bp").numbers())
                .containsExactly(dated.column("age_bp").numbers(), within(1.0));
        assertThat(samples.column("age_sd").number(20) / dated.column("age_sd").number(20))
                .isCloseTo(1, within(0.25));
    }

    @Test
    void rawAlkenonesPullAMapToTheirTemperature() throws IOException {
        Grid grid = Grid.regular(30, 0, 5, 3, 3);
        RandomStream random = RandomStream.of(1);
        double[] members = new double[8 * grid.cells()];
        Arrays.setAll(members, i -> 14 + i / grid.cells() + 0.5 * random.normal());
        Axis names = Axis.labelled(Axis.MEMBER, List.of("a", "b", "c", "d", "e", "f", "g", "h"));
        NetcdfWriter.write(
                Fields.of(grid, Field.of("sst", Units.CELSIUS, List.of(names), members)), temp.resolve("ensemble.nc"));
        // BAYSPLINE gives 0.7289 at 20 °C; the simulations average 17.5 °C.
        Files.write(
                temp.resolve("proxies.csv"),
                Stream.concat(
                                Stream.of("site,lat,lon,proxy,value"),
                                IntStream.range(0, grid.cells())
                                        .mapToObj(
                                                c -> "s" + c + "," + grid.lat(c) + "," + grid.lon(c) + ",uk37,0.7289"))
                        .toList());
        var prior = workflow.add(
                "build-shrinkage-covariance",
                workflow.add("load-climate-fields").set("file", temp.resolve("ensemble.nc")));
        var proxies = workflow.add("load-proxies").set("file", temp.resolve("proxies.csv"));
        var calibration = workflow.add("calibrate-marine-proxies");
        var map = workflow.add("run-spatial-bhm", prior)
                .input("Response functions", calibration)
                .input("Fossil samples", proxies);
        workflow.add("write-table", workflow.add("diagnose-chains", map)).set("file", results("result.csv"));
        Table values = run();
        Table cells = values.where(row -> values.column("kind").text(row).equals("field"));
        assertThat(Role.VALUE.require(cells).number(4)).isBetween(19.0, 20.1);
    }

    @Test
    void rawRecordsGiveAFieldThroughTime() {
        var proxies = workflow.add("load-proxies")
                .set("file", example("marine-cores", "proxies.csv"))
                .set("filter", "lat>0");
        var calibration = workflow.add("calibrate-marine-proxies");
        var field = workflow.add("run-space-time-bhm")
                .input("Transfer model", calibration)
                .input("Fossil samples", proxies)
                .set("oldest_age", 20_000)
                .set("youngest_age", 4000)
                .set("step", 4000)
                .set("cell_size", 15);
        workflow.add("write-table", workflow.add("diagnose-chains", field)).set("file", results("result.csv"));
        Table values = run();
        double[] means = Role.VALUE
                .require(values.where(row -> values.column("kind").text(row).equals("field")))
                .numbers();
        int cells = means.length / 5;
        double change = IntStream.range(0, cells)
                .mapToDouble(c -> means[c] - means[4 * cells + c])
                .average()
                .orElseThrow();
        // The example's glacial is 3 K colder.
        assertThat(Math.abs(change)).isCloseTo(3, within(1.0));
    }
}
