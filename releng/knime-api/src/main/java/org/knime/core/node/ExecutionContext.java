package org.knime.core.node;

import org.knime.core.data.DataTableSpec;

public class ExecutionContext extends ExecutionMonitor {
    private ExecutionContext() {}

    public native BufferedDataContainer createDataContainer(DataTableSpec spec);
}
