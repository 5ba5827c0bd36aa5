package org.paleofield.knime.internal.adapter;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectHolder;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.io.store.StoredForm;
import org.paleofield.knime.internal.view.Pages;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.Result;
import org.paleofield.nodes.api.Settings;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;

/** Runs a declared node in KNIME, and holds what its view needs: the record of the run, and the outputs. */
public final class CatalogueModel extends NodeModel implements PortObjectHolder {
    private static final String STEP_FILE = "step.paleofield";

    private final Node node;
    private Settings settings;
    private List<String> settingsWarnings = List.of();
    private volatile Optional<Step> step = Optional.empty();
    /** One for each declared output: the very objects on the ports, which KNIME therefore saves only once. */
    private volatile List<PortObject> outputs = List.of();

    CatalogueModel(Node node) {
        super(
                Ports.inputTypes(node.inputs()),
                node.shownOutputs().stream().map(Ports::plainType).toArray(PortType[]::new));
        this.node = node;
        settings = Settings.defaults(node);
    }

    @Override
    @SuppressWarnings("NullAway") // KNIME takes null for an unknown spec, but its signature does not say so.
    protected @Nullable PortObjectSpec[] configure(@Nullable PortObjectSpec[] specs) throws InvalidSettingsException {
        try {
            List<Outline> outlines = Workbench.ofCurrentNode(node, specs).configure(settings);
            @Nullable
            PortObjectSpec[] announced = new PortObjectSpec[node.shownOutputs().size()];
            for (int i = 0; i < announced.length; i++) {
                Port<?> port = node.shownOutputs().get(i);
                announced[i] = Ports.spec(port, outlines.get(node.outputs().indexOf(port)));
            }
            warn(List.of());
            return announced;
        } catch (InputException e) {
            throw refusal(e);
        }
    }

    @Override
    protected PortObject[] execute(@Nullable PortObject[] objects, ExecutionContext context)
            throws InvalidSettingsException, CanceledExecutionException {
        var monitor = new KnimeMonitor(context, getLogger());
        try (KnimeHost host = KnimeHost.running(monitor)) {
            Optional<Wiring> wiring = Wiring.ofCurrentNode();
            List<Optional<Traced>> inputs = IntStream.range(0, objects.length)
                    .mapToObj(i -> Optional.ofNullable(objects[i]).map(object -> traced(object, wiring, i, monitor)))
                    .toList();
            Result result = node.execute(settings, inputs, host);
            List<PortObject> made = new ArrayList<>();
            for (int i = 0; i < result.outputs().size(); i++) {
                made.add(Ports.object(node.outputs().get(i), result.outputs().get(i), context, monitor));
            }
            step = Optional.of(result.step());
            outputs = List.copyOf(made);
            warn(result.step().warnings());
            return node.shownOutputs().stream()
                    .map(port -> made.get(node.outputs().indexOf(port)))
                    .toArray(PortObject[]::new);
        } catch (RuntimeException e) {
            // Cancelling also interrupts the thread, which can surface as any fault, such as a closed file.
            if (e instanceof CancellationException || monitor.isCancelled()) {
                throw new CanceledExecutionException();
            }
            if (e instanceof InputException input) {
                throw refusal(input);
            }
            throw e;
        }
    }

    /**
     * The view's pages as of now, to be made off the event thread. The inputs are looked up rather than held, since
     * KNIME would save a second copy of each.
     */
    Supplier<Pages> pages(Optional<Wiring> wiring) {
        Optional<Step> record = step;
        List<PortObject> held = outputs;
        if (record.isEmpty()) {
            return () -> Pages.NONE;
        }
        return () -> Pages.ofNode(
                node,
                record.get(),
                IntStream.range(0, node.inputs().size())
                        .boxed()
                        .flatMap(i -> wiring
                                .flatMap(each -> each.object(i))
                                .map(object -> traced(object, wiring, i, Monitor.silent()))
                                .stream())
                        .toList(),
                held.stream()
                        .map(object -> Ports.value(object, Monitor.silent()))
                        .toList());
    }

    /** With the ports that it has here. */
    Node node() {
        return node;
    }

    private static Traced traced(PortObject object, Optional<Wiring> wiring, int input, Monitor monitor) {
        Traced value = Ports.value(object, monitor);
        return wiring.map(each -> Upstream.complete(value, each, input)).orElse(value);
    }

    @Override
    protected void reset() {
        step = Optional.empty();
        outputs = List.of();
    }

    @Override
    public PortObject[] getInternalPortObjects() {
        return outputs.toArray(PortObject[]::new);
    }

    /** An object that could not be loaded is null; KNIME reports it and resets the node. */
    @Override
    public void setInternalPortObjects(PortObject[] objects) {
        outputs = Stream.of(objects).filter(Objects::nonNull).toList();
    }

    @Override
    protected void saveSettingsTo(NodeSettingsWO target) {
        SavedSettings.write(node, settings, target);
    }

    @Override
    protected void validateSettings(NodeSettingsRO saved) throws InvalidSettingsException {
        parse(saved);
    }

    @Override
    protected void loadValidatedSettingsFrom(NodeSettingsRO saved) throws InvalidSettingsException {
        settings = parse(saved);
        settingsWarnings = SavedSettings.warnings(node, saved);
    }

    @Override
    protected void saveInternals(File folder, ExecutionMonitor monitor) throws IOException {
        Optional<Step> record = step;
        if (record.isPresent()) {
            try (OutputStream out = Files.newOutputStream(folder.toPath().resolve(STEP_FILE))) {
                StoredForm.write(record.get().toParts(), out);
            }
        }
    }

    @Override
    protected void loadInternals(File folder, ExecutionMonitor monitor) throws IOException {
        try (InputStream in = Files.newInputStream(folder.toPath().resolve(STEP_FILE))) {
            step = Optional.of(Step.fromParts(StoredForm.read(in)));
        } catch (InputException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** KNIME shows this kind of exception by its message alone, without a class name. */
    static InvalidSettingsException refusal(InputException fault) {
        return new InvalidSettingsException(fault.getMessage(), fault);
    }

    private Settings parse(NodeSettingsRO saved) throws InvalidSettingsException {
        try {
            return Settings.load(node, SavedSettings.read(node, saved));
        } catch (InputException e) {
            throw refusal(e);
        }
    }

    /** A node has one warning sign, and a later message would replace an earlier one. */
    private void warn(List<String> ofRun) {
        List<String> warnings =
                Stream.concat(settingsWarnings.stream(), ofRun.stream()).toList();
        if (!warnings.isEmpty()) {
            setWarningMessage(String.join("\n", warnings));
        }
    }
}
