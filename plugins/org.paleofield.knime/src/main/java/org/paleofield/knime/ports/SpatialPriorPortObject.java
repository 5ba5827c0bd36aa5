package org.paleofield.knime.ports;

import org.paleofield.nodes.api.Traced;

/** The Spatial Prior port. */
public final class SpatialPriorPortObject extends ValuePortObject {
    public SpatialPriorPortObject(Traced traced) {
        super(traced);
    }

    /** KNIME's way to save and load it. */
    public static final class Serializer extends StoredSerializer<SpatialPriorPortObject> {
        public Serializer() {
            super(SpatialPriorPortObject::new);
        }
    }
}
