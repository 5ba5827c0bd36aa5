package org.paleofield.core.store;

import org.paleofield.core.InputException;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.marine.MarineCalibration;
import org.paleofield.core.model.Methods;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.prior.GlassoPrior;
import org.paleofield.core.prior.ShrinkagePrior;
import org.paleofield.core.prior.SphericalPrior;
import org.paleofield.core.regression.ProxyModels;
import org.paleofield.core.transfer.AbundanceModel;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.ResponseFunctions;

/** The one place that knows every kind of value that a port can hold. */
public final class StoredValues {
    private StoredValues() {}

    public static Storable restore(Parts parts) {
        return switch (parts.kind()) {
            case Table.KIND -> Table.fromParts(parts);
            case Fields.KIND -> Fields.fromParts(parts);
            case Image.KIND -> Image.fromParts(parts);

            case ResponseFunctions.KIND -> ResponseFunctions.fromParts(parts);
            case AssemblageLikelihood.KIND -> AssemblageLikelihood.fromParts(parts);
            case ShrinkagePrior.KIND -> ShrinkagePrior.fromParts(parts);
            case Posterior.KIND -> Posterior.fromParts(parts, problem -> (Problem) restore(problem));
            case SphericalPrior.KIND -> SphericalPrior.fromParts(parts);
            case GlassoPrior.KIND -> GlassoPrior.fromParts(parts);
            case MarineCalibration.KIND -> MarineCalibration.fromParts(parts);
            case ProxyModels.KIND -> ProxyModels.fromParts(parts);
            case AbundanceModel.KIND -> AbundanceModel.fromParts(parts);

            default ->
                Methods.all().stream()
                        .filter(method -> method.problemKind().equals(parts.kind()))
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "This release cannot open a stored '" + parts.kind() + "'.",
                                "Update Paleofield to open it."))
                        .restore(parts, StoredValues::restore);
        };
    }
}
