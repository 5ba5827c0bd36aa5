package org.paleofield.core.model.spacetime.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.model.spacetime.internal.data.Anchor;
import org.paleofield.core.model.spacetime.internal.data.Study;

/**
 * What the simulations expect, by step and place. At each end it is the anchor's mean, or else the transient simulations'.
 * Between the ends it is the straight line, plus the transient simulations' departure from their own straight line.
 */
final class PriorPath {

    /** The simulations' error grows in proportion to the change from today, beyond a change of this many kelvin. */
    private static final double ERROR_GROWS_BEYOND = 4;

    /** Of the weight of the transient simulations, whose prior mean is 1. */
    static final double WEIGHT_SD = 0.5;

    final double[] mean;

    /** The size of the mean's change from today, or from the youngest map if today is not known. */
    final double[] change;

    /** The same, in units of the change beyond which errors grow. */
    final double[] relativeChange;

    /** The factor, 1 or more, on the simulations' error. */
    final double[] envelope;

    /**
     * Fields whose coefficients are standard normal. With transient simulations, the first is what their weight does, and
     * those that follow are how they differ.
     */
    final List<double[]> patterns = new ArrayList<>();

    /** By end, oldest first, and place: whether no simulation gives a value. */
    final boolean[][] unknown;

    /** Likewise: whether the other end's simulations stand in for it. */
    final boolean[][] borrowed;

    private final Study study;
    private final int[] cells;
    private final int steps;

    /** The level stands in where neither a simulation nor today's climate is known. */
    PriorPath(Study study, double level) {
        this.study = study;
        cells = study.frame().domain();
        steps = study.frame().timeline().steps();
        int n = cells.length;
        double[] today = map(study.reference(), study.field().anomaly() ? 0 : Double.NaN);
        List<Anchor> run = study.transientRun();
        double[][] given = {
            orElse(map(study.oldest(), Double.NaN), map(run.stream().findFirst(), Double.NaN)),
            orElse(map(study.youngest(), Double.NaN), map(run.stream().reduce((a, b) -> b), Double.NaN))
        };
        unknown = new boolean[2][n];
        borrowed = new boolean[2][n];
        double[][] ends = new double[2][];
        for (int end = 0; end < 2; end++) {
            Timeline timeline = study.frame().timeline();
            boolean nearerToday = Math.abs(timeline.age(end * (steps - 1))) < timeline.length() * (steps - 1);
            for (int place = 0; place < n; place++) {
                unknown[end][place] = Double.isNaN(given[end][place]);
                borrowed[end][place] = unknown[end][place]
                        && !Double.isNaN(given[1 - end][place])
                        && (!nearerToday || Double.isNaN(today[place]));
            }
            double[] nearest = nearerToday ? orElse(today, given[1 - end]) : orElse(given[1 - end], today);
            ends[end] = orElse(orElse(given[end], nearest), Vectors.filled(n, level));
        }
        mean = Matrices.of(steps, n, (t, p) -> (1 - progress(t)) * ends[0][p] + progress(t) * ends[1][p]).data;
        if (!run.isEmpty()) {
            addTransient(run);
        }
        double[] origin = orElse(today, ends[1]);
        change = IntStream.range(0, mean.length)
                .mapToDouble(i -> Math.abs(mean[i] - origin[i % n]))
                .toArray();
        double unit = ERROR_GROWS_BEYOND * study.settings().evolution().scale();
        relativeChange = Arrays.stream(change).map(size -> size / unit).toArray();
        envelope =
                Arrays.stream(relativeChange).map(size -> Math.hypot(1, size)).toArray();
    }

    /** From 0 at the oldest step to 1 at the youngest. */
    double progress(int step) {
        return step / (steps - 1.0);
    }

    private void addTransient(List<Anchor> run) {
        double[] departure = departure((t, cell) -> run.get(t).mean(cell));
        Vectors.addScaled(mean, 1, departure);
        patterns.add(Arrays.stream(departure).map(value -> WEIGHT_SD * value).toArray());
        int members = run.get(0).members().layers();
        for (int k = 0; k < members && members > 1; k++) {
            int member = k;
            Matrices.Entries own = (t, cell) ->
                    (run.get(t).members().value(member, cell) - run.get(t).mean(cell)) / Math.sqrt(members - 1.0);
            double[] pattern = departure(own);
            addEnd(pattern, 0, study.oldest(), cell -> own.at(0, cell));
            addEnd(pattern, 1, study.youngest(), cell -> own.at(steps - 1, cell));
            patterns.add(pattern);
        }
    }

    /** The transient simulations' differences at an end count where no anchor replaces them. */
    private void addEnd(double[] pattern, int end, Optional<Anchor> anchor, IntToDoubleFunction difference) {
        double[] anchored = map(anchor, Double.NaN);
        for (int i = 0; i < pattern.length; i++) {
            int place = i % cells.length;
            double value = difference.applyAsDouble(cells[place]);
            if (Double.isNaN(anchored[place]) && !Double.isNaN(value)) {
                pattern[i] += Math.abs(1 - end - progress(i / cells.length)) * value;
            }
        }
    }

    /** Of values by step and cell, from the line between their ends; 0 where one of the three is missing. */
    private double[] departure(Matrices.Entries values) {
        return Matrices.of(steps, cells.length, (t, p) -> {
                    double line =
                            (1 - progress(t)) * values.at(0, cells[p]) + progress(t) * values.at(steps - 1, cells[p]);
                    double departure = values.at(t, cells[p]) - line;
                    return Double.isNaN(departure) ? 0 : departure;
                })
                .data;
    }

    private double[] map(Optional<Anchor> source, double otherwise) {
        return Arrays.stream(cells)
                .mapToDouble(cell -> source.map(anchor -> anchor.mean(cell)).orElse(otherwise))
                .toArray();
    }

    private static double[] orElse(double[] values, double[] others) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> Double.isNaN(values[i]) ? others[i] : values[i])
                .toArray();
    }
}
