package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.VariableType;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;

class SettingsTest {
    private static final List<Option<Integer>> OPTIONS =
            List.of(new Option<>("one", "One", 1), new Option<>("two", "Two", 2));

    @Test
    void aFlowVariableDrivesEveryKindOfSetting() throws Exception {
        List<Parameter<?>> parameters = List.of(
                Parameter.flag("flag", "Flag", false),
                Parameter.whole("whole", "Whole", 1, 0, 9),
                Parameter.real("real", "Real", 1, 0, 9),
                Parameter.optionalReal("optional", "Optional", 0, 9),
                Parameter.text("text", "Text", ""),
                Parameter.choice("choice", "Choice", OPTIONS),
                Parameter.choices("choices", "Choices", OPTIONS),
                Parameter.names("names", "Names"),
                Parameter.location("file", "File", Domain.Location.Access.WRITE_FILE));
        List<Object> seen = new ArrayList<>();
        try (Project project = Project.empty()) {
            project.manager()
                    .addWorkflowVariables(
                            false,
                            new FlowVariable("flag", VariableType.BooleanType.INSTANCE, true),
                            new FlowVariable("whole", 7),
                            new FlowVariable("real", 1e-5),
                            new FlowVariable("optional", 2.5),
                            new FlowVariable("text", "a & b"),
                            new FlowVariable("choice", "two"),
                            new FlowVariable("choices", "two"),
                            new FlowVariable("names", "mat, map"),
                            new FlowVariable("file", "out.csv"));
            NativeNodeContainer node = project.add(
                    Toys.running(parameters, execution -> parameters.forEach(each -> seen.add(execution.get(each)))));
            NodeSettings all = Project.settings(node);
            var variables = all.addNodeSettings("variables");
            for (Parameter<?> parameter : parameters) {
                var link = variables.addNodeSettings(parameter.key());
                link.addString("used_variable", parameter.key());
                link.addString("exposed_variable", null);
            }
            project.manager().loadNodeSettings(node.getID(), all);

            try (Dialog dialog = Dialog.of(node)) {
                dialog.shoot("toys/flow-variables");
                assertThat(dialog.status())
                        .as("The empty file is not what counts")
                        .isEqualTo("No problems found.");
                assertThat(Screen.named(dialog.frame(), "whole").isEnabled()).isFalse();
                project.manager().loadNodeSettings(node.getID(), dialog.saved());
            }
            project.run();
        }

        assertThat(seen)
                .containsExactly(
                        true,
                        7,
                        1e-5,
                        OptionalDouble.of(2.5),
                        "a & b",
                        2,
                        List.of(2),
                        List.of("mat", "map"),
                        "out.csv");
    }

    @Test
    void aKeyThatIsNewerThanTheWorkflowGivesTheOldBehaviour() throws Exception {
        Parameter<Boolean> added = Parameter.flag("added", "Added", true).whenAbsent(false);
        List<Boolean> seen = new ArrayList<>();
        try (Project project = Project.empty()) {
            NativeNodeContainer node = project.add(Toys.running(List.of(added), run -> seen.add(run.get(added))));
            project.run();
            forgetEveryKey(node);
            project.run();

            assertThat(seen).containsExactly(true, false);
            try (Dialog dialog = Dialog.of(node)) {
                assertThat(dialog.saved().getNodeSettings("model").getBoolean("added"))
                        .isFalse();
            }
        }
    }

    @ParameterizedTest
    @MethodSource(Cases.NODES)
    void loadsSettingsThatLackEveryKey(Node declared) throws Exception {
        try (Project project = Project.empty()) {
            NativeNodeContainer node = project.add(declared.id());
            forgetEveryKey(node);

            var held = new NodeSettings("model");
            node.getNode().saveModelSettingsTo(held);
            assertThat(declared.parameters()).allSatisfy(parameter -> assertThat(
                            parameter.parse(held.getEntry(parameter.key()).toStringValue()))
                    .isEqualTo(parameter.whenAbsent()));
        }
    }

    @Test
    void aKeyFromANewerReleaseIsNotIgnoredSilently() throws Exception {
        try (Project project = Project.empty()) {
            NativeNodeContainer node = project.add(Toys.running(List.of(Parameter.SEED), execution -> {}));
            Project.change(node, model -> model.addBoolean("future_switch", true));
            assertThat(Project.message(node)).endsWith("ignores the saved settings future_switch.");
            project.run();

            assertThat(Project.message(node)).endsWith("ignores the saved settings future_switch.");
        }
    }

    @Test
    void aValueThatIsNotAllowedIsRefusedAndTheOldOneKept() throws Exception {
        try (Project project = Project.empty()) {
            NativeNodeContainer node = project.add(Toys.running(List.of(Parameter.SEED), execution -> {}));

            assertThatThrownBy(() -> Project.change(node, model -> model.addInt("seed", -3)))
                    .isInstanceOf(InvalidSettingsException.class)
                    .hasMessageContaining("'-3' is not allowed");
            assertThat(Project.model(node).getInt("seed")).isEqualTo(1);
        }
    }

    private static void forgetEveryKey(NativeNodeContainer node) throws InvalidSettingsException {
        NodeSettings all = Project.settings(node);
        all.addNodeSettings("model");
        node.getParent().loadNodeSettings(node.getID(), all);
    }
}
