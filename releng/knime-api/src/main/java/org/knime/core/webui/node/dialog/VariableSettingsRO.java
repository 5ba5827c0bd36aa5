package org.knime.core.webui.node.dialog;

import org.knime.core.node.InvalidSettingsException;

public interface VariableSettingsRO {
    boolean isVariableSetting(String key);

    String getUsedVariable(String key) throws InvalidSettingsException;

    String getExposedVariable(String key) throws InvalidSettingsException;
}
