package org.knime.core.data.image.png;

import org.knime.core.data.DataValue;

public interface PNGImageValue extends DataValue {
    PNGImageContent getImageContent();
}
