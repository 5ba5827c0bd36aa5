package org.paleofield.nodes.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.FindingMonitor;
import org.paleofield.core.Ledger;
import org.paleofield.core.Monitor;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;

/** A running node's view of its settings, inputs, outputs and files. */
public final class Execution {
    private final Node node;
    private final Settings settings;
    private final List<Optional<Traced>> inputs;
    private final Host host;
    private final RecordingMonitor monitor;
    private final Map<Port<?>, Storable> outputs = new HashMap<>();
    private final Map<String, String> checksums = new LinkedHashMap<>();
    private final List<String> summary = new ArrayList<>();
    private final List<String> methods = new ArrayList<>();
    private final Map<String, Table> details = new LinkedHashMap<>();
    private final List<Path> written = new ArrayList<>();
    private final Set<String> unused = new HashSet<>();
    private final List<String> sampling = new CopyOnWriteArrayList<>();
    private boolean converged = true;

    /** A node among the results has a method only if it tells of one. */
    private boolean hasMethod;

    private volatile boolean solving;

    /** Fills the file it is given. */
    @FunctionalInterface
    public interface Writer {
        void write(Path file) throws IOException;
    }

    Execution(Node node, Settings settings, List<Optional<Traced>> inputs, Host host) {
        this.node = node;
        this.settings = settings;
        this.inputs = inputs;
        this.host = host;
        hasMethod = node.category() != Category.RESULTS;
        monitor = new RecordingMonitor(new FindingMonitor(host.monitor()) {
            @Override
            public void sampled(String sentence) {
                if (solving) {
                    sampling.add(sentence);
                }
            }
        });
    }

    public <T> T get(Parameter<T> parameter) {
        return settings.get(parameter);
    }

    public <T extends Storable> T input(Port<T> port) {
        return optional(port).orElseThrow();
    }

    public <T extends Storable> Optional<T> optional(Port<T> port) {
        return node.at(port, inputs).map(traced -> port.type().valueClass().cast(traced.value()));
    }

    /** The values at the connected inputs of a row, in order. */
    public <T extends Storable> List<T> all(PortRow<T> row) {
        return node.inputs(row).stream()
                .flatMap(port -> optional(port).stream())
                .toList();
    }

    /** An input with its history, for a {@link Part}. */
    public Optional<Traced> traced(Port<?> port) {
        return node.at(port, inputs);
    }

    public List<Traced> traced(PortRow<?> row) {
        return node.inputs(row).stream().flatMap(port -> traced(port).stream()).toList();
    }

    /** A setting in its text form, for a {@link Part}. */
    public String text(Parameter<?> parameter) {
        return settings.text(parameter);
    }

    /**
     * Runs another node as a part of this one, which takes over its findings, words and files.
     *
     * @param from the share of this node's work that is done before the part, and {@code to} after it
     * @return the part's outputs
     */
    public List<Traced> run(Part part, double from, double to) {
        Result result = part.execute(new Host() {
            @Override
            public Monitor monitor() {
                return monitor.part(from, to);
            }

            @Override
            public Path input(String location) {
                return host.input(location);
            }

            @Override
            public Path output(String location) {
                return host.output(location);
            }
        });
        summary.addAll(result.step().summary());
        methods.addAll(result.step().methods());
        written.addAll(result.written());
        converged &= result.step().converged();
        return result.outputs();
    }

    /** Every step upstream, each once, earliest first. */
    public List<Step> history() {
        return inputs.stream()
                .flatMap(Optional::stream)
                .flatMap(traced -> traced.history().stream())
                .distinct()
                .toList();
    }

    /** What a figure, table or file made here must say: the caveats of every step upstream, and of this one so far. */
    public List<String> caveats() {
        return Finding.caveats(Stream.concat(history().stream(), Stream.of(step()))
                .flatMap(step -> step.findings().stream())
                .toList());
    }

