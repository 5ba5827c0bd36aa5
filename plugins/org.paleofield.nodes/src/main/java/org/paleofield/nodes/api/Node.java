package org.paleofield.nodes.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.paleofield.core.Citation;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.TableSpec;

/**
 * A node, declared once. KNIME's node, its dialog and its help, the command line and the node reference all come from
 * this declaration.
 */
public final class Node {
    private static final List<Category> MODELLING =
            List.of(Category.CALIBRATE, Category.PRIOR, Category.RECONSTRUCT, Category.EVALUATE);

    private final String id;
    private final String name;
    private final Category category;
    private final String description;
    private final List<Citation> citations;
    private final List<PortRow<?>> rows;
    private final Map<String, Integer> counts;
    private final List<Port<?>> inputs;
    private final List<Port<?>> outputs;
    private final List<Parameter<?>> parameters;
    private final Map<String, String> headings;
    private final Optional<List<Parameter<?>>> selectors;
    private final Consumer<Configuration> configure;
    private final Consumer<Execution> run;

    private Node(Builder builder, Consumer<Execution> run) {
        id = builder.id;
        name = builder.name;
        category = builder.category;
        description = builder.description;
        citations = builder.citations;
        rows = List.copyOf(builder.rows);
        counts = Map.of();
        inputs = ports();
        headings = Map.copyOf(builder.headings);
        outputs = builder.outputs;
        parameters = List.copyOf(builder.parameters);
        selectors = builder.selectors;
        configure = builder.configure;
        this.run = run;
    }

    private Node(Node declared, Map<String, Integer> counts) {
        id = declared.id;
        name = declared.name;
        category = declared.category;
        description = declared.description;
        citations = declared.citations;
        rows = declared.rows;
        this.counts = Map.copyOf(counts);
        inputs = ports();
        headings = declared.headings;
        outputs = declared.outputs;
        parameters = declared.parameters;
        selectors = declared.selectors;
        configure = declared.configure;
        run = declared.run;
    }

    /** Begins a declaration. The id is lower case with hyphens, and never changes: saved workflows rely on it. */
    public static Builder declare(String id, String name, Category category) {
        return new Builder(id, name, category);
    }

    public String id() {
        return id;
    }

    public String name() {
        return name;
    }

    public Category category() {
        return category;
    }

    /** Plain text, with blank lines between paragraphs. The first paragraph is a summary of one sentence. */
    public String description() {
        return description;
    }

    public List<Citation> citations() {
        return citations;
    }

    /** A catalogue's node has those of a workflow that does not say how many; see {@link #withPorts}. */
    public List<Port<?>> inputs() {
        return inputs;
    }

    /** The inputs as declared, in order. An ordinary input is a fixed row of one. */
    public List<PortRow<?>> rows() {
        return rows;
    }

    /** This node with so many ports in the rows of these names, and 0 or 1 under the {@link #rowOf} an optional output. */
    public Node withPorts(Map<String, Integer> counts) {
        return new Node(this, counts);
    }

    /** The inputs that this node has in a row. */
    public <T extends Storable> List<Port<T>> inputs(PortRow<T> row) {
        return row.ports(row.isFixed() ? 1 : counts.getOrDefault(row.name(), row.whenAbsent()));
    }

    /** What a host gives for an input, from a list with an entry for each. Empty also if the user has not added it. */
    <V> Optional<V> at(Port<?> input, List<Optional<V>> given) {
        int index = inputs.indexOf(input);
        if (index < 0 && rows.stream().noneMatch(row -> row.port(0).equals(input))) {
            throw new IllegalArgumentException(id + " does not declare the input " + input.name());
        }
        return index < 0 ? Optional.empty() : given.get(index);
    }

    private List<Port<?>> ports() {
        return rows.stream().<Port<?>>flatMap(row -> inputs(row).stream()).toList();
    }

    public List<Port<?>> outputs() {
        return outputs;
    }

    /**
     * The outputs that a workflow can connect, in order. A saved node lacks an optional one unless it asks for it, since
     * KNIME resets an executed node that has an output with no saved value. The node computes it all the same.
     */
    public List<Port<?>> shownOutputs() {
        return outputs.stream()
                .filter(port -> !port.optional() || counts.getOrDefault(rowOf(port), 0) > 0)
                .toList();
    }

    /** The name under which a workflow says whether it has an optional output. */
    public static String rowOf(Port<?> output) {
        return output.name() + " output";
    }

    public List<Parameter<?>> parameters() {
        return parameters;
    }

    /** Every setting under its heading, with wholly advanced sections last. */
    public List<Section> sections() {
        Map<String, List<Parameter<?>>> byTitle = new LinkedHashMap<>();
        for (Parameter<?> parameter : parameters) {
            String title = headings.getOrDefault(parameter.key(), parameter.isAdvanced() ? "Advanced" : "Settings");
            byTitle.computeIfAbsent(title, each -> new ArrayList<>()).add(parameter);
        }
        return byTitle.entrySet().stream()
                .map(entry -> new Section(entry.getKey(), List.copyOf(entry.getValue())))
                .sorted(Comparator.comparing(Section::isAdvanced))
                .toList();
    }

