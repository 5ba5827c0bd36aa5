package org.paleofield.knime.ports;

import org.paleofield.nodes.api.Traced;

/** The Fields port. */
public final class FieldsPortObject extends ValuePortObject {
    public FieldsPortObject(Traced traced) {
        super(traced);
    }

    /** KNIME's way to save and load it. */
    public static final class Serializer extends StoredSerializer<FieldsPortObject> {
        public Serializer() {
            super(FieldsPortObject::new);
        }
    }
}
