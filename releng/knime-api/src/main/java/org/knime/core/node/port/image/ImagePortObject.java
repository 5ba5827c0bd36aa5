package org.knime.core.node.port.image;

import javax.swing.JComponent;
import org.knime.core.data.DataCell;
import org.knime.core.data.image.ImageContent;
import org.knime.core.node.port.PortObject;

public class ImagePortObject implements PortObject {
    public ImagePortObject(ImageContent content, ImagePortObjectSpec spec) {}

    public native DataCell toDataCell();

    public native String getSummary();

    public native ImagePortObjectSpec getSpec();

    public native JComponent[] getViews();
}
