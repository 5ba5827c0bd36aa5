package org.paleofield.core.internal.presence;

import java.util.BitSet;
import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.likelihood.SiteLikelihood;
import org.paleofield.core.transfer.ResponseFunctions;

/** What a field model may ask of response functions. Coefficients are by taxon and then term. */
public interface PresenceLikelihood extends ResponseFunctions {
    static PresenceLikelihood of(ResponseFunctions fitted) {
        return (PresenceLikelihood) fitted;
    }

    static PresenceLikelihood fromParts(Parts parts) {
        return of(ResponseFunctions.fromParts(parts));
    }

    /** Reads a fossil table, and reports the taxa and the samples that cannot be used, the calibration's skill, and the analogues. */
    List<FossilSample> read(Table fossil, Monitor monitor);

    /** Of one sample, with the coefficients at their modes. */
    default SiteLikelihood likelihood(BitSet present) {
        return new SamplePresences(this, present);
    }

    /** Reports whether the samples' estimates, by sample and variable and in the calibration's units, are in its range. */
    void checkRange(List<FossilSample> samples, List<double[]> estimates, Monitor monitor);

    /** Response functions of one variable alone, fitted to the same presences with the same settings. */
    PresenceLikelihood only(String variable, Monitor monitor);

    /** How alike the errors of samples in one cell of this grid are, judged from the held-out modern samples. */
    double cellCorrelation(Grid grid);

    Basis basis();

    Indicators indicators();

    /** The coefficients' posterior modes; not to be changed. */
    double[][] modes();

    /** A draw of every taxon's coefficients, given the calibration alone. */
    double[][] drawCoefficients(RandomStream random);

    /** Each taxon's, for a model that updates the coefficients with its fossil data. */
    List<TaxonRegression> regressions();

    Presences modern();

    /** The number of modern samples that have the taxon. */
    default int presences(int taxon) {
        return (int) modern().present().stream()
                .filter(present -> present.get(taxon))
                .count();
    }
}
