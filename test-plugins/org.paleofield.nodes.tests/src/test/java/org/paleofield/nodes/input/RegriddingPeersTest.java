package org.paleofield.nodes.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.assertClose;
import static org.paleofield.nodes.input.Inputs.fields;
import static org.paleofield.nodes.input.Inputs.node;
import static org.paleofield.nodes.input.Inputs.write;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.testing.Folders;
import org.paleofield.testing.Peers;

/** Regridding of real model output, against cdo and against the ensemble that was derived from it elsewhere. */
class RegriddingPeersTest {
    private static final String GAUSSIAN = "formats/netcdf/tas_Amon_CanESM2_rcp85_r1i1p1_200701-200712.nc";
    private static final String CURVILINEAR = "formats/netcdf/tos_Omon_FGOALS-f3-L_ssp126_r1i1p1f1_gn_201501.nc";
    private static final String MASKED = "formats/netcdf/reduced.nc";

    @TempDir
    Path temp;

    /** The grid crosses both the date line and Greenwich.  */
    @ParameterizedTest
    @CsvSource({
        GAUSSIAN + ",tas,bilinear,remapbil,1,1e-4",
        GAUSSIAN + ",tas,conservative,remapcon,0,1e-4",
        MASKED + ",sst,bilinear,remapbil,1,1e-4",
        MASKED + ",sst,conservative,remapcon,0,1e-4",
        MASKED + ",sst,nearest,remapnn,0,1e-4",
        CURVILINEAR + ",tos,bilinear,remapbil,1,1e-4"
    })
    void agreesWithCdo(
            String name, String variable, String method, String operator, double coverage, double tolerance) {
        Path source = Folders.shared("data/" + name);
        assertAgrees(source, variable, method, operator, coverage, tolerance);
    }

    /** cdo has the true corners of this rotated grid and great circles between them; Paleofield estimates both. */
    @Test
    void areaWeightsOnACurvilinearGridAgreeWithCdo() {
        Path rotated = write(temp.resolve("rotated.txt"), """
                gridtype=projection
                xsize=180
                ysize=80
                xunits=degrees
                yunits=degrees
                xfirst=1
                xinc=2
                yfirst=-79
                yinc=2
                grid_mapping_name=rotated_latitude_longitude
                grid_north_pole_longitude=30
                grid_north_pole_latitude=84
                """);
        Path mesh = temp.resolve("mesh.nc");
        Peers.run(
                "cdo",
                "-s",
                "-b",
                "F32",
                "setgridtype,curvilinear",
                "-remapbil," + rotated,
                "-seltimestep,1",
                Folders.shared("data/" + GAUSSIAN).toString(),
                mesh.toString());
        assertAgrees(mesh, "tas", "conservative", "remapcon", 0, 0.1);
    }

    @Test
    void theMidHoloceneEnsembleIsRebuiltFromTheNativeFiles() {
        Fields expected = fields(Folders.shared("data/pmip_seasonal/europe_2deg_midHolocene.nc"));
        Path folder = Folders.shared("data/pmip_seasonal/native");
        Fields past = fields(
                folder, "pattern=*_midHolocene.nc", "south=30", "north=72", "west=-12", "east=50", "cell_size=2");
        Fields control = fields(node("load-climate-fields", "pattern=*_piControl.nc")
                .set("file", folder)
                .input(0, past)
                .run());
        Fields change = fields(
                node("compute-anomalies").input(0, past).input(1, control).run());
        assertThat(past.grid()).isEqualTo(expected.grid());
        List<String> members = past.axis("member").orElseThrow().labels();
        assertThat(members)
                .containsExactlyInAnyOrderElementsOf(
                        expected.axis("member").orElseThrow().labels());
        int[] order = expected.axis("member").orElseThrow().labels().stream()
                .mapToInt(members::indexOf)
                .toArray();
        for (String name : List.of("tas_ann", "tas_djf", "tas_jja", "pr_ann")) {
            double tolerance = name.equals("pr_ann") ? 1e-2 : 1e-4;
            assertClose(
                    past.get(name).select("member", order).values(),
                    tolerance,
                    expected.get(name).values());
            assertClose(
                    change.get(name).select("member", order).values(),
                    tolerance,
                    expected.get(name + "_anom").values());
        }
    }

    private void assertAgrees(
            Path source, String variable, String method, String operator, double coverage, double tolerance) {
        Path grid = write(
                temp.resolve("grid.txt"),
                "gridtype=lonlat\nxsize=100\nysize=44\nxfirst=101.8\nxinc=3\nyfirst=-64.3\nyinc=3\n");
        Path result = temp.resolve("cdo.nc");
        Peers.run(
                "cdo",
                "-s",
                "-b",
                "F64",
                operator + "," + grid,
                "-selname," + variable,
                source.toString(),
                result.toString());
        double[] expected = fields(result).get(variable).values();
        String[] settings = {
            "south=-65.8",
            "north=66.2",
            "west=100.3",
            "east=40.3",
            "cell_size=3",
            "method=" + method,
            "minimum_coverage=" + coverage,
            "variables=" + variable
        };
        Field ours = fields(source, settings).get(variable);
        double worst = IntStream.range(0, expected.length)
                .mapToDouble(i -> Math.abs(ours.value(i / ours.cells(), i % ours.cells()) - expected[i]))
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
        System.out.println(source.getFileName() + " " + method + ": largest difference from cdo " + worst);
        assertClose(ours.values(), tolerance, expected);
    }
}
