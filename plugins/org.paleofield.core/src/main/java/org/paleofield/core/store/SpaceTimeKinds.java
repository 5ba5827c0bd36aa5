package org.paleofield.core.store;

import java.util.Map;
import java.util.function.Function;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.model.spacetime.SpaceTimeProblem;

/** The readers of one area's stored values, by kind. */
final class SpaceTimeKinds {
    static final Map<String, Function<Parts, Storable>> ALL =
            Map.of(SpaceTimeProblem.KIND, SpaceTimeProblem::fromParts);

    private SpaceTimeKinds() {}
}
