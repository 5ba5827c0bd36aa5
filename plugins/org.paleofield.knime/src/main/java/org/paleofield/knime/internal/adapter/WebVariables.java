package org.paleofield.knime.internal.adapter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.VariableType;
import org.knime.core.webui.data.DataServiceException;
import org.knime.core.webui.node.dialog.VariableSettingsRO;
import org.knime.core.webui.node.dialog.VariableSettingsWO;
import org.paleofield.core.InputException;
import org.paleofield.knime.internal.web.Binding;
import org.paleofield.knime.internal.web.Submission;
import org.paleofield.knime.internal.web.Values;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;

/** The flow variables of a web dialog. KNIME's front end calls the public methods by name, with the dialog's state and a setting's path. */
public final class WebVariables {
    private final Node node;
    private final NodeContainer container;

    WebVariables(Node node, NodeContainer container) {
        this.node = node;
        this.container = container;
    }

    public List<Map<String, Object>> getAvailableFlowVariables(String state, List<String> path) {
        return available(parameter(path)).values().stream()
                .map(variable -> Map.<String, Object>of(
                        "name", variable.getName(),
                        "value", String.valueOf(variable.getValueAsString()),
                        "abbreviated", false,
                        "type",
                                Map.of(
                                        "id",
                                        variable.getVariableType().getIdentifier(),
                                        "text",
                                        variable.getVariableType().getClass().getSimpleName())))
                .toList();
    }

    public Object getFlowVariableOverrideValue(String state, List<String> path) {
        Parameter<?> parameter = parameter(path);
        String text = Optional.ofNullable(
                        Submission.parse(node, state).variables().get(parameter.key()))
                .flatMap(Binding::used)
                .map(available(parameter)::get)
                .map(FlowVariable::getValueAsString)
                .orElseThrow(() ->
                        new DataServiceException("The flow variable is not available.", "Run the nodes that make it."));
        try {
            parameter.parse(text);
            return Values.of(parameter, text);
        } catch (InputException e) {
            throw new DataServiceException(String.valueOf(e.getMessage()), "The flow variable has this value now.");
        }
    }

    Map<String, Binding> read(VariableSettingsRO saved) {
        Map<String, Binding> bindings = new HashMap<>();
        for (Parameter<?> parameter : node.parameters()) {
            if (saved.isVariableSetting(parameter.key())) {
                try {
                    Optional<String> used = Optional.ofNullable(saved.getUsedVariable(parameter.key()));
                    bindings.put(
                            parameter.key(),
                            new Binding(
                                    used,
                                    Optional.ofNullable(saved.getExposedVariable(parameter.key())),
                                    used.filter(available(parameter)::containsKey)
                                            .isPresent()));
                } catch (InvalidSettingsException e) {
                    throw new IllegalStateException("KNIME has just said that these exist.", e);
                }
            }
        }
        return bindings;
    }

    @SuppressWarnings("NullAway") // KNIME takes null for no variable, and needs both entries.
    static void write(String key, Binding binding, VariableSettingsWO target) throws InvalidSettingsException {
        target.addUsedVariable(key, binding.used().orElse(null), !binding.isSound());
        target.addExposedVariable(key, binding.exposed().orElse(null));
    }

    /** Those whose type KNIME can write into the setting's. */
    private Map<String, FlowVariable> available(Parameter<?> parameter) {
        List<VariableType<?>> widening = List.of(
                VariableType.IntType.INSTANCE, VariableType.DoubleType.INSTANCE, VariableType.StringType.INSTANCE);
        VariableType<?> own = SavedSettings.variableType(parameter);
        VariableType<?>[] types = Stream.concat(
                        Stream.of(own), widening.stream().limit(Math.max(0, widening.indexOf(own))))
                .toArray(VariableType<?>[]::new);
        return Optional.ofNullable(container.getFlowObjectStack())
                .map(stack -> stack.getAvailableFlowVariables(types))
                .orElse(Map.of());
    }

    private Parameter<?> parameter(List<String> path) {
        return node.parameters().stream()
                .filter(each -> each.key().equals(path.get(1)))
                .findFirst()
                .orElseThrow();
    }
}
