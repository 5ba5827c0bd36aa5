package org.paleofield.core.model.spacetime.internal.path;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.model.spacetime.internal.data.Frame;
import org.paleofield.core.model.spacetime.internal.data.Sample;

/**
 * The errors that the records of one kind share: one common to all, and a regional one. Each has a part that lasts
 * throughout, and one that changes between periods. One kind cannot tell them from climate, so their sizes are stated, not
 * inferred; the simulations and other kinds of proxy can then correct them.
 */
final class SharedErrors {

    /** In years, the memory of the changing part. Functions of a shorter half period than {@link #FINEST} are left out. */
    private static final double MEMORY = 3000;

    private static final double FINEST = 1500;

    /** The changing part's share of each error's variance. */
    private static final double CHANGING = 1.0 / 3;

    /** Its envelope is its standard deviation at each step. */
    final Expansion common;

    /** It grows with the change from today, as the discrepancy does. */
    final Expansion regional;

    final double[] sds;
    final String kind;

    SharedErrors(String kind, List<Sample> used, Frame frame, ClimatePrior climate, double factor) {
        this.kind = kind;
        Timeline timeline = frame.timeline();
        int steps = timeline.steps();
        int places = frame.domain().length;
        double span = timeline.length() * steps;
        DMatrixRMaj time = Matrices.of(
                steps,
                (int) Math.min(steps, 2 + span / FINEST),
                (t, j) -> j == 0 ? 1 : Math.sqrt(2) * Math.cos(Math.PI * j * (t + 0.5) / steps));
        double[] spectrum = IntStream.range(0, time.numCols)
                .mapToDouble(j -> j == 0 ? 0 : 1 / (1 + Math.pow(Math.PI * j * MEMORY / span, 2)))
                .toArray();
        double changing = Arrays.stream(spectrum).sum();
        Arrays.setAll(spectrum, j -> factor * factor * (j == 0 ? 1 - CHANGING : CHANGING * spectrum[j] / changing));
        List<Sample> own = used.stream()
                .filter(sample -> sample.source().kind().equals(kind))
                .toList();
        List<Sample> like = own.isEmpty() ? used : own;
        double[] sizes = byStep(like, timeline, sample -> commonSd(sample, frame, climate.path));
        double[] regionalSizes =
                byStep(like, timeline, sample -> sample.source().regionalSd());
        double range = like.get(0).source().rangeKm();
        common = new Expansion(time, Expansion.ones(places), Matrices.of(steps, places, (t, p) -> sizes[t]).data);
        regional = new Expansion(
                time,
                climate.basis.functions,
                Matrices.of(steps, places, (t, p) -> regionalSizes[t] * climate.path.envelope[t * places + p]).data);
        sds = Vectors.concat(
                Expansion.sds(spectrum, new double[] {1}),
                Expansion.sds(spectrum, climate.basis.spectrum(km -> Math.exp(-km / range))));
    }

    private static double commonSd(Sample sample, Frame frame, PriorPath path) {
        int index = frame.timeline().step(sample.datum().age()) * frame.domain().length
                + Arrays.binarySearch(frame.domain(), sample.datum().cell());
        return Math.hypot(sample.source().commonSd(), sample.source().changeError() * path.change[index]);
    }

    /**
     * The mean of the samples' standard deviations, from the nearest step that has any. A sample's own figure must not scale a
     * shared error: it may depend on the sample's value, and the fit would then extrapolate to samples with an error of zero.
     */
    private static double[] byStep(List<Sample> samples, Timeline timeline, ToDoubleFunction<Sample> sd) {
        Map<Integer, Double> means = samples.stream()
                .collect(Collectors.groupingBy(
                        sample -> timeline.step(sample.datum().age()), TreeMap::new, Collectors.averagingDouble(sd)));
        return IntStream.range(0, timeline.steps())
                .mapToDouble(t -> Collections.min(
                                means.entrySet(), Comparator.comparingInt(entry -> Math.abs(entry.getKey() - t)))
                        .getValue())
                .toArray();
    }
}
