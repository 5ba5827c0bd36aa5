package org.knime.core.node;

import javax.swing.JComponent;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.port.PortObject;

public final class BufferedDataTable implements PortObject {
    private BufferedDataTable() {}

    public native DataTableSpec getSpec();

    public native String getSummary();

    public native JComponent[] getViews();

    public native CloseableRowIterator iterator();

    public native long size();
}
