package org.paleofield.core.model.spacetime.internal.path;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;

/**
 * What uncertain ages do to the bins, to the first two moments. A bin sees the climate averaged over its possible ages, and
 * the climate's variance over those ages is one more error of its record. Nothing is drawn, so no record can be stuck in one
 * of several alignments, and the climate cannot tune a chronology, which would make regions look synchronous.
 */
final class Dating {

    /** An age with a standard error stands for so many equally likely ones. */
    private static final int QUANTILES = 41;

    private static final double[] NORMAL_SCORES = normalScores();

    private final BinnedRecords bins;
    private final int width;

    /** By bin: its possible ages, in steps from the oldest map. */
    private final double[][] positions;

    /** By bin: the first step that it sees, and the weights of that and the following steps. */
    private final int[] from;

    private final double[][] weights;

    Dating(BinnedRecords bins) {
        this.bins = bins;
        width = bins.places.length;
        positions = bins.records.stream()
                .flatMap(record -> IntStream.range(0, record.size)
                        .mapToObj(i ->
                                ages(record, i).map(bins::position).sorted().toArray()))
                .toArray(double[][]::new);
        from = Arrays.stream(positions).mapToInt(own -> bins.before(own[0])).toArray();
        weights = new double[bins.size][];
        for (int b = 0; b < bins.size; b++) {
            double[] own = positions[b];
            weights[b] = new double[bins.before(own[own.length - 1]) + 2 - from[b]];
            for (double position : own) {
                int before = bins.before(position);
                weights[b][before - from[b]] += (1 - position + before) / own.length;
                weights[b][before - from[b] + 1] += (position - before) / own.length;
            }
        }
    }

    private static double[] normalScores() {
        double[] scores = IntStream.range(0, QUANTILES)
                .mapToDouble(i -> NormalDistribution.of(0, 1).inverseCumulativeProbability((i + 0.5) / QUANTILES))
                .toArray();
        double sd = Moments.rootMeanSquare(scores);
        return Arrays.stream(scores).map(score -> score / sd).toArray();
    }

    private static DoubleStream ages(ProxyRecord record, int i) {
        if (record.ageModels.length > 0) {
            return Arrays.stream(record.ageModels).mapToDouble(model -> model[i]);
        }
        return record.ageSds[i] > 0
                ? Arrays.stream(NORMAL_SCORES).map(score -> record.ages[i] + score * record.ageSds[i])
                : DoubleStream.of(record.ages[i]);
    }

    /** What each bin sees of a field of the cells with data. */
    double[] read(double[] field) {
        double[] seen = new double[bins.size];
        for (int b = 0; b < seen.length; b++) {
            int index = from[b] * width + bins.slot[b];
            for (double weight : weights[b]) {
                seen[b] += weight * field[index];
                index += width;
            }
        }
        return seen;
    }

    /** The transpose of {@link #read}. */
    double[] spread(double[] byBin) {
        double[] field = new double[bins.timeline.steps() * width];
        for (int b = 0; b < byBin.length; b++) {
            int index = from[b] * width + bins.slot[b];
            for (double weight : weights[b]) {
                field[index] += weight * byBin[b];
                index += width;
            }
        }
        return field;
    }

    /** By bin, the variance of a field over the bin's possible ages. */
    double[] variances(double[] field) {
        double[] means = read(field);
        return IntStream.range(0, bins.size)
                .mapToDouble(b -> Arrays.stream(positions[b])
                        .map(position -> Math.pow(bins.interpolate(field, width, bins.slot[b], position) - means[b], 2))
                        .average()
                        .orElseThrow())
                .toArray();
    }
}
