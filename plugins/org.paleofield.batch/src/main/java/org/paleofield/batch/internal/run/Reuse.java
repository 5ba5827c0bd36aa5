package org.paleofield.batch.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.batch.internal.cache.Cache;
import org.paleofield.batch.internal.cache.Digest;
import org.paleofield.batch.internal.workflow.Workflow;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.core.store.StoredValues;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Result;
import org.paleofield.nodes.api.Settings;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;

/**
 * Finds and keeps the results of nodes. A result's name is a digest of the program, the node, its settings, and the very
 * bytes and histories of its inputs, so nothing ever has to be invalidated. Nodes that read or write files always run.
 */
final class Reuse {
    private final Workflow workflow;
    private final Keeper keeper;
    /** Of each finished node's entry, which holds its name and so stands for everything upstream too. */
    private final Map<Integer, Digest> digests = new HashMap<>();

    Reuse(Workflow workflow, Keeper keeper) {
        this.workflow = workflow;
        this.keeper = keeper;
    }

    Optional<Result> find(WorkflowNode node, Settings settings, List<Optional<Traced>> inputs) {
        if (usesFiles(node, settings)) {
            return Optional.empty();
        }
        try {
            return keeper.find(name(node, settings)).map(entry -> {
                Step step = Step.fromParts(entry.value().child("step"));
                Stream<Step> upstream = inputs.stream()
                        .flatMap(Optional::stream)
                        .flatMap(input -> input.history().stream())
                        .distinct();
                List<Step> history = Stream.concat(upstream, Stream.of(step)).toList();
                digests.put(node.number(), entry.digest());
                return new Result(
                        entry.value().all("outputs", output -> new Traced(StoredValues.restore(output), history)),
                        step,
                        List.of());
            });
        } catch (InputException cannotBeRestored) {
            return Optional.empty();
        }
    }

    void keep(WorkflowNode node, Settings settings, Result result, double seconds) {
        var entry = Cache.Entry.of(
                name(node, settings),
                Parts.of("node", 1)
                        .with("step", result.step())
                        .withAll(
                                "outputs",
                                result.outputs().stream().map(Traced::value).toList()));
        digests.put(node.number(), entry.digest());
        if (!usesFiles(node, settings)
                && result.written().isEmpty()
                && result.step().checksums().isEmpty()) {
            keeper.keep(entry, seconds);
        }
    }

    Optional<NodeLedger> ledger(WorkflowNode node, Settings settings, Optional<Share> share, Progress progress) {
        return node.node()
                .selectors()
                .filter(any -> !usesFiles(node, settings))
                .map(selectors -> new NodeLedger(keeper, key(node, settings, selectors), share, progress));
    }

    /** Empty for a node that reads files, as their bytes are in no key. */
    Optional<NodeCheckpoints> checkpoints(
            WorkflowNode node, Settings settings, Optional<Share> share, Progress progress) {
        boolean reads = node.node().parameters().stream()
                .anyMatch(parameter -> parameter.domain() instanceof Domain.Location location
                        && !location.access().writes());
        return reads
                ? Optional.empty()
                : Optional.of(new NodeCheckpoints(
                        keeper,
                        key(node, settings, List.of())
                                + share.map(Share::toString).orElse(""),
                        node.node().selectors().isPresent(),
                        progress));
    }

    private String name(WorkflowNode node, Settings settings) {
        return node.node().id() + "-" + key(node, settings, List.of());
    }

    private String key(WorkflowNode node, Settings settings, List<Parameter<?>> ignored) {
        List<String> texts =
                new ArrayList<>(List.of(keeper.program(), node.node().id()));
        node.node().parameters().stream()
                .filter(parameter -> !ignored.contains(parameter))
                .forEach(parameter -> texts.add(parameter.key() + "=" + settings.text(parameter)));
        workflow.inputsOf(node)
                .forEach(input -> texts.add(input.map(wire -> Objects.requireNonNull(digests.get(wire.source()))
                                        .hex() + ":" + wire.sourcePort())
                        .orElse("")));
        return Digest.of(texts).hex();
    }

    private static boolean usesFiles(WorkflowNode node, Settings settings) {
        return node.node().parameters().stream()
                .anyMatch(parameter -> parameter.domain() instanceof Domain.Location
                        && !settings.text(parameter).isEmpty());
    }
}
