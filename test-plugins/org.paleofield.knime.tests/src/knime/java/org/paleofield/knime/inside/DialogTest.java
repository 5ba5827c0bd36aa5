package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JComboBox;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.FlowVariableModelButton;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

class DialogTest {
    @ParameterizedTest
    @MethodSource(Cases.NODES)
    void opensUnconnectedAndSavesWhatItLoaded(Node declared) throws Exception {
        try (Project project = Project.empty()) {
            NativeNodeContainer node = project.add(declared.id());
            try (Dialog dialog = Dialog.of(node)) {
                dialog.shoot("new/" + declared.id());

                assertSavesWhatTheNodeHolds(dialog, node);
                assertThat(dialog.status()).isNotBlank();
                assertThat(Screen.find(dialog.frame(), FlowVariableModelButton.class))
                        .extracting(button -> button.getFlowVariableModel().getKeys()[0])
                        .containsExactlyInAnyOrderElementsOf(declared.parameters().stream()
                                .map(Parameter::key)
                                .toList());
            }
        }
    }

    @ParameterizedTest
    @MethodSource(Cases.EXECUTED)
    void opensInAWorkflowAndSavesWhatItLoaded(Path workflow) throws Exception {
        try (Project project = Project.open(workflow)) {
            for (NativeNodeContainer node : project.nodes()) {
                try (Dialog dialog = Dialog.of(node)) {
                    dialog.shoot(workflow.getFileName() + "/" + node.getID().getIndex() + "-"
                            + Project.declaration(node).id() + "-dialog");

                    assertSavesWhatTheNodeHolds(dialog, node);
                    assertThat(dialog.status()).as(node.getName()).isEqualTo("No problems found.");
                }
            }
        }
    }

    @Test
    void offersTheInputsColumns() throws Exception {
        Port<?> in = Port.of(PortType.TABLE, "In", "");
        Node toy = Toys.declare()
                .inputs(in)
                .parameters(Parameter.name("column", "Column", in))
                .runs(execution -> {});
        try (Project project = Project.empty()) {
            NativeNodeContainer node = project.add(Toys.of(toy), project.load("site,lat,lon,Pinus\nA,50,8,12\n"));
            project.run();
            try (Dialog dialog = Dialog.of(node)) {
                var box = (JComboBox<?>) Screen.named(dialog.frame(), "column");

                assertThat(IntStream.range(0, box.getItemCount()).mapToObj(i -> (String) box.getItemAt(i)))
                        .containsExactly("(automatic)", "site", "lat", "lon", "Pinus");
            }
        }
    }

    @Test
    void showsAValueThatIsNotAllowedAndRefusesIt() throws Exception {
        try (Project project = Project.empty()) {
            NativeNodeContainer node =
                    project.add(Toys.running(List.of(Parameter.whole("chains", "Chains", 4, 1, 64)), execution -> {}));
            try (Dialog dialog = Dialog.of(node)) {
                SwingUtilities.invokeAndWait(() -> ((JTextField) Screen.named(dialog.frame(), "chains")).setText("0"));

                Screen.await(() -> dialog.status().contains("from 1 to 64"));
                assertThatThrownBy(dialog::saved)
                        .isInstanceOf(InvalidSettingsException.class)
                        .hasMessageContaining("Chains");
            }
        }
    }

    private static void assertSavesWhatTheNodeHolds(Dialog dialog, NativeNodeContainer node) throws Exception {
        var held = new NodeSettings("model");
        node.getNode().saveModelSettingsTo(held);

        assertThat(entries(dialog.saved().getNodeSettings("model")))
                .as(node.getName())
                .isEqualTo(entries(held))
                .containsAll(entries(Project.model(node)));
    }

    private static List<String> entries(NodeSettings settings) {
        return settings.keySet().stream()
                .map(key -> settings.getEntry(key).getType() + " " + key + "="
                        + settings.getEntry(key).toStringValue())
                .toList();
    }
}
