package org.paleofield.core.model.spacetime.internal.path;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.posterior.Datum;

/** Compares the proxies with the prior path, by kind, in each third of the span and each quarter of the network. */
final class PathConflict {

    private static final int PERIODS = 3;

    private final Regression model;
    private final String unit;
    private final double[] departures;
    private final double[] sds;
    private final List<ResidualChecks.Misfit> misfits = new ArrayList<>();

    private PathConflict(Regression model, String unit) {
        this.model = model;
        this.unit = unit;
        departures = model.departures();
        // Fitted scales would have grown to fit the very conflict that is looked for.
        sds = model.sds(model.climate.medianScales());
    }

    /** The answer to {@link Check#PRIOR_CONFLICT}. */
    static Finding check(Study study, Regression model) {
        if (study.anchors().isEmpty() && study.transientRun().isEmpty()) {
            return ResidualChecks.priorConflict(List.of());
        }
        var conflict = new PathConflict(model, study.field().unit());
        model.bins.kinds.forEach(conflict::compare);
        return ResidualChecks.priorConflict(conflict.misfits);
    }

    private void compare(String kind) {
        BinnedRecords bins = model.bins;
        Timeline timeline = bins.timeline;
        IntPredicate own = b -> bins.samples.get(b).get(0).source().kind().equals(kind);
        for (int period = 0; period < PERIODS; period++) {
            int from = period * timeline.steps() / PERIODS;
            int to = (period + 1) * timeline.steps() / PERIODS;
            add(
                    "the " + kind + " of " + Text.number(timeline.age(from)) + " to "
                            + Text.number(timeline.age(to - 1)) + " years BP",
                    own.and(b -> bins.step[b] >= from && bins.step[b] < to));
        }
        IntPredicate north = beyondMedian(Datum::lat);
        IntPredicate east = beyondMedian(Datum::lon);
        add("the " + kind + " of the north-west", own.and(north).and(east.negate()));
        add("the " + kind + " of the north-east", own.and(north).and(east));
        add("the " + kind + " of the south-west", own.and(north.negate()).and(east.negate()));
        add("the " + kind + " of the south-east", own.and(north.negate()).and(east));
    }

    private IntPredicate beyondMedian(ToDoubleFunction<Datum> coordinate) {
        double[] values = model.bins.samples.stream()
                .mapToDouble(bin -> coordinate.applyAsDouble(bin.get(0).datum()))
                .toArray();
        double median = Sorting.median(values);
        return b -> values[b] > median;
    }

    /** The mean of the records' means. Each record is taken to share its whole stated error. */
    private void add(String name, IntPredicate chosen) {
        BinnedRecords bins = model.bins;
        double[] weights = new double[bins.size];
        double variance = 0;
        int records = 0;
        for (int r = 0; r < bins.records.size(); r++) {
            int[] own = IntStream.range(bins.first[r], bins.first[r + 1])
                    .filter(chosen)
                    .toArray();
            double sd = 0;
            for (int b : own) {
                weights[b] = 1.0 / own.length;
                sd += weights[b] * bins.records.get(r).sds[b - bins.first[r]];
            }
            variance += sd * sd;
            records += own.length > 0 ? 1 : 0;
        }
        if (records > 0) {
            double[] prior = PathChain.scaled(model.transposeTimes(weights), sds);
            misfits.add(new ResidualChecks.Misfit(
                    name,
                    Vectors.dot(weights, departures) / records,
                    Math.sqrt(variance + Vectors.dot(prior, prior)) / records,
                    unit));
        }
    }
}
