package org.paleofield.core.transfer;

import java.util.List;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.likelihood.SiteEstimates;

/** A relation between taxa and climate, fitted to modern samples. */
public interface TransferModel extends Storable {
    /** The columns of {@link #reconstruct}: a table of proxies, as the field models take it. */
    TableSpec RECONSTRUCTION = SiteEstimates.TABLE;

    /** Such as "Response functions". */
    String method();

    List<String> variables();

    List<String> taxa();

    /** The climate of each fossil sample by itself: one row for each sample and variable. */
    Table reconstruct(Table fossil, Monitor monitor);

    /** The same kind of model with the same settings, fitted to other modern samples. */
    default TransferModel refit(Table modern, Monitor monitor) {
        throw new InputException(method() + " cannot be fitted again.", "Use one of Paleofield's own transfer models.");
    }
}
