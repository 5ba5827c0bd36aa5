package org.knime.core.data;

import java.util.stream.Stream;
import javax.swing.JComponent;
import org.knime.core.node.port.PortObjectSpec;

public final class DataTableSpec implements PortObjectSpec {
    public DataTableSpec(DataColumnSpec... columns) {}

    public native Stream<DataColumnSpec> stream();

    public native JComponent[] getViews();
}