    /** The settings given to {@link Builder#experiments}; empty for a node that has no experiments. */
    public Optional<List<Parameter<?>>> selectors() {
        return selectors;
    }

    /** The class that KNIME workflows name, such as {@code org.paleofield.knime.nodes.RunSpatialBhmFactory}. */
    public String factoryClass() {
        return Arrays.stream(id.split("-", -1))
                .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                .collect(Collectors.joining("", "org.paleofield.knime.nodes.", "Factory"));
    }

    /**
     * Checks the wiring, the settings and the input files without running.
     *
     * @param outlines one for each input; empty where it is not connected
     * @return one for each output
     */
    public List<Outline> configure(Settings settings, List<Optional<Outline>> outlines, Host host) {
        var configuration = new Configuration(this, settings, outlines, host);
        configuration.checkDeclaration();
        configure.accept(configuration);
        return configuration.announced();
    }

    /**
     * Checks as {@link #configure} does, now that all is known, and runs.
     *
     * @param values one for each input; empty where it is not connected
     */
    public Result execute(Settings settings, List<Optional<Traced>> values, Host host) {
        List<Outline> announced = configure(
                settings,
                values.stream()
                        .map(value -> value.map(traced -> Outline.of(traced.value())))
                        .toList(),
                host);
        var execution = new Execution(this, settings, values, host);
        if (MODELLING.contains(category)) {
            LinearAlgebra.warnIfSlow(execution.monitor());
        }
        run.accept(execution);
        Result result = execution.result();
        for (int i = 0; i < outputs.size(); i++) {
            Optional<List<String>> promised = announced.get(i).columns().map(Node::structure);
            Optional<List<String>> made =
                    Outline.of(result.outputs().get(i).value()).columns().map(Node::structure);
            if (promised.isPresent() && !promised.equals(made)) {
                throw new IllegalStateException(id + " announced the columns " + promised + " but made " + made);
            }
        }
        return result;
    }

    private static List<String> structure(TableSpec spec) {
        return spec.columns().stream()
                .map(column -> column.name() + ": " + column.type())
                .toList();
    }

    @Override
    public String toString() {
        return name;
    }

    /** Collects a declaration; {@link #runs} ends it. */
    public static final class Builder {
        private final String id;
        private final String name;
        private final Category category;
        private String description = "";
        private List<Citation> citations = List.of();
        private final List<PortRow<?>> rows = new ArrayList<>();
        private final Map<String, String> headings = new HashMap<>();
        private List<Port<?>> outputs = List.of();
        private final List<Parameter<?>> parameters = new ArrayList<>();
        private Optional<List<Parameter<?>>> selectors = Optional.empty();
        private Consumer<Configuration> configure = configuration -> {};

        private Builder(String id, String name, Category category) {
            this.id = id;
            this.name = name;
            this.category = category;
        }

        public Builder description(String text) {
            description = text.strip();
            return this;
        }

        public Builder cites(Citation... sources) {
            citations = List.of(sources);
            return this;
        }

        public Builder inputs(Port<?>... ports) {
            rows.clear();
            Arrays.stream(ports).forEach(port -> rows.add(PortRow.fixed(port)));
            return this;
        }

        /** Appends rows of inputs that the user lengthens and shortens. */
        public Builder inputRows(PortRow<?>... more) {
            rows.addAll(List.of(more));
            return this;
        }

        /** Leaves these optional inputs, which are already declared, off a new node until the user adds them. */
        public Builder onRequest(Port<?>... ports) {
            for (Port<?> port : ports) {
                int index = rows.stream().map(row -> row.port(0)).toList().indexOf(port);
                if (index < 0 || !port.optional()) {
                    throw new IllegalArgumentException(id + " has no optional input " + port.name());
                }
                rows.set(index, PortRow.onRequest(port));
            }
            return this;
        }

        public Builder outputs(Port<?>... ports) {
            outputs = List.of(ports);
            return this;
        }

        /** Adds settings, in the order in which the dialog shows them. */
        public Builder parameters(Parameter<?>... more) {
            return parameters(List.of(more));
        }

        public Builder parameters(List<? extends Parameter<?>> more) {
            parameters.addAll(more);
            return this;
        }

        /** Adds settings under a heading. A later call with the same title adds to that section. */
        public Builder section(String title, Parameter<?>... more) {
            return section(title, List.of(more));
        }

        public Builder section(String title, List<? extends Parameter<?>> more) {
            more.forEach(parameter -> headings.put(parameter.key(), title));
            return parameters(more);
        }

        /**
         * Declares that the node's work falls into independent experiments, which it obtains through {@link
         * Execution#ledger}. The given settings only choose or present experiments, so kept ones outlive a change of them.
         */
        public Builder experiments(Parameter<?>... settings) {
            selectors = Optional.of(List.of(settings));
            return this;
        }

        /** Further checks, and what the outputs will look like. It must be quick, as dialogs wait for it. */
        public Builder configures(Consumer<Configuration> function) {
            configure = function;
            return this;
        }

        public Node runs(Consumer<Execution> function) {
            return new Node(this, function);
        }
    }
}
