package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.batch.Main;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.batch.internal.workflow.WorkflowReader;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.PortType;
import org.paleofield.testing.Command;
import org.paleofield.testing.Printed;
import org.paleofield.testing.Trees;

/** The commands list, check and save, on the shipped workflows. */
class HandingOverTest {
    @TempDir
    Path temp;

    private static Command paleofield(String... arguments) {
        return Printed.by((out, err) -> Main.run(out, err, arguments));
    }

    @Test
    void listNamesEveryWorkflowAndEveryFileOfItsExample() throws IOException {
        List<String> entries = List.of(paleofield("list").output().split("\n\n", -1));
        for (String name : Workflows.names()) {
            String entry = entries.stream()
                    .filter(text -> text.startsWith(name + "\n"))
                    .findFirst()
                    .orElseThrow();
            for (String file :
                    Workflows.folder(name).resolve("data").toFile().list((any, each) -> !each.startsWith("README"))) {
                assertThat(entry).containsAnyOf("data/" + file, "data/*");
            }
        }
    }

    @Test
    void aShippedWorkflowIsFoundByItsNameFromAnyFolder() {
        String shown =
                paleofield("show", Workflows.folder("first-map").toString()).output();
        assertThat(paleofield("show", "first-map").output()).isEqualTo(shown);
        assertThat(paleofield("show", "workflows/first-map").output()).isEqualTo(shown);
        assertThat(paleofield("show", "mine/first-map").status()).isEqualTo(2);
    }

    @Tag("long")
    @ParameterizedTest(name = "{0}")
    @MethodSource("org.paleofield.workflow.Workflows#names")
    void aSavedCopyPassesTheCheckWhichStopsEveryReconstruction(String name) {
        Path copy = temp.resolve(name + ".knwf");
        paleofield("save", name, "--to", copy.toString()).output();
        assertThat(paleofield("show", copy.toString()).output().replace("/data/\n", "/data\n"))
                .isEqualTo(paleofield("show", name).output().replace("/data/\n", "/data\n"));

        String account = paleofield(
                        "check", copy.toString(), "--out", temp.resolve("out").toString())
                .output();
        String size = account.substring(account.indexOf("The size of the job:"));
        Path folder = Workflows.folder(name);
        for (WorkflowNode node : WorkflowReader.read(new WorkflowFolder(folder, folder), Catalogue.nodes())
                .nodes()) {
            if (node.node().category() == Category.RECONSTRUCT
                    && node.node().outputs().stream().anyMatch(port -> port.type() == PortType.POSTERIOR)) {
                assertThat(size).contains(node.title());
            }
        }
        assertThat(temp.toFile().list()).containsExactly(name + ".knwf");
    }

    @Test
    void aCopyGivesTheResultsOfTheRunAndTheCheckForetellsWhatItLeavesOut() throws IOException {
        Path data = Trees.copy(Workflows.folder("age-depth").resolve("data"), temp.resolve("mine"));
        List<String> samples = new ArrayList<>(Files.readAllLines(data.resolve("samples.csv")));
        samples.add(samples.get(1).replaceFirst("^[^,]*", "Undated Lake"));
        Path elsewhere = Files.write(temp.resolve("depths.csv"), samples);
        List<String> options =
                List.of("age-depth", "--data", data.toString(), "--set", "Samples.file=" + elsewhere, "--seed", "7");

        Command check = with("check", options, "--out", temp.resolve("a").toString(), "--fail-on", "warning");
        assertThat(check.status()).isEqualTo(3);
        with("run", options, "--out", temp.resolve("a").toString()).output();
        String refusal = "The site 'Undated Lake' has no age model.";
        assertThat(check.out()).contains(refusal);
        assertThat(temp.resolve("a/findings.csv")).content().contains(refusal);

        with("save", options, "--to", temp.resolve("copy").toString()).output();
        assertThat(temp.resolve("copy/workflow-metadata.xml")).content().contains("data of its own");
        Files.delete(elsewhere);
        Files.delete(data.resolve("dates.csv"));
        Workflows.run(temp.resolve("copy"), temp.resolve("b")).output();
        assertThat(Workflows.results(temp.resolve("b"))).isEqualTo(Workflows.results(temp.resolve("a")));
    }

    private static Command with(String command, List<String> options, String... more) {
        return paleofield(Stream.of(List.of(command), options, List.of(more))
                .flatMap(List::stream)
                .toArray(String[]::new));
    }
}
