package org.paleofield.knime.ports;

import org.paleofield.nodes.api.Traced;

/** The Posterior port. */
public final class PosteriorPortObject extends ValuePortObject {
    public PosteriorPortObject(Traced traced) {
        super(traced);
    }

    /** KNIME's way to save and load it. */
    public static final class Serializer extends StoredSerializer<PosteriorPortObject> {
        public Serializer() {
            super(PosteriorPortObject::new);
        }
    }
}
