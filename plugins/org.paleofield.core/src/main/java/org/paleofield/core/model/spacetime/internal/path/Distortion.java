package org.paleofield.core.model.spacetime.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.PathSettings;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.data.Source;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.posterior.Quantity;

/**
 * A way in which all assemblages may see the climate wrongly. A sample's error is a coefficient, times its own load, times a
 * field at its cell and age. The coefficient is normal around zero, and is reported added to its neutral value.
 *
 * @param field by step and place
 */
record Distortion(Quantity quantity, double neutral, double sd, double[] field, ToDoubleFunction<Sample> load) {
    /** Of the share of its site's difference from the cell that a sample sees, and of that share's change. */
    private static final double SITE_SD = 0.5;

    private static final double SITE_CHANGE_SD = 0.25;

    private static final double LATE_SD = 0.5;

    /** Those that any sample of the study could show. No value of a sample has a part in them. */
    static List<Distortion> of(Study study, PriorPath path, PathSettings settings) {
        List<Distortion> all = new ArrayList<>();
        ToDoubleFunction<Sample> offset = centredOffset(study.samples());
        all.add(new Distortion(
                Quantity.parameter(
                        "site_weight", "", "Share of a site's difference from its cell that its assemblages see"),
                1,
                SITE_SD,
                Vectors.filled(path.mean.length, 1),
                offset));
        all.add(new Distortion(
                Quantity.parameter("site_weight_change", "", "Change of that share for each 4 K of change from today"),
                0,
                SITE_CHANGE_SD,
                path.relativeChange,
                offset));
        // A straight line has no event that the assemblages could be seen to follow.
        if (!study.transientRun().isEmpty() && settings.lag() > 0) {
            all.add(new Distortion(
                    Quantity.parameter(
                            "late_share", "", "Share of a simulated change that the assemblages show only after a lag"),
                    0,
                    LATE_SD,
                    arrears(
                            path.mean,
                            study.frame().domain().length,
                            study.frame().timeline().length(),
                            settings.lag()),
                    sample -> sample.source().kind().equals(Source.ASSEMBLAGES) ? 1 : 0));
        }
        return all.stream()
                .filter(each -> study.samples().stream().anyMatch(sample -> each.load.applyAsDouble(sample) != 0))
                .toList();
    }

    /** The calibration is right for sites on average, so only their differences from each other are in doubt. */
    private static ToDoubleFunction<Sample> centredOffset(List<Sample> samples) {
        double mean = Sample.byRecord(samples).stream()
                .mapToDouble(record -> record.get(0).source().siteOffset())
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        return sample ->
                Double.isFinite(sample.source().siteOffset()) ? sample.source().siteOffset() - mean : 0;
    }

    /**
     * How far a response r with dr/dt = (path - r) / lag differs from the path. It starts in balance,
     * and the path is straight between its steps.
     */
    static double[] arrears(double[] path, int places, double step, double lag) {
        double kept = Math.exp(-step / lag);
        double[] arrears = new double[path.length];
        for (int i = places; i < path.length; i++) {
            arrears[i] = kept * arrears[i - places] - (1 - kept) * (path[i] - path[i - places]) * lag / step;
        }
        return arrears;
    }

    /** A sample's error for a coefficient of 1, at an index of the field. */
    double at(Sample sample, int index) {
        return load.applyAsDouble(sample) * field[index];
    }

    /** The same for each bin, averaged over its possible ages. */
    double[] onBins(BinnedRecords bins, Dating dating) {
        double[] seen = dating.read(Expansion.restrict(field, bins.timeline.steps(), bins.places));
        Arrays.setAll(
                seen,
                b -> seen[b]
                        * bins.samples.get(b).stream()
                                .mapToDouble(load)
                                .average()
                                .orElseThrow());
        return seen;
    }
}
