package org.paleofield.knime.internal.web;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.paleofield.knime.internal.form.Draft;
import org.paleofield.nodes.api.Condition;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Section;

/**
 * Lays a node's settings out in JSON Forms, with the formats that KNIME's front end knows.
 *
 * @param fileFormat the name of the file chooser, which differs between KNIME's versions
 */
record Widgets(Draft draft, String fileFormat) {
    /** KNIME 5.8's combo box ignores the names that it is sent unless it began with one. */
    private static final Map<String, Object> COMBO_BOX =
            Map.of("format", "comboBox", "possibleValues", List.of(Map.of("id", Values.BLANK, "text", "")));

    static String scope(String key) {
        return "#/properties/model/properties/" + key;
    }

    static Map<String, Object> schema(Parameter<?> parameter) {
        String title = parameter.label() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")");
        String initially = parameter.defaultText().isEmpty() ? "empty" : parameter.defaultText();
        String help = Html.element("p", parameter.help()) + "<p>Key " + Html.element("code", parameter.key())
                + Html.escape(": " + parameter.domain().describe() + "; by default " + initially + ".") + "</p>";
        Object type = Values.isNameList(parameter) ? List.of("array", "string") : Values.type(parameter);
        Map<String, Object> schema = new HashMap<>(Map.of("type", type, "title", title, "description", help));
        if (Values.type(parameter).equals("array")) {
            schema.put("items", Map.of("type", "string"));
        }
        return schema;
    }

    /** Nothing for a section of which no setting suits the wiring. */
    Stream<Map<String, Object>> section(Section section) {
        List<Parameter<?>> shown = section.parameters().stream()
                .filter(parameter -> draft.isChanged(parameter) || draft.suitsWiring(parameter))
                .toList();
        if (shown.isEmpty()) {
            return Stream.empty();
        }
        Map<String, Object> layout = new HashMap<>(Map.of(
                "type", "Section",
                "label", section.title(),
                "options", Map.of("isAdvanced", shown.stream().allMatch(Parameter::isAdvanced)),
                "elements", shown.stream().flatMap(this::controls).toList()));
        if (shown.stream().noneMatch(parameter -> conditions(parameter).isEmpty())) {
            layout.put(
                    "rule",
                    showIf(joined(
                            "OR",
                            shown.stream()
                                    .map(parameter -> joined("AND", conditions(parameter)))
                                    .toList())));
        }
        return Stream.of(layout);
    }

    /** KNIME's choosers take no other names, so each has a twin for typing, which shows while nothing is offered. */
    private Stream<Map<String, Object>> controls(Parameter<?> parameter) {
        if (!Draft.hasChooser(parameter)) {
            return Stream.of(control(parameter, options(parameter), List.of()));
        }
        String state = WebForm.isChosen(parameter);
        Map<String, Object> chooser = control(
                parameter,
                Values.isNameList(parameter) ? COMBO_BOX : Map.of("format", "dropDown"),
                List.of(among(state, List.of(true))));
        chooser.put("providedOptions", List.of("possibleValues"));
        return Stream.of(chooser, control(parameter, options(parameter), List.of(among(state, List.of(false)))));
    }

    private Map<String, Object> control(
            Parameter<?> parameter, Map<String, Object> own, List<Map<String, Object>> also) {
        Map<String, Object> options = new HashMap<>(own);
        options.put("isAdvanced", parameter.isAdvanced());
        options.put("externalValidationHandler", parameter.key());
        Map<String, Object> control =
                new HashMap<>(Map.of("type", "Control", "scope", scope(parameter.key()), "options", options));
        List<Map<String, Object>> conditions =
                Stream.concat(conditions(parameter).stream(), also.stream()).toList();
        if (!conditions.isEmpty()) {
            control.put("rule", showIf(joined("AND", conditions)));
        }
        return control;
    }

    /** Numbers are given no limits, to which KNIME would move a bad value without a word. */
    private Map<String, Object> options(Parameter<?> parameter) {
        Domain<?> domain = parameter.domain();
        if (domain instanceof Domain.Choice<?> choice) {
            return Map.of("format", "dropDown", "possibleValues", entries(choice));
        }
        if (domain instanceof Domain.Choices<?> choices) {
            return Map.of(
                    "format", "checkboxes", "checkboxLayout", "vertical", "possibleValues", entries(choices.each()));
        }
        if (domain instanceof Domain.Location location) {
            Map<String, Object> options = new HashMap<>(Map.of(
                    "format",
                    fileFormat,
                    "fileSystem",
                    "LOCAL",
                    "isWriter",
                    location.access().writes()));
            if (location.access().writes() && location.extensions().size() == 1) {
                options.put("fileExtension", location.extensions().get(0));
            } else if (!location.extensions().isEmpty()) {
                options.put("fileExtensions", location.extensions());
            }
            return options;
        }
        if (domain instanceof Domain.Words words && words.multiline()) {
            return Map.of("format", "textArea", "rows", 5);
        }
        if (domain instanceof Domain.Names) {
            return Map.of("placeholder", "With commas between");
        }
        return domain instanceof Domain.OptionalReal ? Map.of("placeholder", "A number, or nothing") : Map.of();
    }

    private static List<Map<String, String>> entries(Domain.Choice<?> choice) {
        List<Map<String, String>> entries = new ArrayList<>();
        for (Option<?> option : choice.options()) {
            entries.add(Map.of("id", option.key().isEmpty() ? Values.BLANK : option.key(), "text", option.label()));
        }
        return entries;
    }

    private List<Map<String, Object>> conditions(Parameter<?> parameter) {
        boolean stays = draft.isChanged(parameter) && !draft.applies(parameter);
        return stays
                ? List.of()
                : draft.dependencies(parameter).stream().map(this::condition).toList();
    }

    private Map<String, Object> condition(Condition.Among condition) {
        Parameter<?> other = draft.parameter(condition.key());
        List<Object> values = condition.texts().stream()
                .flatMap(text -> Stream.of(Values.of(other, text), text))
                .distinct()
                .toList();
        return condition.negated()
                ? Map.of("scope", scope(other.key()), "schema", Map.of("not", Map.of("enum", values)))
                : among(other.key(), values);
    }

    private static Map<String, Object> among(String key, List<Object> values) {
        return Map.of("scope", scope(key), "schema", Map.of("enum", values));
    }

    private static Map<String, Object> joined(String operator, List<Map<String, Object>> conditions) {
        return Map.of("type", operator, "conditions", conditions);
    }

    private static Map<String, Object> showIf(Map<String, Object> condition) {
        return Map.of("effect", "SHOW", "condition", condition);
    }
}
