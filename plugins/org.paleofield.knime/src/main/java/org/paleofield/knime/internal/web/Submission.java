package org.paleofield.knime.internal.web;

import com.google.gson.GsonBuilder;
import com.google.gson.ToNumberPolicy;
import java.util.HashMap;
import java.util.Map;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;

/** What a web dialog sends back, by key: each setting's text, not yet checked, and the flow variables of those that have any. */
public record Submission(Map<String, String> texts, Map<String, Binding> variables) {
    public static Submission parse(Node node, String json) {
        Map<?, ?> root = new GsonBuilder()
                .setObjectToNumberStrategy(ToNumberPolicy.BIG_DECIMAL)
                .create()
                .fromJson(json, Map.class);
        Map<?, ?> model = child(child(root, "data"), "model");
        Map<String, String> texts = new HashMap<>();
        Map<String, Binding> variables = new HashMap<>();
        for (Parameter<?> parameter : node.parameters()) {
            texts.put(parameter.key(), Values.text(parameter, model.get(parameter.key())));
            Binding binding =
                    Binding.fromJson(child(child(root, "flowVariableSettings"), Binding.PREFIX + parameter.key()));
            if (binding.used().isPresent() || binding.exposed().isPresent()) {
                variables.put(parameter.key(), binding);
            }
        }
        return new Submission(texts, variables);
    }

    private static Map<?, ?> child(Map<?, ?> parent, String key) {
        return parent.get(key) instanceof Map<?, ?> child ? child : Map.of();
    }
}
