package org.knime.core.node.config.base;

import org.knime.core.node.InvalidSettingsException;

public interface ConfigBaseRO extends Iterable<String> {
    boolean containsKey(String key);

    String getString(String key) throws InvalidSettingsException;

    int getInt(String key) throws InvalidSettingsException;

    double getDouble(String key) throws InvalidSettingsException;

    boolean getBoolean(String key) throws InvalidSettingsException;

    String[] getStringArray(String key) throws InvalidSettingsException;
}
