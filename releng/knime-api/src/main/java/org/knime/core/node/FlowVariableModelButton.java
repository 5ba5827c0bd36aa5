package org.knime.core.node;

import javax.swing.JButton;

public class FlowVariableModelButton extends JButton {
    public FlowVariableModelButton(FlowVariableModel model) {}
}
