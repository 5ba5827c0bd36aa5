package org.paleofield.knime.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Storable;
import org.paleofield.knime.Samples;
import org.paleofield.knime.internal.form.Draft;
import org.paleofield.knime.internal.form.Surroundings;
import org.paleofield.knime.internal.values.WorkflowFolder;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Condition;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.api.Settings;

class WebFormTest {
    private static final Port<?> IN = Port.of(PortType.TABLE, "In", "");
    private static final Port<?> MASK = Port.optional(PortType.FIELDS, "Mask", "");
    private static final Parameter<Boolean> SAMPLE = Parameter.flag("sample", "Sample", true);
    private static final Parameter<Integer> CHAINS =
            Parameter.whole("chains", "Chains", 4, 1, 64).onlyWhen(SAMPLE, true).help("a < b");
    private static final Parameter<Integer> SWAPS =
            Parameter.whole("swaps", "Swaps", 0, 0, 9).unless(CHAINS, 1);
    private static final Parameter<Boolean> INVERT =
            Parameter.flag("invert", "Invert", false).onlyWith(MASK);
    private static final Parameter<String> SHEET = Parameter.text("sheet", "Sheet", "")
            .offers(context -> context.get(CHAINS) > 4 ? List.of("Counts") : List.of());
    private static final Node TOY = Node.declare("toy", "Toy", Category.PREPARE)
            .inputs(IN, MASK)
            .section("Sampler", SAMPLE, CHAINS, SWAPS)
            .section("Mask", INVERT)
            .parameters(SHEET)
            .runs(execution -> {});

    private static final Surroundings AROUND = new Surroundings() {
        @Override
        public boolean isConnected(Port<?> input) {
            return !input.optional();
        }

        @Override
        public List<String> names(Port<?> input) {
            return List.of("Pinus");
        }

        @Override
        public Optional<Storable> value(Port<?> input) {
            return Optional.empty();
        }

        @Override
        public Optional<WorkflowFolder> folder() {
            return Optional.empty();
        }

        @Override
        public void check(Settings settings) {
            if ("13".equals(settings.texts().get("chains"))) {
                throw new InputException("Unlucky.", "Take another.");
            }
        }
    };

    static List<Node> nodes() {
        return Catalogue.nodes();
    }

    @ParameterizedTest
    @MethodSource("nodes")
    void whatIsOpenedComesBackUnchanged(Node node) {
        Map<String, String> unusual = new HashMap<>();
        node.parameters().forEach(parameter -> unusual.put(parameter.key(), Samples.unusual(parameter)));
        for (Settings settings :
                List.of(Settings.defaults(node), Settings.load(node, Map.of()), Settings.load(node, unusual))) {
            String json = new WebForm(node, AROUND).open(settings.texts(), Map.of(), "files");

            assertThat(Settings.load(node, Submission.parse(node, json).texts()).texts())
                    .isEqualTo(settings.texts());
        }
    }

    @ParameterizedTest
    @MethodSource("nodes")
    void everyConditionNamesASettingOrAnInputOfItsNode(Node node) {
        assertThat(node.parameters().stream().flatMap(parameter -> parameter.conditions().stream()))
                .allMatch(condition -> condition instanceof Condition.Among among
                        ? Settings.defaults(node).texts().containsKey(among.key())
                        : node.rows().stream()
                                .anyMatch(row -> row.port(0).equals(((Condition.Connected) condition).input())));
    }

    @Test
    void aSettingIsHiddenWithTheOneThatItDependsOn() {
        assertThat(List.of(
                        Map.of("sample", "true", "chains", "2"),
                        Map.of("sample", "true", "chains", "01"),
                        Map.of("sample", "false", "chains", "2")))
                .extracting(texts -> new Draft(TOY, texts, AROUND).applies(SWAPS))
                .containsExactly(true, false, false);
        assertThat(open(Map.of()).get("ui_schema").toString()).contains("{\"not\":{\"enum\":[1,\"1\"]}}");
    }

