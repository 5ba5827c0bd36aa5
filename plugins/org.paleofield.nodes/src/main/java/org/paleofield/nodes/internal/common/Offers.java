package org.paleofield.nodes.internal.common;

import java.util.List;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.nodes.api.Offer;
import org.paleofield.nodes.api.Port;

/** Choosers that several nodes have. */
public final class Offers {
    private Offers() {}

    /** The members, ages, years or months of an input. */
    public static Offer positions(Port<Fields> input, String axis) {
        return context -> context.value(input)
                .flatMap(fields -> fields.axis(axis))
                .map(Axis::labels)
                .orElse(List.of());
    }
}
