package org.paleofield.knime.internal.web;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.InputException;
import org.paleofield.knime.internal.form.Draft;
import org.paleofield.knime.internal.form.Surroundings;
import org.paleofield.nodes.api.NameList;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;

/**
 * One opening of a node's web dialog. Keys that start with an underscore hold the dialog's own state, and are not saved.
 */
public final class WebForm {
    private static final String STATUS = "status";
    private static final String TYPING = "_typing";

    private final Node node;
    private final Surroundings surroundings;

    public WebForm(Node node, Surroundings surroundings) {
        this.node = node;
        this.surroundings = surroundings;
    }

    static String isChosen(Parameter<?> parameter) {
        return "_chosen_" + parameter.key();
    }

    /** All that the front end starts from, as JSON. The texts and the variables are by key. */
    public String open(Map<String, String> texts, Map<String, Binding> variables, String fileFormat) {
        var draft = new Draft(node, texts, surroundings);
        Map<String, Object> data = new HashMap<>(Map.of(TYPING, false));
        Map<String, Object> schema = new HashMap<>(Map.of(
                TYPING,
                Map.of(
                        "type", "boolean",
                        "title", "Type names instead of choosing them",
                        "description", "For a name or a pattern that is not in a list.")));
        for (Parameter<?> parameter : node.parameters()) {
            boolean typed =
                    Draft.hasChooser(parameter) && draft.offered(parameter).isEmpty();
            data.put(parameter.key(), held(parameter, draft, !typed));
            data.put(isChosen(parameter), !typed);
            schema.put(parameter.key(), Widgets.schema(parameter));
        }
        List<String> watched = Stream.concat(node.parameters().stream().map(Parameter::key), Stream.of(TYPING))
                .map(Widgets::scope)
                .toList();
        return new Gson()
                .toJson(Map.of(
                        "data", Map.of("model", data),
                        "schema", object(Map.of("model", object(schema))),
                        "ui_schema", Map.of("elements", elements(new Widgets(draft, fileFormat))),
                        "persist", object(Map.of("model", object(Map.of(TYPING, Map.of("configPaths", List.of()))))),
                        "flowVariableSettings", Binding.toJson(variables),
                        "initialUpdates", state(draft, false),
                        "globalUpdates",
                                watched.stream()
                                        .map(scope ->
                                                Map.of("trigger", Map.of("scope", scope), "dependencies", watched))
                                        .toList()));
    }

    /** After any edit: the message at the top, and what the choosers offer. */
    public Map<String, Object> update(Map<String, List<Map<String, Object>>> values) {
        Map<String, String> texts = new HashMap<>();
        for (Parameter<?> parameter : node.parameters()) {
            texts.put(parameter.key(), Values.text(parameter, value(values, parameter.key())));
        }
        boolean typing = value(values, TYPING) instanceof Boolean flag && flag;
        var draft = new Draft(node, texts, surroundings);
        List<Map<String, Object>> updates = state(draft, typing);
        for (Parameter<?> parameter : node.parameters()) {
            if (Values.isNameList(parameter)) {
                boolean chosen = !typing && !draft.offered(parameter).isEmpty();
                // Only when the widget changes, as a late answer would undo what has been typed since.
                if (chosen != (value(values, parameter.key()) instanceof List)) {
                    updates.add(Map.of(
                            "scope",
                            Widgets.scope(parameter.key()),
                            "values",
                            everywhere(held(parameter, draft, chosen))));
                }
            }
        }
        return success(updates);
    }

    /** The value as a setting's usual widget holds it, or else as the twin for typing does. */
    private static Object held(Parameter<?> parameter, Draft draft, boolean usual) {
        return usual ? Values.of(parameter, draft.text(parameter)) : draft.text(parameter);
    }

    /** The message under a widget whose value is not allowed; empty if it is. */
    public Map<String, Object> validate(String key, @Nullable Object value) {
        Parameter<?> parameter = new Draft(node, Map.of(), surroundings).parameter(key);
        try {
            parameter.domain().parse(Values.text(parameter, value));
            return success("");
        } catch (InputException e) {
            return success(String.valueOf(e.getMessage()));
        }
    }

    private List<Map<String, Object>> elements(Widgets widgets) {
        List<Map<String, Object>> elements = new ArrayList<>();
        elements.add(Map.of(
                "type",
                "Control",
                "id",
                STATUS,
                "options",
                Map.of("format", "textMessage"),
                "providedOptions",
                List.of("message")));
        node.sections().stream().flatMap(widgets::section).forEach(elements::add);
        if (node.parameters().stream().anyMatch(parameter -> parameter.offer().isPresent())) {
            elements.add(Map.of(
                    "type",
                    "Section",
                    "label",
                    "This dialog",
                    "options",
                    Map.of("isAdvanced", true),
                    "elements",
                    List.of(Map.of("type", "Control", "scope", Widgets.scope(TYPING)))));
        }
        return elements;
    }

    private List<Map<String, Object>> state(Draft draft, boolean typing) {
        List<Map<String, Object>> updates = new ArrayList<>();
        updates.add(Map.of("id", STATUS, "providedOptionName", "message", "values", everywhere(status(draft))));
        for (Parameter<?> parameter : node.parameters()) {
            if (Draft.hasChooser(parameter)) {
                List<String> offered = draft.offered(parameter);
                updates.add(Map.of(
                        "scope",
                        Widgets.scope(parameter.key()),
                        "providedOptionName",
                        "possibleValues",
                        "values",
                        everywhere(entries(parameter, offered, draft.text(parameter)))));
                updates.add(Map.of(
                        "scope",
                        Widgets.scope(isChosen(parameter)),
                        "values",
                        everywhere(!typing && !offered.isEmpty())));
            }
        }
        return updates;
    }

    private Map<String, String> status(Draft draft) {
        String summary = node.description().split("\n\\s*\n", 2)[0].replace('\n', ' ');
        String outside = node.parameters().stream().anyMatch(draft::isOutside)
                ? " A file lies outside the workflow's folder: sharing the workflow leaves it behind."
                : "";
        return draft.problem()
                .map(problem -> Map.of("type", "WARNING", "title", "The node cannot run yet", "description", problem))
                .orElse(Map.of("type", "INFO", "title", "No problems found", "description", summary + outside));
    }

    /** What is chosen stays in the list, so that opening the dialog loses nothing. */
    private static List<Map<String, String>> entries(Parameter<?> parameter, List<String> offered, String text) {
        boolean several = Values.isNameList(parameter);
        List<String> chosen = several ? NameList.split(text) : List.of(text);
        return Stream.of(several ? List.<String>of() : List.of(""), offered, chosen)
                .flatMap(List::stream)
                .distinct()
                .map(name -> name.isEmpty()
                        ? Map.of("id", Values.BLANK, "text", "(automatic)")
                        : Map.of("id", name, "text", name))
                .toList();
    }

    private static @Nullable Object value(Map<String, List<Map<String, Object>>> values, String key) {
        List<Map<String, Object>> found = values.getOrDefault(Widgets.scope(key), List.of());
        return found.isEmpty() ? null : found.get(0).get("value");
    }

    /** KNIME's form for a value that is the same in every element of an array, and for one outside any. */
    private static List<Map<String, Object>> everywhere(Object value) {
        return List.of(Map.of("indices", List.of(), "value", value));
    }

    private static Map<String, Object> object(Map<String, ?> properties) {
        return Map.of("type", "object", "properties", properties);
    }

    private static Map<String, Object> success(Object result) {
        return Map.of("state", "SUCCESS", "result", result, "message", List.of());
    }
}
