package org.paleofield.core.experiment;

import java.util.List;
import java.util.Map;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;

/** One model in a twin experiment, or several that share a prior. */
@FunctionalInterface
public interface Contender {
    /**
     * Builds the prior. The truth is not among the members and cannot be reached from here.
     *
     * @return each model under its name, in the order in which results list them
     */
    Map<String, Reconstructor> prepare(Fields ensemble, Monitor monitor);

    /** The names that {@link #prepare} will give, in order, so that a ledger can keep each model apart; or none. */
    default List<String> names() {
        return List.of();
    }

    /** Refuses, at once and not after minutes of other experiments, an ensemble that it could not prepare. */
    default void check(Fields ensemble) {}

    /** As {@link #check(Fields)}, for a contender that also has something to warn of. */
    default void check(Fields ensemble, Monitor monitor) {
        check(ensemble);
    }

    /** What proxies see of a true state and what is scored, where that is not the ensemble's own variables. */
    default Fields observe(Fields truth) {
        return truth;
    }
}
