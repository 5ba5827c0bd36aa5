package org.paleofield.core.transfer.internal;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.assemblage.AnalogueQuality;
import org.paleofield.core.internal.assemblage.FossilSamples;
import org.paleofield.core.internal.assemblage.WithheldDistances;
import org.paleofield.core.internal.assemblage.WithheldEstimates;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.FossilSample;
import org.paleofield.core.internal.presence.Presences;
import org.paleofield.core.proxy.Place;

/** The checks of a calibration on presences. Samples are compared as if each taxon present had an equal share. */
record PresenceChecks(Presences calibration, HeldOut heldOut) {
    List<Finding> skill() {
        return IntStream.range(0, calibration.variables().size())
                .mapToObj(v -> withheld(v).skill("The presence of taxa"))
                .toList();
    }

    Finding analogues(List<FossilSample> samples, Monitor monitor) {
        DMatrixRMaj modern = shares(calibration.present());
        List<Place> places = IntStream.range(0, calibration.size())
                .mapToObj(s -> new Place(
                        s, "row " + s, "", calibration.lats()[s], calibration.lons()[s], Double.NaN))
                .toList();
        var fossil = new FossilSamples(
                places(samples),
                shares(samples.stream().map(FossilSample::present).toList()),
                new double[samples.size()]);
        return AnalogueQuality.of(
                        modern,
                        fossil,
                        WithheldDistances.of(places, modern, monitor).limit(),
                        monitor)
                .finding();
    }

    /** The estimates are by sample and variable. */
    List<Finding> extrapolation(List<FossilSample> samples, List<double[]> estimates) {
        return IntStream.range(0, calibration.variables().size())
                .mapToObj(v -> withheld(v)
                        .extrapolation(
                                places(samples),
                                estimates.stream().mapToDouble(each -> each[v]).toArray()))
                .toList();
    }

    private WithheldEstimates withheld(int variable) {
        double[] estimates = calibration.values(variable);
        Vectors.addScaled(estimates, 1, heldOut.errors()[variable]);
        return new WithheldEstimates(
                calibration.variables().get(variable),
                calibration.units().get(variable),
                calibration.values(variable),
                estimates);
    }

    private static List<Place> places(List<FossilSample> samples) {
        return samples.stream().map(FossilSample::place).toList();
    }

    private DMatrixRMaj shares(List<BitSet> present) {
        return Matrices.of(
                present.size(),
                calibration.taxa().size(),
                (s, t) -> present.get(s).get(t) ? 1.0 / present.get(s).cardinality() : 0);
    }
}
