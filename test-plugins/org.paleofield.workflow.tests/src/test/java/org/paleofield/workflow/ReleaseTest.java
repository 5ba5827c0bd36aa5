package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.batch.Main;
import org.paleofield.testing.Command;
import org.paleofield.testing.Printed;

/** What was written against a release keeps working. */
class ReleaseTest {
    @TempDir
    Path temp;

    @Test
    void noExportedSignatureIsGoneOrChanged() throws IOException {
        Release.requireKept("java.txt", "", JavaInterface.facts());
    }

    @Test
    void noNodePortSettingChoiceOrFlagIsGoneOrChanged() throws IOException {
        Release.requireKept("nodes.txt", "", NodeInterface.facts(temp));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("org.paleofield.workflow.Release#workflows")
    void aReleasedWorkflowOpensWithEverySetting(String name) {
        Command show = Printed.by(
                (out, err) -> Main.run(out, err, "show", archive(name).toString()));
        assertThat(show.output()).contains("write-report");
        assertThat(show.err()).isEmpty();
    }

    /** Rounding differs between processors, and with it the draws, so they are held to their Monte Carlo error. */
    @Tag("long")
    @ParameterizedTest(name = "{0}")
    @MethodSource("org.paleofield.workflow.Release#workflows")
    void aReleasedWorkflowKeepsItsModel(String name) throws IOException {
        Path out = temp.resolve("out");
        Workflows.run(archive(name), out, "--strict").output();
        Release.requireKept("outputs.txt", name + " ", Outputs.facts(name, out));

        for (String line : Files.readAllLines(Release.file("posteriors.tsv"))) {
            // The workflow, a row of diagnostics.csv up to its mean, the mean, and its Monte Carlo error.
            List<String> released = List.of(line.split("\t"));
            if (released.get(0).equals(name)) {
                String row = Files.readAllLines(out.resolve("diagnostics.csv")).stream()
                        .filter(each -> each.startsWith(released.get(1)))
                        .findFirst()
                        .orElseThrow(() -> new AssertionError("diagnostics.csv lacks " + released.get(1)));
                assertThat(Double.parseDouble(
                                row.substring(released.get(1).length()).split(",", -1)[0]))
                        .as(released.get(1))
                        .isCloseTo(
                                Double.parseDouble(released.get(2)),
                                within(5 * Math.sqrt(2) * Double.parseDouble(released.get(3))));
            }
        }
    }

    private static Path archive(String name) {
        return Release.file("workflows/" + name + ".knwf");
    }
}
