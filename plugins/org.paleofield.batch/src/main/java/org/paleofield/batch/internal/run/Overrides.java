package org.paleofield.batch.internal.run;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.paleofield.batch.internal.workflow.Workflow;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Settings;

/** Lays {@code --seed}, and then each {@code --set}, over the settings that a workflow has saved. */
public final class Overrides {
    private static final Pattern ASSIGNMENT = Pattern.compile("(.+?)\\.([^.=]+)=(.*)", Pattern.DOTALL);

    private final Workflow workflow;
    private final OptionalInt seed;
    private final Map<Integer, Map<String, String>> byNode = new HashMap<>();

    public Overrides(Workflow workflow, OptionalInt seed, List<String> assignments) {
        this.workflow = workflow;
        this.seed = seed;
        for (String assignment : assignments) {
            try {
                add(assignment);
            } catch (InputException e) {
                throw e.in("--set " + assignment);
            }
        }
    }

    /** The shortest lasting name by which {@code --set} finds a node. */
    public String nameOf(WorkflowNode node) {
        return matching(node.node().id()).size() == 1 ? node.node().id() : String.valueOf(node.number());
    }

    /** A saved value that is overridden is not checked, so {@code --set} can mend it. */
    public Settings settingsOf(WorkflowNode node) {
        Map<String, String> texts = new HashMap<>(node.saved());
        seed.ifPresent(value -> texts.put(Parameter.SEED.key(), String.valueOf(value)));
        texts.putAll(byNode.getOrDefault(node.number(), Map.of()));
        try {
            return Settings.load(node.node(), texts);
        } catch (InputException e) {
            throw e.in(node.title());
        }
    }

    /** Whether the user, and not the workflow's author, chose a file of this node. */
    boolean setsFileOf(WorkflowNode node) {
        Map<String, String> set = byNode.getOrDefault(node.number(), Map.of());
        return node.node().parameters().stream()
                .anyMatch(
                        parameter -> parameter.domain() instanceof Domain.Location && set.containsKey(parameter.key()));
    }

    private void add(String assignment) {
        Matcher parts = ASSIGNMENT.matcher(assignment);
        if (!parts.matches()) {
            throw new InputException(
                    "This is not of the form NODE.KEY=VALUE.",
                    "'paleofield show' lists a workflow's settings in that form.");
        }
        WorkflowNode node = find(parts.group(1));
        String key = parts.group(2);
        Settings checked = Settings.defaults(node.node()).with(key, parts.group(3));
        for (Parameter<?> parameter : node.node().parameters()) {
            if (parameter.key().equals(key)) {
                String text = checked.text(parameter);
                byNode.computeIfAbsent(node.number(), number -> new HashMap<>())
                        .put(
                                key,
                                parameter.domain() instanceof Domain.Location ? Locations.fromCommandLine(text) : text);
            }
        }
    }

    private WorkflowNode find(String name) {
        List<WorkflowNode> found = matching(name);
        if (found.size() == 1) {
            return found.get(0);
        }
        if (found.isEmpty()) {
            throw new InputException(
                    "The workflow has no node '" + name + "'.",
                    "Use a node's label or one of: "
                            + workflow.nodes().stream().map(this::nameOf).collect(joining(", ")) + ".");
        }
        throw new InputException(
                "'" + name + "' could be "
                        + found.stream().map(WorkflowNode::title).collect(joining(" or ")) + ".",
                "Name the node by its number or its label.");
    }

    /** A number wins over an id, and an id over a label. */
    private List<WorkflowNode> matching(String name) {
        String wanted = Text.key(name);
        return Stream.<Function<WorkflowNode, String>>of(
                        node -> String.valueOf(node.number()),
                        node -> "#" + node.number(),
                        node -> node.node().id(),
                        node -> Text.key(node.label()))
                .map(naming -> workflow.nodes().stream()
                        .filter(node -> naming.apply(node).equals(wanted))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }
}
