package org.paleofield.nodes.api;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.paleofield.nodes.internal.common.FigureOutput;

/**
 * The sentence that completes a node's methods text. With it, the text and the version of Paleofield determine every setting
 * that bears on the result, exactly, whatever the node's own words round or pass over.
 */
final class UsedSettings {
    private UsedSettings() {}

    /**
     * Names each setting that applies and is not at its default. Files and the looks of figures are no part of a method.
     *
     * @param unused those that the node has found to have no effect
     */
    static Optional<String> sentence(Node node, Settings settings, Predicate<Port<?>> connected, Set<String> unused) {
        List<String> changed = node.parameters().stream()
                .filter(parameter -> !(parameter.domain() instanceof Domain.Location)
                        && !FigureOutput.PARAMETERS.contains(parameter))
                .filter(parameter -> !unused.contains(parameter.key()))
                .filter(parameter ->
                        parameter.conditions().stream().allMatch(condition -> holds(condition, settings, connected)))
                .filter(parameter -> !settings.text(parameter).equals(parameter.defaultText()))
                .map(parameter -> parameter.label() + " = " + value(parameter, settings.text(parameter)))
                .toList();
        return changed.isEmpty()
                ? Optional.empty()
                : Optional.of("In " + node.name() + file(node, settings) + ", these settings were not the defaults: "
                        + String.join("; ", changed) + ".");
    }

    /** Tells one reader from another. */
    private static String file(Node node, Settings settings) {
        return node.parameters().stream()
                .filter(parameter -> parameter.domain() instanceof Domain.Location location
                        && !location.access().writes()
                        && !settings.text(parameter).isEmpty())
                .map(parameter -> " (" + settings.text(parameter).replaceAll(".*[/\\\\](?=.)", "") + ")")
                .collect(Collectors.joining());
    }

    private static boolean holds(Condition condition, Settings settings, Predicate<Port<?>> connected) {
        if (condition instanceof Condition.Among among) {
            return among.holdsFor(settings.texts().getOrDefault(among.key(), ""));
        }
        var wire = (Condition.Connected) condition;
        return connected.test(wire.input()) != wire.negated();
    }

    private static String value(Parameter<?> parameter, String text) {
        if (text.isEmpty()) {
            return "empty";
        }
        if (parameter.domain() instanceof Domain.Flag) {
            return Boolean.parseBoolean(text) ? "on" : "off";
        }
        return parameter.unit().isEmpty() ? text : text + " (" + parameter.unit() + ")";
    }
}