    @Test
    void aSettingOfAnUnconnectedInputIsLeftOutUnlessItWasChanged() {
        assertThat(headings(open(Map.of()))).containsExactly("Sampler", "Settings", "This dialog");
        assertThat(headings(open(Map.of("invert", "true")))).contains("Mask");
    }

    @Test
    void aChangedSettingThatHasNoEffectCanStillBeChangedBack() {
        String rule = "{\"not\":{\"enum\":[1,\"1\"]}}";

        assertThat(open(Map.of("chains", "1")).get("ui_schema").toString()).contains(rule);
        assertThat(open(Map.of("chains", "1", "swaps", "2")).get("ui_schema").toString())
                .doesNotContain(rule);
    }

    @Test
    void anEditBringsTheNodesOwnMessageAndNewChoices() {
        assertThat(update(4)).contains("No problems found").doesNotContain("Counts");
        assertThat(update(13)).contains("Unlucky. Take another.", "Counts");
    }

    @Test
    void aListOfNamesChangesItsFormOnlyWithItsWidget() {
        Node toy = Node.declare("toy", "Toy", Category.PREPARE)
                .inputs(IN)
                .parameters(Parameter.names("taxa", "Taxa", IN))
                .runs(execution -> {});
        BiFunction<Boolean, Object, String> answer = (typing, taxa) -> new Gson()
                .toJson(new WebForm(toy, AROUND)
                        .update(Map.of(
                                Widgets.scope("_typing"), List.of(Map.of("value", typing)),
                                Widgets.scope("taxa"), List.of(Map.of("value", taxa)))));

        assertThat(answer.apply(true, List.of("Abies", "Pinus"))).contains("\"Abies, Pinus\"");
        assertThat(answer.apply(false, "Abies, Pinus")).contains("[\"Abies\",\"Pinus\"]");
        assertThat(answer.apply(true, "Abies, Pinus")).doesNotContain("\"Abies, Pinus\"", "[\"Abies\"");
    }

    @Test
    void aBadOrEmptiedNumberIsToldWhatIsAllowed() {
        var form = new WebForm(TOY, AROUND);

        assertThat(form.validate("chains", 64)).containsEntry("result", "");
        assertThat(form.validate("chains", 65))
                .containsEntry("result", "'65' is not allowed. Give a whole number from 1 to 64.");
        assertThat(form.validate("chains", null).get("result").toString()).startsWith("'' is not allowed.");
    }

    @Test
    void helpStaysText() {
        assertThat(open(Map.of()).get("schema").toString()).contains("a &lt; b");
    }

    @Test
    void flowVariablesComeBack() {
        Map<String, Binding> variables = Map.of("chains", new Binding(Optional.of("n"), Optional.of("used"), true));

        assertThat(Submission.parse(TOY, new WebForm(TOY, AROUND).open(Map.of(), variables, "files"))
                        .variables())
                .isEqualTo(variables);
    }

    private static JsonObject open(Map<String, String> texts) {
        return JsonParser.parseString(new WebForm(TOY, AROUND).open(texts, Map.of(), "files"))
                .getAsJsonObject();
    }

    private static List<String> headings(JsonObject form) {
        List<String> headings = new ArrayList<>();
        for (JsonElement element : form.getAsJsonObject("ui_schema").getAsJsonArray("elements")) {
            Optional.ofNullable(element.getAsJsonObject().get("label"))
                    .ifPresent(label -> headings.add(label.getAsString()));
        }
        return headings;
    }

    private static String update(int chains) {
        Map<String, List<Map<String, Object>>> values = new HashMap<>();
        Map.of("sample", true, "chains", chains, "swaps", 0, "invert", false, "sheet", "")
                .forEach((key, value) -> values.put(Widgets.scope(key), List.of(Map.of("value", value))));
        return new Gson().toJson(new WebForm(TOY, AROUND).update(values));
    }
}
