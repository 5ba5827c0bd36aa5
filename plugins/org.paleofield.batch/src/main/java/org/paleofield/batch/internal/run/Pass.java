package org.paleofield.batch.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.paleofield.batch.internal.workflow.Connection;
import org.paleofield.batch.internal.workflow.Workflow;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.core.InputException;
import org.paleofield.core.Ledger;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Host;
import org.paleofield.nodes.api.Result;
import org.paleofield.nodes.api.Settings;
import org.paleofield.nodes.api.Traced;

/** Takes some nodes of a workflow in turn, and runs each unless its result is in the cache. */
final class Pass {
    private final Workflow workflow;
    private final Overrides overrides;
    private final RunFiles files;
    private final Optional<Reuse> reuse;
    private final Optional<Share> share;
    private final Map<Integer, List<Traced>> values = new HashMap<>();

    /** With a share, the nodes that have experiments run only that share, and give no outputs. */
    Pass(Workflow workflow, Overrides overrides, RunFiles files, Optional<Keeper> keeper, Optional<Share> share) {
        this.workflow = workflow;
        this.overrides = overrides;
        this.files = files;
        this.share = share;
        reuse = keeper.map(own -> new Reuse(workflow, own));
    }

    List<NodeRun> run(List<WorkflowNode> nodes, Supplier<Progress> progresses) {
        List<NodeRun> runs = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            WorkflowNode node = nodes.get(i);
            Progress progress = progresses.get();
            progress.checkCancelled();
            progress.line("[" + (i + 1) + "/" + nodes.size() + "] " + node.title());
            Settings settings = overrides.settingsOf(node);
            warnOfUnknownKeys(node, settings, progress);
            try {
                runs.add(at(
                        node, () -> reused(node, settings, progress).orElseGet(() -> run(node, settings, progress))));
            } catch (Share.Done done) {
                progress.note("Its share is kept.");
            } finally {
                progress.erase();
            }
            values.keySet().retainAll(sourcesOf(nodes.subList(i + 1, nodes.size())));
        }
        return runs;
    }

    private Optional<NodeRun> reused(WorkflowNode node, Settings settings, Progress progress) {
        return reuse.flatMap(cache -> cache.find(node, settings, inputs(workflow, node, values)))
                .map(result -> {
                    progress.note("Reused from the cache.");
                    result.step().notes().forEach(progress::note);
                    result.step().warnings().forEach(progress::warn);
                    values.put(node.number(), result.outputs());
                    return new NodeRun(node, result.step(), progress.seconds(), true, 0, 0, 0);
                });
    }

    private NodeRun run(WorkflowNode node, Settings settings, Progress progress) {
        Optional<NodeLedger> ledger = reuse.flatMap(cache -> cache.ledger(node, settings, share, progress));
        Optional<NodeCheckpoints> checkpoints =
                reuse.flatMap(cache -> cache.checkpoints(node, settings, share, progress));
        Host host = files.hostFor(
                node,
                overrides.setsFileOf(node),
                checkpoints.map(NodeCheckpoints::monitor).orElse(progress),
                ledger.map(Ledger.class::cast).orElse(Ledger.NONE));
        Result result = node.node().execute(settings, inputs(workflow, node, values), host);
        // A node that was told to stop may have returned early.
        progress.checkCancelled();
        checkpoints.ifPresent(NodeCheckpoints::discard);
        reuse.ifPresent(cache -> cache.keep(node, settings, result, progress.seconds()));
        values.put(node.number(), result.outputs());
        int run = ledger.map(NodeLedger::run).orElse(0);
        int reused = ledger.map(NodeLedger::reused).orElse(0);
        if (reused > 0) {
            progress.note("Reused " + reused + " of " + Text.count(reused + run, "experiment", "experiments")
                    + " from the cache.");
        }
        return new NodeRun(
                node,
                result.step(),
                progress.seconds(),
                false,
                run,
                reused,
                checkpoints.map(NodeCheckpoints::resumed).orElse(0));
    }

    /** The nodes whose outputs are still needed; the rest can be given back to the heap. */
    private Set<Integer> sourcesOf(List<WorkflowNode> remaining) {
        return remaining.stream()
                .flatMap(node -> workflow.inputsOf(node).stream())
                .flatMap(Optional::stream)
                .map(Connection::source)
                .collect(Collectors.toSet());
    }

    private static void warnOfUnknownKeys(WorkflowNode node, Settings settings, Progress progress) {
        List<String> unknown = node.saved().keySet().stream()
                .filter(key -> !settings.texts().containsKey(key))
                .toList();
        if (!unknown.isEmpty()) {
            progress.warn("This version of Paleofield ignores the saved settings " + Text.list(unknown) + ".");
        }
    }

    /** For each input port of a node, what the output that feeds it holds. */
    static <T> List<Optional<T>> inputs(Workflow workflow, WorkflowNode node, Map<Integer, List<T>> outputs) {
        return workflow.inputsOf(node).stream()
                .map(input -> input.map(wire ->
                        Objects.requireNonNull(outputs.get(wire.source())).get(wire.sourcePort() - 1)))
                .toList();
    }

    /** Puts the node's name before a refusal. */
    static <T> T at(WorkflowNode node, Supplier<T> action) {
        try {
            return action.get();
        } catch (InputException e) {
            throw e.in(node.title());
        }
    }
}
