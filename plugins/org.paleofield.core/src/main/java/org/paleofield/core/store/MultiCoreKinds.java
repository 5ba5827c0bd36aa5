package org.paleofield.core.store;

import java.util.Map;
import java.util.function.Function;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.model.multicore.MultiCoreProblem;
import org.paleofield.core.transfer.AbundanceModel;

/** The readers of one area's stored values, by kind. */
final class MultiCoreKinds {
    static final Map<String, Function<Parts, Storable>> ALL =
            Map.of(MultiCoreProblem.KIND, MultiCoreProblem::fromParts, AbundanceModel.KIND, AbundanceModel::fromParts);

    private MultiCoreKinds() {}
}
