package org.paleofield.core.transfer;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.ForwardModel;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.transfer.internal.forward.FittedLikelihood;

/**
 * A likelihood for whole assemblages. A transfer function reduces an assemblage to one score for each variable, and the
 * scores s of withheld modern samples are regressed on their true climate c:
 *
 * <pre>s = a + A c + e</pre>
 *
 * So z = A^-1 (s - a) estimates c without the transfer function's pull towards the training mean, and its errors are
 * those of the withheld samples.
 */
public interface AssemblageLikelihood extends TransferModel {
    String KIND = "assemblage-likelihood";

    /** The columns of {@link #predictions}: the transfer function's score is "predicted", and z is "estimate". */
    TableSpec PREDICTIONS = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.text("sample"),
            ColumnSpec.number("lat"),
            ColumnSpec.number("lon"),
            ColumnSpec.text("variable"),
            ColumnSpec.number("observed"),
            ColumnSpec.number("predicted"),
            ColumnSpec.number("estimate"));

    /** Fits to a table with a row for each modern sample: its climate, a column for each taxon, and best its coordinates. */
    static AssemblageLikelihood fit(Table modern, AssemblageSettings settings, Monitor monitor) {
        return FittedLikelihood.fit(modern, settings, monitor);
    }

    static AssemblageLikelihood fromParts(Parts parts) {
        return FittedLikelihood.fromParts(parts);
    }

    @Override
    default AssemblageLikelihood refit(Table modern, Monitor monitor) {
        return fit(modern, settings(), monitor);
    }

    AssemblageSettings settings();

    /** The transfer function with its size, such as "WA-PLS (2 components)". */
    String transferFunction();

    /** The expected scores, a + A c. */
    ForwardModel response();

    /** The modern samples used: a column for each variable, then one of shares for each taxon. */
    Table calibration();

    /**
     * The errors of the withheld samples' scores and estimates, beside those of the training mean, in the variables'
     * units and the columns {@link ResponseFunctions#VALIDATION}.
     */
    Table validation();

    /** Each training sample as it was predicted without its block. */
    Table predictions();

    /** The unit of each variable; empty if not known. */
    List<String> units();

    /** The scale on which each variable is calibrated, and on which the estimates and their errors are. */
    List<VariableScale> scales();

    ErrorBudget errors();

    /** The likelihood of a table of fossil samples. Its findings are raised, and are also on the result. */
    SiteEstimates estimate(Table fossil, Monitor monitor);
}
