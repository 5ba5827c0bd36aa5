package org.paleofield.batch;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.testing.Command;
import org.paleofield.testing.Trees;

class RunTest extends ToyWorkflow {
    @Test
    void writesItsResultsAndNothingElse() {
        Map<String, String> before = Trees.snapshot(workflow);
        Command result = run("--threads", "3");
        assertThat(result.output()).contains("Scaled on 3 threads.", "Verdict: ", "Results: " + out);
        assertThat(result.err()).contains("[1/4] Read Number (#1)", "[4/4] Write Number (#4, \"Scaled\")");
        assertThat(out.resolve("scaled.txt")).hasContent("6.0");
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder("copy.txt", "scaled.txt", "provenance.json", ".paleofield-cache");
        assertThat(temp.toFile().list()).containsExactlyInAnyOrder("my toy", "deep");
        assertThat(Trees.snapshot(workflow)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"scale", "3", "#3", "times 2.0 \"Exactly\""})
    void setFindsANodeByIdNumberOrLabel(String name) {
        run("--set", name + ".factor=0.5").output();
        assertThat(out.resolve("scaled.txt")).hasContent("1.5");
    }

    @Test
    void seedReachesTheNodesAndSetWinsOverIt() {
        run("--seed", "11").output();
        assertThat(out.resolve("scaled.txt")).hasContent("16.0");
        run("--set", "scale.seed=21", "--seed", "11").output();
        assertThat(out.resolve("scaled.txt")).hasContent("26.0");
    }

