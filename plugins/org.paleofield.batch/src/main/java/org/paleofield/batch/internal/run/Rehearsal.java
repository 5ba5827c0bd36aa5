package org.paleofield.batch.internal.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.paleofield.batch.internal.workflow.Connection;
import org.paleofield.batch.internal.workflow.Workflow;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.core.Checkpoints;
import org.paleofield.core.Finding;
import org.paleofield.core.FindingMonitor;
import org.paleofield.core.Ledger;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.Text;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.Parts;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Host;
import org.paleofield.nodes.api.Result;
import org.paleofield.nodes.api.Settings;
import org.paleofield.nodes.api.Traced;
import org.paleofield.nodes.api.Workload;

/**
 * Runs a workflow up to its long work. Readers, preparations and calibrations run whole, since they decide which data can
 * be used. A node is stopped where it {@linkplain Host#begins begins} to solve its problem, or shares out its experiments.
 */
final class Rehearsal {
    private static final Set<Category> SEES_THE_DATA =
            Set.of(Category.READ, Category.PREPARE, Category.CALIBRATE, Category.RECONSTRUCT);

    private final Workflow workflow;
    private final Overrides overrides;
    private final RunFiles files;
    private final Account account;
    private final Map<Integer, List<Traced>> values = new HashMap<>();

    /** Ends a node at its long work. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient Workload work;

        Stop(Workload work) {
            super(null, null, false, false);
            this.work = work;
        }
    }

    Rehearsal(Workflow workflow, Overrides overrides, RunFiles files, Invocation invocation) {
        this.workflow = workflow;
        this.overrides = overrides;
        this.files = files;
        account = new Account(invocation);
    }

    Verdict run(String name, Supplier<Progress> progresses) {
        for (WorkflowNode node : workflow.nodes()) {
            if (!isWanted(node)) {
                continue;
            }
            if (!sourcesOf(node).allMatch(values::containsKey)) {
                account.waits(node);
                continue;
            }
            Progress progress = progresses.get();
            progress.checkCancelled();
            try {
                Pass.at(node, () -> run(node, progress));
            } finally {
                progress.erase();
            }
        }
        return account.close(name);
    }

    /** Returns whether the node came to its end. */
    private boolean run(WorkflowNode node, Progress progress) {
        Settings settings = overrides.settingsOf(node);
        var heard = new RecordingMonitor(new FindingMonitor(progress) {
            @Override
            public void raise(Finding finding) {}

            /** Stops a sampler whose node has not said that it begins. */
            @Override
            public Optional<Checkpoints> checkpoints() {
                throw new Stop(Workload.of("It runs a sampler."));
            }
        });
        try {
            Result result = node.node().execute(settings, Pass.inputs(workflow, node, values), host(node, heard));
            progress.checkCancelled();
            progress.erase();
            values.put(node.number(), result.outputs());
            account.node(node, heard.findings(), result.step().details());
            return true;
        } catch (Stop stop) {
            progress.erase();
            account.node(node, heard.findings(), Map.of());
            stop.work
                    .bytes()
                    .ifPresent(bytes ->
                            Memory.require(bytes, "The reconstruction", "the grid, the data or the number of draws"));
            account.job(node, stop.work);
            return false;
        }
    }

    private Host host(WorkflowNode node, Monitor monitor) {
        Host real = files.hostFor(node, overrides.setsFileOf(node), monitor, Ledger.NONE);
        return new Host() {
            @Override
            public Monitor monitor() {
                return monitor;
            }

            @Override
            public Path input(String location) {
                return real.input(location);
            }

            @Override
            public Path output(String location) {
                return real.output(location);
            }

            @Override
            public void begins(Supplier<Workload> work) {
                throw new Stop(work.get());
            }

            @Override
            public Ledger ledger() {
                return new Ledger() {
                    @Override
                    public Parts obtain(String name, Supplier<Parts> work) {
                        throw new Stop(Workload.of("It runs experiments, beginning with " + name + "."));
                    }

                    @Override
                    public <T> T share(int count, Function<List<Integer>, T> work) {
                        throw new Stop(Workload.of(
                                "It runs " + Text.count(count, "experiment", "independent experiments") + "."));
                    }
                };
            }
        };
    }

    /** Whether it takes in the user's data or has experiments, or feeds a node that does . */
    private boolean isWanted(WorkflowNode node) {
        return SEES_THE_DATA.contains(node.node().category())
                || node.node().selectors().isPresent()
                || workflow.nodes().stream()
                        .anyMatch(later ->
                                sourcesOf(later).anyMatch(source -> source == node.number()) && isWanted(later));
    }

    private Stream<Integer> sourcesOf(WorkflowNode node) {
        return workflow.inputsOf(node).stream().flatMap(Optional::stream).map(Connection::source);
    }
}
