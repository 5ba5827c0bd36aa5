package org.paleofield.core.model.spacetime.internal.records;

import java.util.Optional;
import org.paleofield.core.RandomStream;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.process.Design;

/** The unknown ages of one record in one chain.  */
public interface Chronology {

    /** Starts from a draw of the prior. */
    static Chronology of(ProxyRecord record, Design design, RandomStream random) {
        return record.ageModels.length > 0
                ? new ChosenAges(record, design.timeline, random)
                : new PerturbedAges(record, design.timeline, design.stage.ageWander(), random);
    }

    /** The time step of each sample. */
    int[] steps();

    /** The mean of the ages less the mean of the stated ages. */
    double shift();

    /** The prior mean of its square. */
    double meanSquareShift();

    /** Proposes moves of every part of the record. The fit must hold its present steps. */
    void sweep(RecordLikelihood fit, RandomStream random);

    void checkpoint(ChainState saved);

    /** How to move the ages around a stated age; empty if they cannot move by degrees. */
    default Optional<Glide> glide(double age) {
        return Optional.empty();
    }

    /** Moves one age by some years, and the others as far as the prior then expects. */
    interface Glide {

        /** The prior standard deviation of that age. */
        double sd();

        double logPrior(double years);

        int[] steps(double years);

        void apply(double years);
    }
}
