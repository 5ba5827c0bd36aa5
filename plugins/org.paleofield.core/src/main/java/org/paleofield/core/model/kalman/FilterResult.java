package org.paleofield.core.model.kalman;

import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.model.kalman.internal.output.IndexTable;
import org.paleofield.core.model.kalman.internal.tuning.TuningSearch;
import org.paleofield.core.posterior.Posterior;

/**
 * What a run of the filter gives.
 *
 * @param tuning as it was given or chosen
 * @param trials each tuning that was tried, in the columns {@link #TRIALS}; an empty localization is none
 * @param indices each index in each step, in the columns {@link #INDICES}
 * @param members in each repeat
 * @param networks the number of different gains
 */
public record FilterResult(Posterior posterior, Tuning tuning, Table trials, Table indices, int members, int networks) {
    public static final TableSpec TRIALS = TuningSearch.COLUMNS;

    /** The column proxies counts the observations of the step, and variance_removed is their share of the prior's variance. */
    public static final TableSpec INDICES = IndexTable.COLUMNS;
}
