package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.author.WorkflowBuilder.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.paleofield.author.PlacedNode;
import org.paleofield.author.WorkflowBuilder;
import org.paleofield.batch.Main;
import org.paleofield.testing.Trees;

/** A small workflow with every kind of experiment, some of which warn, and what an unbroken run of it gives. */
final class Experiments {
    /** Of the twins, the two cross-validations, the space-time experiments and the age models. */
    static final int FEWEST = 8 + 3 + 2 + 2 + 3;

    static final String TITLE = "It's $(echo \"100 %\") `done`";

    private static Map<String, String> expected;

    private Experiments() {}

    static Path writeTo(Path folder) {
        var w = new WorkflowBuilder();
        PlacedNode ensemble = load(w, "twin-experiments", "ensemble.nc");
        PlacedNode network = load(w, "twin-experiments", "network.csv");
        PlacedNode twins = brief(w.add("run-twin-experiments", ensemble, network))
                .set("models", "gaussian-glasso, kernel-glasso")
                .set("repeats", 1);
        PlacedNode proxies = w.add("simulate-pseudo-proxies", ensemble, network);
        PlacedNode spatial = brief(w.add(
                        "run-spatial-bhm",
                        w.add("build-shrinkage-covariance", proxies.output("Other members")),
                        proxies))
                .set("draws", 100);
        PlacedNode refits = w.add("cross-validate", spatial)
                .label("Refits")
                .set("scheme", "fold")
                .set("folds", 3)
                .set("method", "refit");
        PlacedNode mixed =
                w.add("cross-validate", spatial).set("scheme", "fold").set("folds", 2);
        PlacedNode history = w.add("run-space-time-experiments", load(w, "space-time-experiments", "truth.nc"))
                .set("steps", "1000")
                .set("quick", true);
        PlacedNode ages = w.add(
                        "run-age-model-draws",
                        load(w, "age-model-draws", "proxies.csv"),
                        load(w, "age-model-draws", "age-models.csv"))
                .set("age_models", 3)
                .set("step", 5000.0)
                .set("cell_size", 8.0)
                .set("quick", true);
        w.add("write-table", twins.output("Experiments")).set("file", results("twins.csv"));
        w.add("write-netcdf", twins.output("Maps")).set("file", results("skill.nc"));
        w.add("write-table", refits.output("Proxies")).set("file", results("refits.csv"));
        w.add("write-table", mixed.output("Proxies")).set("file", results("mixed.csv"));
        w.add("write-table", history).set("file", results("history.csv"));
        w.add("write-netcdf").input("Posterior", ages).set("file", results("draws.nc"));
        w.add("write-report")
                .input("Table 1", twins)
                .input("Table 2", refits)
                .input("Table 3", history)
                .input("Table 4", ages.output("Runs"))
                .input("Figure 1", mixed.output("Figure"))
                .set("title", TITLE)
                .set("file", results("report.html"));
        return w.writeTo(folder.resolve("experiments"));
    }

    private static PlacedNode load(WorkflowBuilder w, String workflow, String file) {
        return w.add(file.endsWith(".nc") ? "load-climate-fields" : "load-proxies")
                .set(
                        "file",
                        Workflows.folder(workflow).resolve("data").resolve(file).toString());
    }

    private static PlacedNode brief(PlacedNode sampler) {
        return sampler.set("until_converged", false).set("warm_up", 10).set("draws", 20);
    }

    /** The command line in a JVM of its own, which is short-lived and so compiles little. */
    static List<String> command(String... arguments) {
        return Stream.concat(
                        Stream.of(
                                Dist.java(),
                                "-XX:+UseSerialGC",
                                "-XX:TieredStopAtLevel=1",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Main.class.getName()),
                        Stream.of(arguments))
                .toList();
    }

    /** Every file, the summary and the provenance are those of a run in one piece and without a cache. */
    static void assertUnbroken(Path workflow, Path out, String summary) throws IOException {
        if (expected == null) {
            Path whole = workflow.resolveSibling("unbroken");
            expected =
                    outcome(whole, Workflows.run(workflow, whole, "--no-cache").output());
            assertThat(expected.get("summary")).contains("Quick mode", "NOT CONVERGED");
        }
        assertThat(outcome(out, summary)).containsExactlyEntriesOf(expected);
    }

    private static Map<String, String> outcome(Path out, String summary) throws IOException {
        Map<String, String> outcome = Trees.snapshot(out);
        outcome.keySet().removeIf(name -> name.startsWith(Workflows.CACHE) || name.startsWith("slurm-"));
        outcome.put("summary", summary.replace(out.toString(), "").replaceFirst("(?s).*finished in [^\n]*", ""));
        outcome.put(
                "provenance.json",
                Files.readString(out.resolve("provenance.json"))
                        .replaceAll(
                                "\"(workflow|started|threads|seconds|reused|experiments_run|experiments_reused)\": .*",
                                ""));
        return outcome;
    }

    /** The sum over the nodes of a count in provenance.json. */
    static int total(Path out, String key) throws IOException {
        return Pattern.compile("\"" + key + "\": (\\d+)")
                .matcher(Files.readString(out.resolve("provenance.json")))
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .sum();
    }
}
