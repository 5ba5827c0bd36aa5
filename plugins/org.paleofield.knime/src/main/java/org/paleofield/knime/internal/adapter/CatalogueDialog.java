package org.paleofield.knime.internal.adapter;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.FlowVariableModel;
import org.knime.core.node.FlowVariableModelButton;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.FlowVariable;
import org.paleofield.core.InputException;
import org.paleofield.knime.internal.form.SettingsForm;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;

/** Puts the settings form into KNIME's dialog, with a flow-variable button for each setting. */
final class CatalogueDialog extends NodeDialogPane {
    private final Node node;
    private final SettingsForm form;
    private final Map<Parameter<?>, FlowVariableModel> variables = new LinkedHashMap<>();

    CatalogueDialog(Node node) {
        this.node = node;
        for (Parameter<?> parameter : node.parameters()) {
            variables.put(parameter, createFlowVariableModel(parameter.key(), SavedSettings.variableType(parameter)));
        }
        form = new SettingsForm(node, parameter -> new FlowVariableModelButton(variables.get(parameter)));
        form.tabs().forEach((title, tab) -> addTab(title, tab, false));
        variables
                .values()
                .forEach(variable -> variable.addChangeListener(event -> {
                    followVariables();
                    form.check();
                }));
    }

    @Override
    protected void loadSettingsFrom(NodeSettingsRO saved, @Nullable PortObjectSpec[] specs) {
        followVariables();
        form.show(SavedSettings.read(node, saved), Workbench.ofCurrentNode(node, specs));
    }

    @Override
    protected void saveSettingsTo(NodeSettingsWO target) throws InvalidSettingsException {
        try {
            SavedSettings.write(node, form.settings(), target);
        } catch (InputException e) {
            throw CatalogueModel.refusal(e);
        }
    }

    private void followVariables() {
        variables.forEach((parameter, variable) -> form.drive(
                parameter,
                variable.isVariableReplacementEnabled()
                        ? variable.getVariableValue().map(FlowVariable::getValueAsString)
                        : Optional.empty()));
    }
}
