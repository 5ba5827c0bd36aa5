package org.paleofield.author;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortRow;
import org.paleofield.nodes.api.Settings;

/** A node in a workflow that is being written. Every call checks what it is given against the node's declaration. */
public final class PlacedNode implements Source {
    private static final int LONGEST_ROW = 50;

    final int number;
    final Node node;
    final Map<Port<?>, Source> inputs = new HashMap<>();

    Settings settings;
    String label = "";

    private record Output(PlacedNode owner, int port) implements Source {}

    PlacedNode(int number, Node node) {
        this.number = number;
        this.node = node;
        settings = Settings.defaults(node);
    }

    /** The text under the node, by which {@code --set} also finds it. */
    public PlacedNode label(String text) {
        label = text;
        return this;
    }

    /** Changes a setting, given in the text form that {@code --set} takes. */
    public PlacedNode set(String key, Object value) {
        settings = settings.with(key, String.valueOf(value));
        return this;
    }

    /** Wires the input of this name, adding it if need be, as with "Figure 20". */
    public PlacedNode input(String name, Source source) {
        List<Port<?>> possible = longest().inputs();
        return connect(possible.get(find(possible, name) - 1), source);
    }

    /** The output of this name. */
    public Source output(String name) {
        return new Output(this, find(node.outputs(), name));
    }

    @Override
    public PlacedNode owner() {
        return this;
    }

    @Override
    public int port() {
        return 1;
    }

    /** The node with no more of the inputs that a user adds than its wires need. */
    Node fitted() {
        Node longest = longest();
        return withInputs(row -> {
            List<? extends Port<?>> ports = longest.inputs(row);
            return inputs.keySet().stream()
                    .mapToInt(port -> ports.indexOf(port) + 1)
                    .max()
                    .orElse(0);
        });
    }

    private Node longest() {
        return withInputs(row -> Math.min(row.most(), LONGEST_ROW));
    }

    private Node withInputs(Function<PortRow<?>, Integer> count) {
        return node.withPorts(
                node.rows().stream().filter(row -> !row.isFixed()).collect(Collectors.toMap(PortRow::name, count)));
    }

    PlacedNode connect(Port<?> to, Source source) {
        Port<?> from = source.owner().node.outputs().get(source.port() - 1);
        if (!from.type().equals(to.type()) || source.owner().number >= number) {
            throw new IllegalArgumentException("The input '" + to.name() + "' of " + node + " takes a " + to.type()
                    + " port of an earlier node, not the " + from.type() + " port of " + source.owner().node + ".");
        }
        inputs.put(to, source);
        return this;
    }

    String folderName() {
        return node.name().replaceAll("[^\\w ()-]", "_") + " (#" + number + ")";
    }

    private int find(List<Port<?>> ports, String name) {
        List<String> names = ports.stream().map(port -> Text.key(port.name())).toList();
        if (!names.contains(Text.key(name))) {
            throw new IllegalArgumentException(node + " has no port '" + name + "' among " + names + ".");
        }
        return names.indexOf(Text.key(name)) + 1;
    }
}
