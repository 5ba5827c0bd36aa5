package org.paleofield.nodes.api;

import java.util.List;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.store.StoredValues;

/**
 * A port's value with the steps that led to it, earliest first. The history travels with the data, so that a report
 * knows the settings, inputs and warnings upstream in any host.
 */
public record Traced(Storable value, List<Step> history) implements Storable {
    public Traced {
        history = List.copyOf(history);
    }

    /** A value from outside Paleofield. */
    public static Traced of(Storable value) {
        return new Traced(value, List.of());
    }

    @Override
    public Parts toParts() {
        return Parts.of("port", 1).with("value", value).withAll("history", history);
    }

    public static Traced fromParts(Parts parts) {
        return new Traced(
                StoredValues.restore(parts.expect("port", 1).child("value")), parts.all("history", Step::fromParts));
    }
}
