package org.paleofield.batch.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.batch.internal.workflow.Workflow;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.core.InputException;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.nodes.api.Parameter;

/** All that is needed to repeat a run. Keys may be added within a format; any other change raises its number. */
record Provenance(WorkflowFolder folder, Workflow workflow, RunOptions options, Instant started, List<NodeRun> runs) {
    static final String FILE = "provenance.json";
    private static final int FORMAT = 1;

    void write(Path file, Collection<Path> outputs) {
        Map<String, Object> run = new LinkedHashMap<>();
        run.put("format", FORMAT);
        run.put("version", Version.current());
        run.put("workflow", folder.source().toString());
        run.put("data", options.data().map(Path::toString));
        run.put("started", started.truncatedTo(ChronoUnit.SECONDS).toString());
        run.put("seed", commonSeed());
        run.put("threads", options.threads());
        run.put("java", Runtime.version().toString());
        run.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        run.put("linear_algebra", LinearAlgebra.library());
        run.put("linear_algebra_threads", LinearAlgebra.threads());
        run.put("converged", Summary.converged(runs));
        run.put("verdict", Summary.verdict(runs).headline());
        run.put("nodes", runs.stream().map(this::describe).toList());
        run.put(
                "outputs",
                outputs.stream()
                        .map(output -> Summary.nameIn(options.out(), output))
                        .sorted()
                        .toList());
        try {
            Files.createDirectories(file.getParent());
            Files.write(file, Json.of(run).getBytes(UTF_8));
        } catch (IOException e) {
            throw new InputException(FILE + " cannot be written (" + e + ").", "Check that the disk has room.");
        }
    }

    /** Empty if no node has a seed, or if they differ; each is among its node's settings. */
    private Optional<Integer> commonSeed() {
        List<String> seeds = runs.stream()
                .flatMap(run -> Stream.ofNullable(run.step().settings().get(Parameter.SEED.key())))
                .distinct()
                .toList();
        return seeds.size() == 1 ? Optional.of(Integer.valueOf(seeds.get(0))) : Optional.empty();
    }

    private Map<String, Object> describe(NodeRun run) {
        Map<String, Object> node = new LinkedHashMap<>();
        node.put("number", run.node().number());
        node.put("id", run.step().node());
        node.put("label", run.node().label());
        node.put(
                "connections",
                workflow.inputsOf(run.node()).stream()
                        .map(input -> input.map(wire -> wire.source() + ":" + wire.sourcePort()))
                        .toList());
        node.put("settings", run.step().settings());
        node.put("sha256", run.step().checksums());
        node.put("seconds", (double) Math.round(1000 * run.seconds()) / 1000);
        node.put("reused", run.reused());
        node.put("experiments_run", run.experimentsRun());
        node.put("experiments_reused", run.experimentsReused());
        node.put("chains_resumed", run.chainsResumed());
        node.put("converged", run.step().converged());
        node.put("warnings", run.step().warnings());
        node.put("notes", run.step().notes());
        return node;
    }
}
