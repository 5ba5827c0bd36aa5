package org.paleofield.core.store;

import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.prior.ShrinkagePrior;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.transfer.ResponseFunctions;

/** The one place that knows every kind of value that a port can hold. */
public final class StoredValues {
    private StoredValues() {}

    public static Storable restore(Parts parts) {
        return switch (parts.kind()) {
            case Table.KIND -> Table.fromParts(parts);
            case Fields.KIND -> Fields.fromParts(parts);
            case Image.KIND -> Image.fromParts(parts);
            case SpatialProblem.KIND -> SpatialProblem.fromParts(parts, prior -> (SpatialPrior) restore(prior));
            case ResponseFunctions.KIND -> ResponseFunctions.fromParts(parts);
            case ShrinkagePrior.KIND -> ShrinkagePrior.fromParts(parts);
            case Posterior.KIND -> Posterior.fromParts(parts, problem -> (Problem) restore(problem));
            default ->
                Stream.of(
                                EvaluationKinds.ALL,
                                SpaceTimeKinds.ALL,
                                MultiCoreKinds.ALL,
                                ReducedSpaceKinds.ALL,
                                VariationalKinds.ALL)
                        .flatMap(kinds -> Stream.ofNullable(kinds.get(parts.kind())))
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "This release cannot open a stored '" + parts.kind() + "'.",
                                "Update Paleofield to open it."))
                        .apply(parts);
        };
    }
}
