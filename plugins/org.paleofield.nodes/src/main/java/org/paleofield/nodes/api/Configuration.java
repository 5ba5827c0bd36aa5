package org.paleofield.nodes.api;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;

/** A node's view of its settings and inputs before anything runs: the place to refuse, and to announce the outputs. */
public final class Configuration {
    private final Node node;
    private final Settings settings;
    private final List<Optional<Outline>> inputs;
    private final Host host;
    private final List<Outline> outputs;

    Configuration(Node node, Settings settings, List<Optional<Outline>> inputs, Host host) {
        this.node = node;
        this.settings = settings;
        this.inputs = inputs;
        this.host = host;
        outputs = new ArrayList<>(Collections.nCopies(node.outputs().size(), Outline.UNKNOWN));
    }

    public <T> T get(Parameter<T> parameter) {
        return settings.get(parameter);
    }

    public boolean isConnected(Port<?> input) {
        return node.at(input, inputs).isPresent();
    }

    /** The inputs of a row that are connected, in order. */
    public <T extends Storable> List<Port<T>> connected(PortRow<T> row) {
        return node.inputs(row).stream().filter(this::isConnected).toList();
    }

    /** Unknown if the input is not connected. */
    public Outline outline(Port<?> input) {
        return node.at(input, inputs).orElse(Outline.UNKNOWN);
    }

    /** The file or folder that a setting names, which is known to exist. */
    public Path file(Parameter<String> location) {
        return host.input(get(location));
    }

    public void announce(Port<?> output, Outline outline) {
        outputs.set(node.outputs().indexOf(output), outline);
    }

    /** The table that is then produced must have exactly these names and types. */
    public void announce(Port<Table> output, TableSpec columns) {
        announce(output, Outline.ofColumns(columns));
    }

    /** Checks what every node needs: its inputs, its files, and the columns and variables chosen in its settings. */
    void checkDeclaration() {
        for (Port<?> port : node.inputs()) {
            if (!port.optional() && !isConnected(port)) {
                throw new InputException(
                        "The input '" + port.name() + "' is not connected.",
                        "Connect a " + port.type().label() + " port to it.");
            }
        }
        for (Parameter<?> parameter : node.parameters()) {
            String text = settings.text(parameter);
            if (parameter.domain() instanceof Domain.Location location) {
                checkLocation(parameter, location, text);
            } else if (parameter.domain() instanceof Domain.Name name && !text.isEmpty()) {
                checkName(parameter, name.source(), text);
            } else if (parameter.domain() instanceof Domain.Names names) {
                names.source().ifPresent(port -> names.parse(text).forEach(each -> checkName(parameter, port, each)));
            }
        }
    }

    List<Outline> announced() {
        return List.copyOf(outputs);
    }

    private void checkLocation(Parameter<?> parameter, Domain.Location location, String text) {
        String remedy = "Choose " + location.describe() + " in the setting '" + parameter.label() + "' ("
                + parameter.key() + ").";
        if (text.isEmpty() && location.access() != Domain.Location.Access.WRITE_FILE_OPTIONAL) {
            throw new InputException("No file is chosen.", remedy);
        }
        if (!location.access().writes()) {
            Path path = host.input(text);
            if (!Files.exists(path)) {
                throw new InputException(
                        "The file " + path + " does not exist.",
                        "Put it there, or choose another in the setting '" + parameter.label() + "' (" + parameter.key()
                                + ")." + (parameter.help().contains("https://") ? " " + parameter.help() : ""));
            }
            if (location.access() == Domain.Location.Access.READ_FILE && Files.isDirectory(path)) {
                throw new InputException(path + " is a folder.", remedy);
            }
        }
    }

    private void checkName(Parameter<?> parameter, Port<?> source, String name) {
        Outline outline = outline(source);
        Optional<List<String>> known = outline.columns().map(TableSpec::names).or(outline::variables);
        boolean table = source.type() == PortType.TABLE;
        if (known.isPresent()
                && known.get().stream()
                        .noneMatch(each ->
                                table ? each.equals(name) : Text.key(each).equals(Text.key(name)))) {
            throw new InputException(
                    "The input '" + source.name() + "' has no " + (table ? "column" : "variable") + " '" + name + "'.",
                    "In the setting '" + parameter.label() + "' (" + parameter.key() + "), choose from: "
                            + Text.list(known.get()) + ".");
        }
    }
}
