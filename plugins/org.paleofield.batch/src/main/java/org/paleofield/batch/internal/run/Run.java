package org.paleofield.batch.internal.run;

import java.nio.file.Path;
import java.time.Instant;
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
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Host;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Result;
import org.paleofield.nodes.api.Settings;
import org.paleofield.nodes.api.Traced;

/** One run of a workflow: everything is checked, then the nodes run in turn, then the results are published. */
public final class Run {
    private final WorkflowFolder folder;
    private final Workflow workflow;
    private final RunOptions options;
    private final Invocation invocation;
    private final Overrides overrides;
    private final Locations locations;
    private final Staging staging;
    private final RunFiles files;

    public Run(WorkflowFolder folder, Workflow workflow, RunOptions options, Invocation invocation) {
        this.folder = folder;
        this.workflow = workflow;
        this.options = options;
        this.invocation = invocation;
        overrides = new Overrides(workflow, options.seed(), options.assignments());
        locations = new Locations(folder, options.data(), options.out());
        staging = new Staging(invocation);
        files = new RunFiles(locations, staging);
    }

    /** Runs, prints the summary, and tells whether everything converged. */
    public boolean execute() {
        Instant started = Instant.now();
        check();
        Path provenance = files.claim(options.out().resolve(Provenance.FILE), "the runner");
        List<NodeRun> runs = runNodes();
        new Provenance(folder, workflow, options, started, runs)
                .write(provenance, staging.written().keySet());
        List<Path> written = List.copyOf(staging.written().keySet());
        staging.publish();
        invocation.cleanUp();
        invocation.out().print(Invocation.printable(Summary.of(folder.name(), runs, written, options.out())));
        return Summary.converged(runs);
    }

    private void check() {
        Progress progress = newProgress();
        Map<Integer, List<Outline>> outlines = new HashMap<>();
        for (WorkflowNode node : workflow.nodes()) {
            Settings settings = overrides.settingsOf(node);
            Host host = hostFor(node, progress);
            outlines.put(node.number(), at(node, () -> node.node().configure(settings, inputs(node, outlines), host)));
        }
        if (options.data().isPresent() && !files.isDataRead()) {
            throw new InputException(
                    "--data would have no effect, as no node reads from the workflow's data/ folder.",
                    "Leave it out, and choose files with --set.");
        }
        for (WorkflowNode node : workflow.nodes()) {
            checkOutputs(node, progress);
        }
    }

    private void checkOutputs(WorkflowNode node, Progress progress) {
        Settings settings = overrides.settingsOf(node);
        for (Parameter<?> parameter : node.node().parameters()) {
            String location = settings.text(parameter);
            if (parameter.domain() instanceof Domain.Location domain
                    && domain.access().writes()
                    && !location.isEmpty()) {
                at(node, () -> hostFor(node, progress).output(location));
                if (!locations.isInResults(location) && !overrides.setsFileOf(node)) {
                    progress.line(node.title() + " names " + location + ", outside results/. It will write "
                            + locations.output(location, false) + " instead; --set chooses another place.");
                }
            }
        }
    }

    private List<NodeRun> runNodes() {
        List<WorkflowNode> nodes = workflow.nodes();
        Map<Integer, List<Traced>> values = new HashMap<>();
        List<NodeRun> runs = new ArrayList<>();
        for (WorkflowNode node : nodes) {
            Progress progress = newProgress();
            progress.checkCancelled();
            progress.line("[" + (runs.size() + 1) + "/" + nodes.size() + "] " + node.title());
            Settings settings = overrides.settingsOf(node);
            warnOfUnknownKeys(node, settings, progress);
            try {
                Result result =
                        at(node, () -> node.node().execute(settings, inputs(node, values), hostFor(node, progress)));
                values.put(node.number(), result.outputs());
                runs.add(new NodeRun(node, result.step(), progress.seconds()));
            } finally {
                progress.erase();
            }
            values.keySet().retainAll(sourcesOf(nodes.subList(runs.size(), nodes.size())));
        }
        return runs;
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

    private <T> List<Optional<T>> inputs(WorkflowNode node, Map<Integer, List<T>> outputs) {
        return workflow.inputsOf(node).stream()
                .map(input -> input.map(wire ->
                        Objects.requireNonNull(outputs.get(wire.source())).get(wire.sourcePort() - 1)))
                .toList();
    }

    private Host hostFor(WorkflowNode node, Progress progress) {
        return files.hostFor(node, overrides.setsFileOf(node), progress);
    }

    private Progress newProgress() {
        return new Progress(invocation, options.threads(), System::nanoTime);
    }

    private static <T> T at(WorkflowNode node, Supplier<T> action) {
        try {
            return action.get();
        } catch (InputException e) {
            throw e.in(node.title());
        }
    }
}
