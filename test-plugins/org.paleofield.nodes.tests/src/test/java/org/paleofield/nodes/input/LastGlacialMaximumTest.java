package org.paleofield.nodes.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.climate;
import static org.paleofield.nodes.input.Inputs.fields;
import static org.paleofield.nodes.input.Inputs.node;
import static org.paleofield.nodes.input.Inputs.proxies;
import static org.paleofield.nodes.input.Inputs.table;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Grid;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Folders;

/** From the files as they were published to a map, with nodes alone. */
class LastGlacialMaximumTest {
    @TempDir
    Path temp;

    @Test
    void pollenAndPmip4GiveAConvergedMapOfAColderEurope() {
        NodeRun simulations = climate(
                Folders.shared("data/pmip4_lgm_bioclim"),
                "variables=tas_anom",
                "rename=tas_anom=mat",
                "units=tas_anom=degC",
                "south=34",
                "north=62",
                "west=-12",
                "east=46",
                "cell_size=2",
                "minimum_coverage=0.1",
                // These two have no land in Iberia, which the common mask would then lose.
                "exclude_members=iLOVECLIM1-1-1-GLAC-1D, iLOVECLIM1-1-1-ICE-6G-C");
        assertThat(fields(simulations).axis("member").orElseThrow().size()).isEqualTo(11);
        NodeRun prior = node("build-shrinkage-covariance")
                .input(
                        0,
                        node("regrid-fields")
                                .input(0, simulations.traced(0))
                                .run()
                                .traced(0))
                .run();

        Path pollen = Folders.shared("data/bartlein2011/bartlein_21ka_mat.csv");
        assertRefused(() -> Measurement.read(table(pollen), Monitor.silent()), "zero or negative in row", "sd>0");
        NodeRun proxies = proxies(pollen, "filter=sd>0");
        NodeRun run = node("run-spatial-bhm")
                .input(0, prior.traced(0))
                .input(1, proxies.traced(0))
                .run();
        assertThat(run.output(0, Posterior.class).convergence().converged()).isTrue();

        NodeRun summary = node("summarize-posterior").input(0, run.traced(0)).run();
        Path picture = Path.of(System.getProperty("paleofield.pictures", temp.toString()), "lgm.png");
        node("plot-map", "statistics=mean, sd")
                .set("file", picture)
                .input(0, summary.traced(0))
                .input(1, proxies.traced(0))
                .run();
        assertThat(picture).isNotEmptyFile();

        // The data draw the map towards them, and the ice sheet in the north stays the coldest part.
        Grid grid = fields(summary).grid();
        Field mean = fields(summary).get("mat_mean");
        Field members = fields(simulations).get("mat");
        double before = 0;
        double after = 0;
        int used = 0;
        for (Measurement proxy : Measurement.read(table(proxies), Monitor.silent())) {
            int cell = grid.locate(proxy.place().lat(), proxy.place().lon()).orElse(-1);
            if (cell >= 0 && !Double.isNaN(mean.value(0, cell))) {
                before += Math.pow(
                        IntStream.range(0, 11)
                                        .mapToDouble(k -> members.value(k, cell))
                                        .average()
                                        .orElseThrow()
                                - proxy.value(),
                        2);
                after += Math.pow(mean.value(0, cell) - proxy.value(), 2);
                used++;
            }
        }
        System.out.println(used + " proxies; misfit " + Math.sqrt(before / used) + " K before, "
                + Math.sqrt(after / used) + " K after.");
        assertThat(used).isGreaterThanOrEqualTo(15);
        assertThat(after).isLessThan(before);
        assertThat(mean.value(0, grid.locate(43, 1).orElseThrow()))
                .isBetween(-15.0, -2.0)
                .isGreaterThan(mean.value(0, grid.locate(61, 15).orElseThrow()));
    }
}