    @Test
    void dataReplacesTheWorkflowsFolder() throws IOException {
        run("--data", write(temp.resolve("real/number.txt"), "10").getParent().toString())
                .output();
        assertThat(out.resolve("scaled.txt")).hasContent("20.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --set scale.factor=101       | from 0 to 100
            --set scale.factr=1          | Its settings are: factor, mood, seed
            --set scales.factor=1        | one of: read-number, 2, scale, 4
            --set write-number.file=a    | by its number or its label
            --set factor=1               | NODE.KEY=VALUE
            --set 1.file=absent.txt      | absent.txt does not exist
            --set 1.file=knime://LOCAL/a | KNIME_BATCH_APPLICATION
            --seed -1                    | --seed: '-1' is not allowed
            --seed many                  | a whole number
            --threads 0                  | --threads: '0' is not allowed
            --data absent                | --data absent does not exist
            --frobnicate                 | paleofield run --help
            --set 2.file=knime://knime.workflow/results/scaled.txt | also written by Write Number (#2
            --set 2.file=knime://knime.workflow/results/provenance.json | also written by Write Number (#2
            """)
    void badOptionsAreRefusedBeforeAnythingRuns(String options, String phrase) {
        assertRefused(() -> run(options.split(" ")), phrase);
    }

    @Test
    void dataThatNoNodeWouldReadIsRefused() throws IOException {
        Path other = write(temp.resolve("other.txt"), "1");
        assertRefused(() -> run("--data", temp.toString(), "--set", "1.file=" + other), "--data would have no effect");
    }

    @Test
    void anInputIsNeverOverwritten() {
        assertRefused(() -> run("--set", "2.file=" + workflow.resolve("data/number.txt")), "is an input of this run");
    }

    @Test
    void anOutputFolderThatIsAFileIsRefused() throws IOException {
        write(out, "mine");
        assertRefused(this::run, "is a file", "--out");
    }

    @ParameterizedTest
    @CsvSource({
        "refusing, 2, The number is unlucky. Choose another.",
        "broken, 1, IllegalStateException: a bug",
        "greedy, 1, PALEOFIELD_OPTS=-Xmx",
        "cancelled, 1, Nothing was written"
    })
    void aFailureAfterTheFirstFileLeavesTheDiskAsItWas(String mood, int status, String phrase) throws IOException {
        for (int earlierRuns = 0; earlierRuns < 2; earlierRuns++) {
            Map<String, String> before = Trees.snapshot(temp);
            Command result = run("--set", "scale.mood=" + mood);
            assertThat(result.err()).contains("[2/4] Write Number", phrase);
            assertThat(result.status()).isEqualTo(status);
            assertThat(Trees.snapshot(temp)).isEqualTo(before);
            write(out.resolve("copy.txt"), "earlier");
        }
    }

    @Test
    void aFileThatCannotBePublishedPutsTheEarlierOnesBack() throws IOException {
        write(out.resolve("copy.txt"), "earlier");
        // The second target's folder is only in the way once the first target has been published.
        Path link = Files.createSymbolicLink(out.resolve("link"), out.resolve("copy.txt/absent"));
        Command result = run("--set", "4.file=" + link.resolve("scaled.txt"));
        assertThat(result.err()).contains("[4/4]", "cannot be put in place");
        assertThat(out.resolve("copy.txt")).hasContent("earlier");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("copy.txt", "link");
    }

    @Test
    void notConvergingIsStatusThreeOnlyUnderStrictAndStillWrites() {
        Command strict = run("--set", "scale.mood=restless", "--strict");
        assertThat(strict.status()).isEqualTo(3);
        assertThat(strict.out()).contains("NOT CONVERGED: Scale", "Verdict: Not converged", "R-hat is 2.");
        assertThat(out.resolve("scaled.txt")).hasContent("6.0");
        assertThat(run("--set", "scale.mood=restless").status()).isZero();
        assertThat(run("--strict").status()).isZero();
    }

    @Test
    void failOnGivesStatusThreeAtItsSeverityOrAboveAndStillWrites() {
        assertThat(run("--fail-on", "warning").status()).isZero();
        for (String severity : List.of("note", "warning", "caveat")) {
            assertThat(run("--set", "scale.mood=restless", "--fail-on", severity)
                            .status())
                    .isEqualTo(3);
        }
        assertThat(out.resolve("scaled.txt")).hasContent("6.0");
        Command mistyped = run("--fail-on", "error");
        assertThat(mistyped.status()).isEqualTo(2);
        assertThat(mistyped.err()).contains("--fail-on", "caveat").doesNotContain("[1/");
    }

    @Test
    void filesOfAnEarlierRunAreKeptAndNamed() throws IOException {
        write(out.resolve("old.png"), "earlier");
        assertThat(run().output()).contains("not from this run: old.png");
        assertThat(out.resolve("old.png")).hasContent("earlier");
    }

    @Test
    void provenanceIsStrictJsonWithSettingsSeedAndChecksums() throws IOException {
        String awkward = "tab\t \"quote\" back\\slash é";
        run("--seed", "7", "--set", "scale.mood=" + awkward).output();
        JsonObject provenance = new GsonBuilder()
                .setStrictness(Strictness.STRICT)
                .create()
                .fromJson(Files.readString(out.resolve("provenance.json")), JsonObject.class);
        assertThat(provenance.keySet())
                .contains(
                        "format",
                        "version",
                        "workflow",
                        "data",
                        "started",
                        "seed",
                        "threads",
                        "java",
                        "system",
                        "linear_algebra",
                        "converged",
                        "nodes",
                        "outputs");
        assertThat(provenance.get("seed").getAsInt()).isEqualTo(7);
        JsonObject reader = provenance.getAsJsonArray("nodes").get(0).getAsJsonObject();
        // printf 3 | sha256sum
        assertThat(reader.getAsJsonObject("sha256").get("number.txt").getAsString())
                .isEqualTo("4e07408562bedb8b60ce05c1decfe3ad16b72230967de01f640b7e4729b49fce");
        JsonObject scale = provenance.getAsJsonArray("nodes").get(2).getAsJsonObject();
        assertThat(scale.getAsJsonObject("settings").get("mood").getAsString()).isEqualTo(awkward);
        assertThat(scale.getAsJsonObject("settings").get("factor").getAsDouble())
                .isEqualTo(2);
        assertThat(scale.getAsJsonArray("connections").get(0).getAsString()).isEqualTo("1:1");
        assertThat(scale.get("seconds").getAsDouble()).isNotNegative();
    }

    @Test
    void showPrintsTheGraphAndSettingsThatSetAccepts() {
        String shown = paleofield("show", workflow.toString()).output();
        assertThat(shown).contains("Numbers <- Result of Scale (#3", "scale.factor=2");
        String[] everySetting = shown.lines()
                .filter(line -> line.startsWith("    "))
                .flatMap(line -> Stream.of("--set", line.strip()))
                .toArray(String[]::new);
        assertThat(everySetting).hasSize(12);
        run(everySetting).output();
        assertThat(out.resolve("scaled.txt")).hasContent("6.0");
    }

    @Test
    void nodesListsTheCatalogueOrOneNode() {
        assertThat(paleofield("nodes").output()).containsSubsequence("Read", "read-number", "Reads a number.", "scale");
        assertThat(paleofield("nodes", "scale").output()).contains("Numbers (Table)", "factor=2", "from 0 to 100");
        assertRefused(() -> paleofield("nodes", "absent"), "no node 'absent'");
    }
}
