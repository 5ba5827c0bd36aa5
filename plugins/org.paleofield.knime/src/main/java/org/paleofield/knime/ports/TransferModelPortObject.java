package org.paleofield.knime.ports;

import org.paleofield.nodes.api.Traced;

/** The Transfer Model port. */
public final class TransferModelPortObject extends ValuePortObject {
    public TransferModelPortObject(Traced traced) {
        super(traced);
    }

    /** KNIME's way to save and load it. */
    public static final class Serializer extends StoredSerializer<TransferModelPortObject> {
        public Serializer() {
            super(TransferModelPortObject::new);
        }
    }
}
