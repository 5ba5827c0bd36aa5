package org.paleofield.knime.internal.web;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The flow variables of one setting.
 *
 * @param used the variable that gives its value
 * @param exposed the variable under which its value is passed on
 * @param isSound whether the used variable exists, or, coming from the dialog, has a value that is allowed
 */
public record Binding(Optional<String> used, Optional<String> exposed, boolean isSound) {
    static final String PREFIX = "model.";

    static Map<String, Object> toJson(Map<String, Binding> byKey) {
        Map<String, Object> all = new HashMap<>();
        byKey.forEach((key, binding) -> {
            Map<String, Object> json = new HashMap<>();
            binding.used.ifPresent(name -> json.putAll(
                    Map.of("controllingFlowVariableName", name, "controllingFlowVariableAvailable", binding.isSound)));
            binding.exposed.ifPresent(name -> json.put("exposedFlowVariableName", name));
            all.put(PREFIX + key, json);
        });
        return all;
    }

    static Binding fromJson(Map<?, ?> json) {
        return new Binding(
                name(json, "controllingFlowVariableName"),
                name(json, "exposedFlowVariableName"),
                !(json.get("controllingFlowVariableFlawed") instanceof Boolean flawed && flawed));
    }

    private static Optional<String> name(Map<?, ?> json, String key) {
        return json.get(key) instanceof String name && !name.isEmpty() ? Optional.of(name) : Optional.empty();
    }
}
