package org.paleofield.workflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.batch.internal.workflow.WorkflowReader;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Node;
import org.paleofield.testing.Command;
import org.paleofield.testing.Trees;

class ShippedWorkflowsTest {
    private static final String SAMPLED = "draws.nc diagnostics.csv report.html";
    private static final Map<String, String> PROMISED = Map.of(
            "spatial-pollen", "reconstruction.nc scores.csv " + SAMPLED,
            "spatial-local", "reconstruction.nc scores.csv " + SAMPLED,
            "twin-experiments", "scores.csv report.html",
            "space-time", "reconstruction.nc " + SAMPLED,
            "age-model-draws", "reconstruction.nc dating.nc draws.nc runs.csv report.html",
            "lake-cores", "histories.csv " + SAMPLED,
            "pacific-sst", "reconstruction.nc " + SAMPLED,
            "variational", "reconstruction.nc report.html",
            "first-map", "reconstruction.nc scores.csv explorer.html " + SAMPLED,
            "prepare-ensemble", "ensemble.nc");
    private static final Map<String, List<String>> COLUMNS = Map.of(
            "diagnostics.csv", List.of("kind", "quantity", "mean", "sd", "rhat", "ess_bulk", "ess_tail"),
            "scores.csv", List.of("metric", "value"),
            "histories.csv", List.of("site", "age_bp", "mean", "sd", "q05", "q95", "band_low", "band_high"));

    @TempDir
    Path temp;

    @Test
    void everyPromisedWorkflowShips() throws IOException {
        assertThat(Workflows.names()).containsAll(PROMISED.keySet());
    }

    @Test
    void everyNodeIsShownInAWorkflow() throws IOException {
        Set<String> unused =
                new LinkedHashSet<>(Catalogue.nodes().stream().map(Node::id).toList());
        for (String name : Workflows.names()) {
            WorkflowFolder folder = WorkflowFolder.open(Workflows.folder(name), () -> temp);
            WorkflowReader.read(folder, Catalogue.nodes())
                    .nodes()
                    .forEach(node -> unused.remove(node.node().id()));
        }
        assertThat(unused).isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("org.paleofield.workflow.Workflows#names")
    void convergesAndGivesTheSameResultsOnAnyNumberOfThreadsAndFromTheCache(String name) throws IOException {
        Path workflow = Workflows.folder(name);
        Map<String, String> before = Trees.snapshot(workflow);
        Path several = temp.resolve("several");
        Command run = Workflows.run(workflow, several, "--strict", "--threads", "3");
        run.output();
        assertThat(run.err()).doesNotContain("ignores the saved settings", "outside results/");
        assertThat(Trees.snapshot(workflow)).isEqualTo(before);
        checkFiles(name, several);
        Release.requireKept("outputs.txt", name + " ", Outputs.facts(name, several));

        Path one = temp.resolve("one");
        Workflows.run(workflow, one, "--threads", "1").output();
        assertThat(Workflows.results(one)).isEqualTo(Workflows.results(several));

        Path report = one.resolve("report.html");
        String written = Files.readString(report);
        assertThat(Workflows.run(workflow, one).err()).contains("Reused from the cache.");
        assertThat(Workflows.results(one)).as("from the cache").isEqualTo(Workflows.results(several));
        assertThat(written.equals(Files.readString(report)))
                .as("the same report")
                .isTrue();
    }

    private static void checkFiles(String name, Path out) throws IOException {
        List<String> files = List.copyOf(Trees.snapshot(out).keySet());
        assertThat(files).contains(("provenance.json " + PROMISED.getOrDefault(name, "")).split(" "));
        assertThat(files).contains("report.html", "findings.csv", "report-references.bib");
        assertThat(Files.readAllLines(out.resolve("findings.csv")))
                .as("sound data raise notes alone")
                // That example misspells a taxon on purpose, to show the near match.
                .filteredOn(row -> !(name.equals("prepare-pollen") && row.startsWith("unmatched-taxa,")))
                .noneMatch(row -> row.matches("[a-z-]+,(warning|caveat),.*"));
        assertThat(out.resolve("report.html"))
                .content(UTF_8)
                .as("every check ran")
                .doesNotContain("<td>not run</td>");
        assertThat(files.stream().anyMatch(file -> file.endsWith(".png")))
                .as("a figure")
                .isEqualTo(!Set.of("prepare-pollen", "prepare-core").contains(name));
        for (String file : files) {
            if (COLUMNS.containsKey(file)) {
                List<String> lines = Files.readAllLines(out.resolve(file));
                assertThat(lines).as(file).hasSizeGreaterThan(1);
                assertThat(lines.get(0).split(",")).as(file).containsAll(COLUMNS.get(file));
            } else if (file.endsWith(".png")) {
                assertThat(ImageIO.read(out.resolve(file).toFile()).getWidth())
                        .as(file)
                        .isGreaterThan(200);
            }
        }
    }
}
