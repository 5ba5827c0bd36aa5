package org.paleofield.core.internal.observation;

import org.paleofield.core.data.Field;

/**
 * A variable as a model holds it, to which proxies are brought.
 *
 * @param unit empty if not stated
 */
public record Variable(String name, String unit, boolean anomaly) {
    public static Variable of(Field field) {
        return new Variable(field.name(), field.unit(), field.isAnomaly());
    }
}
