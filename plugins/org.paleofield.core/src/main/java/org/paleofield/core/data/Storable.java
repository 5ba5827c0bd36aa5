package org.paleofield.core.data;

/** A value that can be saved. Its class has a static {@code fromParts} that reads every version ever released. */
public interface Storable {
    Parts toParts();
}
