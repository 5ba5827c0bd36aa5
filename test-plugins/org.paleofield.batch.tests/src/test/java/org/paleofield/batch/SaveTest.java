package org.paleofield.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.author.WorkflowBuilder.data;
import static org.paleofield.author.WorkflowBuilder.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.author.WorkflowBuilder;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.batch.internal.workflow.WorkflowReader;
import org.paleofield.testing.Command;
import org.paleofield.testing.Trees;

class SaveTest extends ToyWorkflow {
    private Command save(Path to, String... options) {
        return paleofield(
                Stream.concat(Stream.of("save", workflow.toString(), "--to", to.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private static String saved(Path folder, String node, String key) {
        return WorkflowReader.read(new WorkflowFolder(folder, folder), Toys.ALL).nodes().stream()
                .filter(each -> each.node().id().equals(node))
                .findFirst()
                .orElseThrow()
                .saved()
                .get(key);
    }

    @ParameterizedTest
    @ValueSource(strings = {"new/Łódź 50%.knwf", "new/a folder"})
    void aCopyNeedsNothingOutsideItself(String name) throws IOException {
        Path number = write(temp.resolve("mine/number.txt"), "5");
        write(temp.resolve("mine/README.md"), "From our lab.");
        write(temp.resolve("mine/salaries.txt"), "private");
        Map<String, String> before = Trees.snapshot(workflow);
        String said = save(
                        temp.resolve(name),
                        "--data",
                        number.getParent().toString(),
                        "--set",
                        "scale.factor=3",
                        "--seed",
                        "8")
                .output();
        assertThat(said).contains("data/number.txt", "data/README.md").doesNotContain("salaries");
        assertThat(Trees.snapshot(workflow)).isEqualTo(before);
        assertThat(Trees.snapshot(temp).keySet()).noneMatch(file -> file.contains(".paleofield-"));
        Files.delete(number);
        run(Files.move(temp.resolve(name), temp.resolve("moved"))).output();
        assertThat(out.resolve("scaled.txt")).hasContent("22.0");
    }

    @Test
    void filesFromElsewhereComeInsideAndResultsGoUnderResults() throws IOException {
        Path number = write(temp.resolve("far/50%20 + more.txt"), "7");
        Path to = temp.resolve("copy");
        save(to, "--set", "1.file=" + number, "--set", "Scaled.file=" + temp.resolve("far/answer.txt"))
                .output();
        Files.delete(number);
        assertThat(Trees.snapshot(to.resolve("data"))).containsOnlyKeys("50%20 + more.txt");
        assertThat(run(to).err()).doesNotContain("outside results/");
        assertThat(out.resolve("answer.txt")).hasContent("14.0");
        assertThat(temp.resolve("far")).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileFromElsewhereNeitherReplacesAnotherNorJoinsAFolderThatIsRead(boolean folder) throws IOException {
        var builder = new WorkflowBuilder();
        builder.add(
                        Toys.WRITE,
                        builder.add(Toys.READ)
                                .set(
                                        "file",
                                        write(temp.resolve("far/Number.txt"), "100")
                                                .toString()))
                .set("file", results("far.txt"));
        builder.add(
                        Toys.WRITE,
                        builder.add(folder ? Toys.SUM : Toys.READ).set("file", data(folder ? "" : "number.txt")))
                .set("file", results("near.txt"));
        workflow = builder.writeTo(temp.resolve("two"));
        write(workflow.resolve("data/number.txt"), "1");
        write(workflow.resolve("data/second.txt"), "2");
        Path to = temp.resolve("copy");
        save(to).output();
        assertThat(to.resolve("data/node-1/Number.txt")).hasContent("100");
        run(to).output();
        assertThat(out.resolve("far.txt")).hasContent("100.0");
        assertThat(out.resolve("near.txt")).hasContent(folder ? "3.0" : "1.0");
    }

    @Test
    void anyTextSurvivesAndEachSettingHasKnimesType() throws IOException {
        String text = "<a href=\"x\">&amp; 100%%00065%%% \t\n\uD83C\uDF32 é";
        edit(SCALER, "<entry key=\"factor\" type=\"xdouble\" value=\"2\"/>", "");
        Path to = temp.resolve("copy");
        save(to, "--set", "scale.mood=" + text).output();
        assertThat(saved(to, "scale", "mood")).isEqualTo(text);
        assertThat(to.resolve(SCALER))
                .content()
                .contains(
                        "<entry key=\"factor\" type=\"xdouble\" value=\"1\"/>",
                        "<entry key=\"seed\" type=\"xint\" value=\"1\"/>");
    }

    @Test
    void whatAnExecutionInKnimeLeftIsDropped() throws IOException {
        edit(SCALER, "CONFIGURED", "EXECUTED");
        edit(SCALER, "<config key=\"ports\"/>", "<config key=\"ports\"><config key=\"port_1\"/></config>");
        edit(
                "workflow.knime",
                "<config key=\"nodes\">",
                "<entry key=\"created_by\" type=\"xstring\" value=\"9.0.0\"/><config key=\"nodes\">");
        write(workflow.resolve("Scale (#3)/port_1/data.zip"), "old");
        write(workflow.resolve("results/scaled.txt"), "old");
        Path to = temp.resolve("copy");
        save(to).output();
        assertThat(to.resolve(SCALER))
                .content()
                .doesNotContain("EXECUTED", "port_1")
                .contains("exactly");
        assertThat(to.resolve("workflow.knime")).content().doesNotContain("created_by");
        assertThat(Trees.snapshot(to).keySet())
                .noneMatch(file -> file.contains("port_1") || file.startsWith("results"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"copy.knwf", "copy"})
    void overwritesOnlyWhenToldTo(String name) {
        Path to = temp.resolve(name);
        save(to).output();
        assertRefused(() -> save(to, "--set", "scale.factor=5"), "--overwrite");
        assertRefused(() -> save(to, "--overwrite", "--set", "1.file=" + temp.resolve("absent.txt")), "does not exist");
        assertRefused(
                () -> save(to, "--overwrite", "--set", "Scaled.file=" + temp.resolve("copy.txt")), "also written");
        save(to, "--overwrite", "--set", "scale.factor=5").output();
        assertThat(temp.toFile().list()).containsExactlyInAnyOrder("my toy", name);
        run(to).output();
        assertThat(out.resolve("scaled.txt")).hasContent("15.0");
    }

    @Test
    void neverReplacesItsSourcesOrWhatIsNoWorkflow() throws IOException {
        Path thesis = write(temp.resolve("documents/thesis.txt"), "Chapter 1");
        assertRefused(() -> save(thesis.getParent(), "--overwrite"), "not a workflow folder");
        assertRefused(() -> save(thesis, "--overwrite"), "not a workflow folder");
        assertRefused(() -> save(thesis.resolve("copy.knwf")), "Nothing can be written");
        assertRefused(() -> save(workflow, "--overwrite"), "made from");
        Path to = temp.resolve("copy");
        save(to).output();
        assertRefused(() -> save(to, "--overwrite", "--data", to.resolve("data").toString()), "made from");
    }
}
