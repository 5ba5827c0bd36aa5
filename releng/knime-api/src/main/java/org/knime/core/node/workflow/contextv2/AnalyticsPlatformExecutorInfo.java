package org.knime.core.node.workflow.contextv2;

public abstract class AnalyticsPlatformExecutorInfo extends ExecutorInfo {
    private AnalyticsPlatformExecutorInfo() {}
}
