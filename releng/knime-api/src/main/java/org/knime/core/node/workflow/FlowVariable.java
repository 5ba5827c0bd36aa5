package org.knime.core.node.workflow;

public final class FlowVariable {
    private FlowVariable() {}

    public native String getValueAsString();

    public native String getName();

    public native VariableType<?> getVariableType();
}
