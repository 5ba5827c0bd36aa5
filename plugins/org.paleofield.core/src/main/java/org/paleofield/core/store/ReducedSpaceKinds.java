package org.paleofield.core.store;

import java.util.Map;
import java.util.function.Function;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.model.reduced.ReducedSpaceProblem;

/** The readers of one area's stored values, by kind. */
final class ReducedSpaceKinds {
    static final Map<String, Function<Parts, Storable>> ALL =
            Map.of(ReducedSpaceProblem.KIND, ReducedSpaceProblem::fromParts);

    private ReducedSpaceKinds() {}
}
