package org.paleofield.nodes.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.paleofield.core.InputException;

/** A valid value for every parameter of a node. */
public final class Settings {
    private final List<Parameter<?>> parameters;
    private final Map<String, String> texts;

    private Settings(List<Parameter<?>> parameters, Function<Parameter<?>, String> text) {
        this.parameters = parameters;
        Map<String, String> checked = new LinkedHashMap<>();
        parameters.forEach(parameter -> checked.put(parameter.key(), canonical(parameter, text.apply(parameter))));
        texts = Collections.unmodifiableMap(checked);
    }

    /** The settings of a new node. */
    public static Settings defaults(Node node) {
        return new Settings(node.parameters(), Parameter::defaultText);
    }

    /** The settings in a saved workflow, by key and in text form. Keys that the node does not have are not read. */
    public static Settings load(Node node, Map<String, String> saved) {
        return new Settings(
                node.parameters(), parameter -> saved.getOrDefault(parameter.key(), parameter.whenAbsentText()));
    }

    public <T> T get(Parameter<T> parameter) {
        if (!parameters.contains(parameter)) {
            throw new IllegalArgumentException("The node does not declare " + parameter.key());
        }
        return parameter.parse(text(parameter));
    }

    /** Changes one setting from its text form, as {@code --set} does. */
    public Settings with(String key, String text) {
        if (!texts.containsKey(key)) {
            throw new InputException(
                    "The node has no setting '" + key + "'.",
                    "Its settings are: " + String.join(", ", texts.keySet()) + ".");
        }
        return new Settings(parameters, parameter -> parameter.key().equals(key) ? text : text(parameter));
    }

    public String text(Parameter<?> parameter) {
        return Objects.requireNonNull(texts.get(parameter.key()));
    }

    /** Every setting in text form, in the order declared. */
    public Map<String, String> texts() {
        return texts;
    }

    private static <T> String canonical(Parameter<T> parameter, String text) {
        return parameter.domain().format(parameter.parse(text));
    }
}
