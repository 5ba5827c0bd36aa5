package org.paleofield.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Classes of colour between round numbers. Values beyond the classes get a colour of their own, which the bar shows as
 * an arrow. Neighbouring panels that are given the same scale share one bar.
 */
public final class ColourScale {
    private static final int MOST_CLASSES = 16;
    /** The share of the values at each end that may lie beyond the classes, so that an outlier does not flatten a map. */
    private static final double TAIL = 0.02;
    /** How much of a diverging palette is skipped on each side of its white, which would look like a blank cell. */
    private static final double PALEST = 0.04;

    private final String label;
    private final Palette palette;
    private final double centre;
    private final double smallest;
    private final double largest;
    private final double low;
    private final double step;
    private final int classes;
    private final List<Color> colours;

    private ColourScale(
            String label,
            Palette palette,
            double centre,
            double smallest,
            double largest,
            double low,
            double step,
            int classes) {
        this.label = label;
        this.palette = palette;
        this.centre = centre;
        this.smallest = smallest;
        this.largest = largest;
        this.low = low;
        this.step = step;
        this.classes = classes;
        colours = IntStream.rangeClosed(-1, classes).mapToObj(this::shade).toList();
    }

    /** Covers the values; the label names the quantity and its unit. */
    public static ColourScale sequential(String label, Palette palette, double[] values) {
        return fitted(label, palette, Double.NaN, values);
    }

    /** Reaches equally far on both sides of a centre, such as zero for anomalies. */
    public static ColourScale diverging(String label, Palette palette, double centre, double[] values) {
        return fitted(label, palette, centre, values);
    }

    /** The same scale between other limits; NaN keeps a limit. A diverging scale keeps its pale colour at the centre. */
    public ColourScale between(double minimum, double maximum) {
        if (Double.isNaN(minimum) && Double.isNaN(maximum)) {
            return this;
        }
        double from = Double.isNaN(minimum) ? Math.min(low, maximum - step) : minimum;
        double to = Double.isNaN(maximum) ? Math.max(edge(classes), minimum + step) : maximum;
        if (!(to > from)) {
            throw new IllegalArgumentException("A scale cannot run from " + from + " to " + to);
        }
        double round = Ticks.roundStep((to - from) / MOST_CLASSES);
        double width = DoubleStream.of(round, 1.25 * round, round / 2, round / 2.5, round / 5)
                .filter(each -> divides(each, from) && divides(each, to) && (to - from) / each <= 2 * MOST_CLASSES)
                .findFirst()
                .orElse((to - from) / 10);
        return new ColourScale(
                label, palette, centre, smallest, largest, from, width, (int) Math.round((to - from) / width));
    }

    private static boolean divides(double step, double value) {
        return Math.abs(Math.IEEEremainder(value, step)) < 1e-6 * step;
    }

    private static ColourScale fitted(String label, Palette palette, double centre, double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        if (sorted.length == 0) {
            sorted = new double[] {Double.isNaN(centre) ? 0 : centre};
        }
        int last = sorted.length - 1;
        int cut = (int) (TAIL * sorted.length);
        if (sorted[cut] == sorted[last - cut]) {
            cut = 0;
        }
        return spanning(label, palette, centre, sorted[0], sorted[last], sorted[cut], sorted[last - cut]);
    }

    private static ColourScale spanning(
            String label, Palette palette, double centre, double smallest, double largest, double from, double to) {
        if (!Double.isNaN(centre)) {
            double reach = Math.max(Math.abs(from - centre), Math.abs(to - centre));
            double step = Ticks.roundStep(2 * (reach > 0 ? reach : 1) / MOST_CLASSES);
            int half = Math.max(2, (int) Math.ceil(reach / step - 1e-9));
            return new ColourScale(label, palette, centre, smallest, largest, centre - half * step, step, 2 * half);
        }
        boolean flat = to - from <= 1e-9 * Math.abs(to);
        double step = Ticks.roundStep((flat ? (to == 0 ? 1 : Math.abs(to)) : to - from) / MOST_CLASSES);
        double low = step * Math.floor(from / step + 1e-9);
        int classes = Math.max(2, (int) Math.ceil((to - low) / step - 1e-9));
        return new ColourScale(label, palette, centre, smallest, largest, low, step, classes);
    }

    String label() {
        return label;
    }

    int classes() {
        return classes;
    }

    double step() {
        return step;
    }

    /** The lower edge of a class. */
    double edge(int index) {
        return low + index * step;
    }

    /** The value that must be labelled: the centre, or else zero. */
    double origin() {
        return Double.isNaN(centre) ? 0 : centre;
    }

    boolean overflowsBelow() {
        return classOf(smallest) < 0;
    }

    boolean overflowsAbove() {
        return classOf(largest) == classes;
    }

    /** From -1, below the scale, to {@link #classes}, above it. The top edge belongs to the last class. */
    int classOf(double value) {
        double position = (value - low) / step;
        if (position > classes + 1e-6) {
            return classes;
        }
        return (int) Math.max(-1, Math.min(classes - 1, Math.floor(position + 1e-6)));
    }

    Color colour(int index) {
        return colours.get(index + 1);
    }

    private Color shade(int index) {
        if (Double.isNaN(centre)) {
            int first = overflowsBelow() ? -1 : 0;
            int last = overflowsAbove() ? classes : classes - 1;
            return palette.at((double) (index - first) / (last - first));
        }
        double reach = Math.max(centre - low, edge(classes) - centre) + step / 2;
        double away = (edge(index) + step / 2 - centre) / reach;
        return palette.at(0.5 + PALEST * Math.signum(away) + (0.5 - PALEST) * away);
    }
}
