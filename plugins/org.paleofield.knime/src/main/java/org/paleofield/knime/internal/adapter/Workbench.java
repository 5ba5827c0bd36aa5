package org.paleofield.knime.internal.adapter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.TableSpec;
import org.paleofield.knime.internal.form.Surroundings;
import org.paleofield.knime.internal.values.WorkflowFolder;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.Settings;

/** A node's place in a workflow before it runs. The node and its dialog both check their settings here. */
final class Workbench implements Surroundings {
    private final Node node;
    private final @Nullable PortObjectSpec[] specs;
    private final List<Optional<Outline>> outlines = new ArrayList<>();
    private final Map<Port<?>, Optional<Storable>> values = new ConcurrentHashMap<>();
    private final Optional<Wiring> wiring = Wiring.ofCurrentNode();
    private final KnimeHost host = KnimeHost.configuring();

    private Workbench(Node node, @Nullable PortObjectSpec[] specs) {
        this.node = node;
        this.specs = specs;
        for (int i = 0; i < specs.length; i++) {
            Outline outline = Ports.outline(specs[i]);
            boolean connected = !outline.equals(Outline.UNKNOWN) || isWired(i, specs[i]);
            outlines.add(connected ? Optional.of(outline) : Optional.empty());
        }
    }

    /** Call this where KNIME has set the node's context. */
    static Workbench ofCurrentNode(Node node, @Nullable PortObjectSpec[] specs) {
        return new Workbench(node, specs);
    }

    List<Outline> configure(Settings settings) {
        for (int i = 0; i < specs.length; i++) {
            Ports.checkFormat(node.inputs().get(i), specs[i]);
        }
        try {
            return node.configure(settings, outlines, host);
        } catch (KnimeHost.NotDownloaded e) {
            return Collections.nCopies(node.outputs().size(), Outline.UNKNOWN);
        }
    }

    @Override
    public void check(Settings settings) {
        configure(settings);
    }

    @Override
    public boolean isConnected(Port<?> input) {
        return place(input).flatMap(outlines::get).isPresent();
    }

    @Override
    public Optional<Storable> value(Port<?> input) {
        return values.computeIfAbsent(input, port -> place(port)
                .flatMap(index -> wiring.flatMap(each -> each.object(index)))
                .map(object -> Ports.value(object, Monitor.silent()).value()));
    }

    @Override
    public List<String> names(Port<?> input) {
        return place(input)
                .flatMap(outlines::get)
                .flatMap(outline -> outline.columns().map(TableSpec::names).or(outline::variables))
                .orElse(List.of());
    }

    @Override
    public Optional<WorkflowFolder> folder() {
        return host.folder();
    }

    /** Empty for an input that the user has not added. */
    private Optional<Integer> place(Port<?> input) {
        return Optional.of(node.inputs().indexOf(input)).filter(index -> index >= 0);
    }

    /** KNIME gives a dialog the same spec for no connection as for a table whose columns are not known yet. */
    private boolean isWired(int input, @Nullable PortObjectSpec spec) {
        return wiring.map(each -> each.isConnected(input)).orElse(spec != null);
    }
}
