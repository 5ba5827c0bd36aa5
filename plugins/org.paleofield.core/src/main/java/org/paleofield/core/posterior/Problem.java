package org.paleofield.core.posterior;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/** A model with its data and settings: all that cross-validation needs to know about any model. */
public interface Problem extends Storable {
    /** The data that the model uses. Everything else here refers to them by their position in this list. */
    List<Datum> data();

    /**
     * Runs the model, as configured, as if the withheld data had never been given: nothing about them, not even a
     * prior's scale or a starting value, may reach the result.
     */
    Posterior solveWithout(BitSet withheld, long seed, Monitor monitor);

    /** What a posterior of this problem, solved with or without the datum, predicts for it, and what its prior does. */
    Forecast forecast(Posterior fit, int datum, RandomStream random);

    /**
     * For each draw of the posterior given all the data, the log density of the withheld data given the draw and the
     * other data, up to a constant. Empty if the model cannot give it, and must be solved again instead.
     */
    default Optional<double[]> logLikelihood(Posterior fit, BitSet withheld) {
        return Optional.empty();
    }

    /**
     * Exact forecasts for each fold of withheld values, from a model that can integrate its field out. They are tried
     * before {@link #logLikelihood}, and hold however much a fold tells about the field. Empty if the model has none.
     */
    default Optional<List<Conditional>> conditionals(Posterior fit, List<BitSet> folds, Monitor monitor) {
        return Optional.empty();
    }

    /**
     * Stands in for {@link #solveWithout} where forecasts cost much less than a whole posterior, on the same terms: one for
     * each withheld datum, in ascending order. Empty if the model has no such way, or it did not converge.
     */
    default Optional<List<Forecast>> forecastsWithout(BitSet withheld, long seed, Monitor monitor) {
        return Optional.empty();
    }

    /** The simple method that the model is scored beside. Empty for inverse distance. */
    default Optional<Baseline> baseline() {
        return Optional.empty();
    }

    /**
     * Today's value of a datum's variable in its cell, from which inverse distance interpolates the change; 0 if the values
     * are changes already, or today is not known. The datum may stand for any cell, and then has no site and no value.
     */
    default double reference(Datum datum) {
        return 0;
    }

    /** Opens the stored form of draws that are {@link Draws#computed computed} from this problem on demand. */
    default DrawSource restoreDraws(Parts parts) {
        throw new InputException(
                "This release cannot open stored draws of the kind '" + parts.kind() + "'.",
                "Update Paleofield to open them.");
    }

    /** For a sample of taxa, 1 for each taxon that is present and 0 for the others, as in its forecast. Otherwise empty. */
    default double[] presences(int datum) {
        return new double[0];
    }
}