    /** Whether a connected input came from outside Paleofield, or lost its history on the way. */
    public boolean hasUntracedInput() {
        return inputs.stream().flatMap(Optional::stream).anyMatch(traced -> traced.history()
                .isEmpty());
    }

    /** The record of this run so far. */
    public Step step() {
        List<String> told = Stream.of(
                        methods.stream(),
                        sampling.stream(),
                        UsedSettings.sentence(
                                node, settings, port -> traced(port).isPresent(), unused)
                                .filter(any -> hasMethod)
                                .stream())
                .flatMap(sentences -> sentences)
                .toList();
        return new Step(node.id(), settings.texts(), checksums, monitor.findings(), summary, told, details, converged);
    }

    /** Its findings reach the host and the history. */
    public Monitor monitor() {
        return monitor;
    }

    /** For a node that {@linkplain Node.Builder#experiments declares experiments}, and one computation in it. */
    public Ledger ledger() {
        if (node.selectors().isEmpty()) {
            throw new IllegalStateException(node.id() + " does not declare experiments");
        }
        return host.ledger();
    }

    /**
     * Call it between setting a problem up and solving it. {@code paleofield check} goes this far, and no further; and the methods
     * text gains how long the problem's sampler ran.
     */
    public void begins(Problem problem) {
        begins(() -> Workload.of(problem));
        solving = true;
    }

    /** As {@link #begins(Problem)}, for any other long work. It is described only for a host that asks. */
    public void begins(Supplier<Workload> work) {
        host.begins(work);
    }

    public <T extends Storable> void output(Port<T> port, T value) {
        outputs.put(port, value);
        if (value instanceof Posterior posterior) {
            adopt(posterior);
        }
    }

    /** Raises those findings of a posterior that no step upstream has. One that is output is adopted by itself. */
    public void adopt(Posterior posterior) {
        List<Finding> known =
                history().stream().flatMap(step -> step.findings().stream()).toList();
        for (Finding finding : posterior.findings()) {
            if (known.stream().noneMatch(finding::repeats)) {
                monitor.raise(finding);
                converged &= !finding.code().equals(Check.CONVERGENCE.code());
            }
        }
    }

    /** Adds a sentence on what the node found, for the end of a run and the top of a report. */
    public void summary(String sentence) {
        summary.add(sentence);
    }

    /**
     * Adds a sentence on what the node did, for a report's methods text. It must give the values that the node chose itself. Every
     * setting that is not at its default is added after it.
     */
    public void methods(String sentence) {
        methods.add(sentence);
        hasMethod = true;
    }

    /** Keeps a setting that had no effect out of the methods text. One that its conditions hide is kept out by itself. */
    public void unused(Parameter<?> setting) {
        unused.add(setting.key());
    }

    /** Adds a small table on how the node understood its input, which every report downstream shows. */
    public void detail(String title, Table table) {
        details.put(title, table);
    }

    /** Warns that a run inside this node did not converge. A posterior that is output says so by itself. */
    public void notConverged(String warning) {
        converged = false;
        monitor.raise(Check.CONVERGENCE.failed(warning, ""));
    }

    /** The file or folder that a setting names. Checksums of it, or of the files in it, go into the history. */
    public Path read(Parameter<String> location) {
        Path path = host.input(get(location));
        checksums.putAll(Checksums.of(path, monitor));
        return path;
    }

    /** Writes the file that a setting names, whole or not at all. */
    public void write(Parameter<String> location, Writer writer) {
        write(get(location), writer);
    }

    public void write(String location, Writer writer) {
        Path target = host.output(location);
        WholeFiles.write(target, writer);
        written.add(target);
    }

    Result result() {
        Step step = step();
        List<Step> history = Stream.concat(history().stream(), Stream.of(step)).toList();
        return new Result(
                node.outputs().stream()
                        .map(port -> new Traced(
                                Objects.requireNonNull(outputs.get(port), () -> node.id() + " left out " + port.name()),
                                history))
                        .toList(),
                step,
                List.copyOf(written));
    }
}
