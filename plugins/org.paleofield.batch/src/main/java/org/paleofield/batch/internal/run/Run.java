package org.paleofield.batch.internal.run;

import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.paleofield.batch.internal.workflow.Workflow;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.core.InputException;
import org.paleofield.core.Ledger;
import org.paleofield.core.Verdict;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Host;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Settings;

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
        staging = new Staging(invocation, options.out());
        files = new RunFiles(locations, staging);
    }

    public RunOptions options() {
        return options;
    }

    public Division division() {
        return Division.of(workflow);
    }

    /**
     * Runs what the cache lacks, prints the summary, and returns the verdict.
     *
     * @param since what any process has used in the cache since then belongs to this run, and stays
     */
    public Verdict execute(Instant since) {
        Instant started = Instant.now();
        check();
        Optional<Keeper> keeper = Keeper.open(options, since, false, newProgress());
        try {
            Verdict verdict = complete(started, keeper);
            keeper.ifPresent(Keeper::afterSuccess);
            return verdict;
        } catch (RuntimeException | Error fault) {
            invocation.cleanUp();
            keeper.ifPresent(Keeper::afterFailure);
            throw fault;
        }
    }

    /** As {@link #execute}, without a cache. */
    public Verdict executeAfresh() {
        Instant started = Instant.now();
        check();
        return complete(started, Optional.empty());
    }

    /** Goes as far as the inputs can be checked, prints an account of them, and returns the verdict so far. */
    public Verdict rehearse() {
        check();
        return new Rehearsal(workflow, overrides, files, invocation).run(folder.name(), this::newProgress);
    }

    /** Fills the cache with what a cluster's tasks depend on, and with one task's share if it is given. No result is written. */
    public void executePart(Instant since, Optional<Share> share) {
        configure();
        Division division = division();
        List<WorkflowNode> nodes = workflow.nodes().stream()
                .filter(node -> division.upstream().contains(node)
                        || (share.isPresent() && division.shared().contains(node)))
                .toList();
        new Pass(workflow, overrides, files, Keeper.open(options, since, true, newProgress()), share)
                .run(nodes, this::newProgress);
    }

    private Verdict complete(Instant started, Optional<Keeper> keeper) {
        Path provenance = options.out().resolve(Provenance.FILE);
        List<NodeRun> runs =
                new Pass(workflow, overrides, files, keeper, Optional.empty()).run(workflow.nodes(), this::newProgress);
        new Provenance(folder, workflow, options, started, runs)
                .write(staging.place(provenance), staging.written().keySet());
        List<Path> written = List.copyOf(staging.written().keySet());
        staging.publish(provenance);
        invocation.cleanUp();
        invocation.out().print(Invocation.printable(Summary.of(folder.name(), runs, written, options.out())));
        return Summary.verdict(runs);
    }

    /** Refuses what can be seen to be wrong before any node runs. */
    public void check() {
        configure();
        Progress progress = newProgress();
        for (WorkflowNode node : workflow.nodes()) {
            checkOutputs(node, progress);
        }
        files.claim(options.out().resolve(Provenance.FILE), "the runner");
    }

    void configure() {
        Progress progress = newProgress();
        Map<Integer, List<Outline>> outlines = new HashMap<>();
        for (WorkflowNode node : workflow.nodes()) {
            Settings settings = overrides.settingsOf(node);
            Host host = hostFor(node, progress);
            outlines.put(node.number(), Pass.at(node, () -> node.node()
                    .configure(settings, Pass.inputs(workflow, node, outlines), host)));
        }
        if (options.data().isPresent() && !files.isDataRead()) {
            throw new InputException(
                    "--data would have no effect, as no node reads from the workflow's data/ folder.",
                    "Leave it out, and choose files with --set.");
        }
    }

    private void checkOutputs(WorkflowNode node, Progress progress) {
        Settings settings = overrides.settingsOf(node);
        for (Parameter<?> parameter : node.node().parameters()) {
            String location = settings.text(parameter);
            if (parameter.domain() instanceof Domain.Location domain
                    && domain.access().writes()
                    && !location.isEmpty()) {
                Pass.at(node, () -> hostFor(node, progress).output(location));
                if (!locations.isInResults(location) && !overrides.setsFileOf(node)) {
                    progress.line(node.title() + " names " + location + ", outside results/. It will write "
                            + locations.output(location, false) + " instead; --set chooses another place.");
                }
            }
        }
    }

    private Host hostFor(WorkflowNode node, Progress progress) {
        return files.hostFor(node, overrides.setsFileOf(node), progress, Ledger.NONE);
    }

    private Progress newProgress() {
        return new Progress(invocation, options.threads(), System::nanoTime);
    }
}
