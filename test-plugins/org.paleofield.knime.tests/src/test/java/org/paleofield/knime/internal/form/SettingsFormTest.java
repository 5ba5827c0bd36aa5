package org.paleofield.knime.internal.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Component;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.plaf.basic.BasicHTML;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Storable;
import org.paleofield.knime.Samples;
import org.paleofield.knime.Widgets;
import org.paleofield.knime.internal.values.WorkflowFolder;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.api.Settings;

@ExtendWith(Widgets.class)
class SettingsFormTest {
    private static final Port<?> IN = Port.of(PortType.TABLE, "In", "");
    private static final List<String> COLUMNS = List.of("Pinus", "Betula, dwarf", "<html><b>Poaceae");
    private static final Parameter<Integer> CHAINS = Parameter.whole("chains", "Chains", 4, 1, 64);
    private static final Parameter<String> COLUMN = Parameter.name("column", "Column", IN);
    private static final Parameter<List<String>> TAXA = Parameter.names("taxa", "Taxa", IN);
    private static final Node TOY = Node.declare("toy", "Toy", Category.PREPARE)
            .inputs(IN)
            .parameters(CHAINS, COLUMN, TAXA, Parameter.SEED)
            .runs(execution -> {});

    @TempDir
    Path root;

    private final Surroundings surroundings = new Surroundings() {
        @Override
        public List<String> names(Port<?> input) {
            return COLUMNS;
        }

        @Override
        public boolean isConnected(Port<?> input) {
            return true;
        }

        @Override
        public Optional<Storable> value(Port<?> input) {
            return Optional.empty();
        }

        @Override
        public Optional<WorkflowFolder> folder() {
            return Optional.of(new WorkflowFolder(root));
        }

        @Override
        public void check(Settings settings) {
            if ("13".equals(settings.texts().get("chains"))) {
                throw new InputException("Unlucky.", "Take another.");
            }
            if ("17".equals(settings.texts().get("chains"))) {
                throw new IllegalStateException("A fault");
            }
        }
    };

    @ParameterizedTest
    @MethodSource("org.paleofield.nodes.Catalogue#nodes")
    void everyNodesFormGivesBackWhatItWasShown(Node node) {
        Map<String, String> unusual = new HashMap<>();
        node.parameters().forEach(parameter -> unusual.put(parameter.key(), Samples.unusual(parameter)));
        SettingsForm form = form(node, unusual);
        assertThat(form.settings().texts())
                .isEqualTo(Settings.load(node, unusual).texts());

        form.show(Settings.defaults(node).texts(), surroundings);
        assertThat(form.settings().texts()).isEqualTo(Settings.defaults(node).texts());
    }

    @Test
    void advancedSettingsHaveATabOfTheirOwn() {
        SettingsForm form = form(TOY, Map.of());

        assertThat(form.tabs()).containsOnlyKeys("Settings", "Advanced");
        assertThat(((JTextField) Widgets.named(form.tabs().get("Advanced"), "seed")).getToolTipText())
                .contains("The same seed", "Default: 1", "Key: seed");
    }

    @Test
    void aValueThatIsNotAllowedIsShownAndRefused() {
        SettingsForm form = form(TOY, Map.of("chains", "2,5"));

        assertThat(form.tabs().values())
                .allSatisfy(tab -> assertThat(((JTextArea) Widgets.named(tab, "status")).getText())
                        .contains("'Chains'", "from 1 to 64"));
        assertThatThrownBy(form::settings).isInstanceOf(InputException.class);
    }

    @Test
    void whatWouldOnlyStopTheRunIsShownAndKept() {
        SettingsForm form = form(TOY, Map.of("chains", "13"));

        assertThat(form.check()).contains("Unlucky. Take another.");
        assertThat(form.settings().get(CHAINS)).isEqualTo(13);
    }

    @Test
    void aFaultInANodesCheckLeavesTheFormUsable() {
        assertThat(form(TOY, Map.of("chains", "17")).check()).get().asString().contains("A fault");
    }

    @Test
    void aFlowVariableIsCheckedButNotSaved() {
        SettingsForm form = form(TOY, Map.of());
        form.drive(CHAINS, Optional.of("13"));

        assertThat(form.check()).isPresent();
        assertThat(control(form, "chains").isEnabled()).isFalse();
        assertThat(form.settings().get(CHAINS)).isEqualTo(4);

        form.drive(CHAINS, Optional.empty());
        assertThat(form.check()).isEmpty();
        assertThat(control(form, "chains").isEnabled()).isTrue();
    }

    @Test
    void columnsAreChosenFromTheInput() {
        SettingsForm form = form(TOY, Map.of("taxa", "Not in the input"));
        ((JComboBox<?>) control(form, "column")).setSelectedIndex(2);
        List<JCheckBox> boxes = Widgets.find(control(form, "taxa"), JCheckBox.class);
        boxes.get(1).doClick(0);
        boxes.get(0).doClick(0);

        assertThat(form.settings().get(COLUMN)).isEqualTo("Betula, dwarf");
        assertThat(form.settings().get(TAXA)).containsExactly("Not in the input", "Betula, dwarf", "Pinus");
        assertThat(boxes.get(2).getClientProperty(BasicHTML.propertyKey))
                .as("Markup made of a column's name")
                .isNull();
    }

    @Test
    void aChosenFileInsideTheWorkflowIsStoredRelativeToIt() throws IOException {
        Path data = Files.createDirectory(root.resolve("data"));
        var control =
                new LocationControl(new Domain.Location(Domain.Location.Access.WRITE_FILE, List.of("nc")), () -> {});
        control.adapt(surroundings);
        assertThat(control.chooser().getCurrentDirectory()).isEqualTo(data.toFile());

        control.choose(data.resolve("my maps"));
        assertThat(control.text()).isEqualTo("knime://knime.workflow/data/my maps.nc");
        assertThat(control.chooser().getSelectedFile())
                .isEqualTo(data.resolve("my maps.nc").toFile());

        control.choose(root.resolveSibling("maps.nc"));
        assertThat(control.text()).isEqualTo(root.resolveSibling("maps.nc").toString());
        assertThat(Widgets.find(control.component(), JLabel.class).get(0).getText())
                .startsWith("Outside");
    }

    private SettingsForm form(Node node, Map<String, String> saved) {
        var form = new SettingsForm(node, parameter -> new JLabel());
        form.show(saved, surroundings);
        return form;
    }

    private static Component control(SettingsForm form, String key) {
        return Widgets.named(form.tabs().get("Settings"), key);
    }
}
