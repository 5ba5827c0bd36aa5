package org.knime.core.node;

public final class NodeLogger {
    private NodeLogger() {}

    public native void info(Object message);

    public static native NodeLogger getLogger(Class<?> type);

    public native void warn(Object message);
}
