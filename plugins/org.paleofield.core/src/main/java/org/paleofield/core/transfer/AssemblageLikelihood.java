package org.paleofield.core.transfer;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Table;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;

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

    /** The unit of each variable; empty if not known. */
    List<String> units();

    /** The scale on which each variable is calibrated, and on which the estimates and their errors are. */
    List<VariableScale> scales();

    ErrorBudget errors();

    /** The likelihood of a table of fossil samples. Its findings are raised, and are also on the result. */
    SiteEstimates estimate(Table fossil, Monitor monitor);
}
