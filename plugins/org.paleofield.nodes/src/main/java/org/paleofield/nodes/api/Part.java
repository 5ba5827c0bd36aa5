package org.paleofield.nodes.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.paleofield.core.data.Storable;

/** A node that is run inside another, by {@link Execution#run}. It starts with a new node's settings, and no inputs. */
public final class Part {
    private Node node;
    private Settings settings;
    private final Map<String, Traced> inputs = new HashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    public Part(Node node) {
        this.node = node;
        settings = Settings.defaults(node);
    }

    /** Gives a setting in its text form. */
    public Part set(String key, String text) {
        settings = settings.with(key, text);
        return this;
    }

    public Part input(String port, Traced value) {
        if (node.inputs().stream().noneMatch(input -> input.name().equals(port))) {
            throw new IllegalArgumentException(node.id() + " has no input " + port);
        }
        inputs.put(port, value);
        return this;
    }

    public Part input(String port, Optional<Traced> value) {
        return value.map(given -> input(port, given)).orElse(this);
    }

    /** Fills the row of inputs with this name. */
    public Part row(String name, List<Traced> values) {
        counts.put(name, values.size());
        node = node.withPorts(counts);
        PortRow<? extends Storable> row = node.rows().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        for (int i = 0; i < values.size(); i++) {
            input(row.port(i).name(), values.get(i));
        }
        return this;
    }

    Result execute(Host host) {
        return node.execute(
                settings,
                node.inputs().stream()
                        .map(port -> Optional.ofNullable(inputs.get(port.name())))
                        .toList(),
                host);
    }
}
