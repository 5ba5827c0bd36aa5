package org.paleofield.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.paleofield.plot.Ticks.Tick;

/** One axis of a chart: what it must cover, and where a value lies on it. */
final class ChartAxis {
    private static final double PADDING = 0.05;
    private static final int MOST_TICKS = 14;

    String label = "";
    boolean logarithmic;
    boolean reversed;
    /** Whether the data reach the ends of the axis, as the cells of a heat map do. */
    boolean tight;
    /** Names of the positions 0, 1, ...; empty for a numeric axis. */
    List<String> categories = List.of();

    private double smallest = Double.POSITIVE_INFINITY;
    private double smallestPositive = Double.POSITIVE_INFINITY;
    private double largest = Double.NEGATIVE_INFINITY;
    private double fixedLow = Double.NaN;
    private double fixedHigh = Double.NaN;
    private boolean fromZero;
    private boolean wholeNumbers = true;

    void cover(double... values) {
        for (double value : values) {
            if (Double.isFinite(value)) {
                smallest = Math.min(smallest, value);
                largest = Math.max(largest, value);
                smallestPositive = value > 0 ? Math.min(smallestPositive, value) : smallestPositive;
                wholeNumbers &= value == Math.rint(value);
            }
        }
    }

    void cover(ChartAxis other) {
        cover(other.smallest, other.smallestPositive, other.largest);
        wholeNumbers &= other.wholeNumbers;
    }

    /** Bars stand on zero, with no padding beneath them. */
    void standOnZero() {
        fromZero = true;
        cover(0);
    }

    void fix(double low, double high) {
        if (low >= high) {
            throw new IllegalArgumentException("An axis cannot run from " + low + " to " + high);
        }
        fixedLow = low;
        fixedHigh = high;
    }

    /** From a value to its place between two ends; NaN where the axis has no place for it. */
    DoubleUnaryOperator placement(double start, double end) {
        double[] range = range();
        double from = reversed ? end : start;
        double slope = (reversed ? start - end : end - start) / (range[1] - range[0]);
        return value -> Double.isFinite(scaled(value)) ? from + slope * (scaled(value) - range[0]) : Double.NaN;
    }

    /** As many as fit along a length; level labels need room for their widths. */
    List<Tick> ticks(double length, boolean level) {
        if (!categories.isEmpty()) {
            return IntStream.range(0, categories.size())
                    .mapToObj(i -> new Tick(i, categories.get(i)))
                    .toList();
        }
        List<Tick> best = List.of();
        for (int most = 1; most <= MOST_TICKS; most++) {
            List<Tick> ticks = ticks(most);
            double needed = level
                    ? 5
                            + ticks.stream()
                                    .mapToDouble(tick -> Theme.TICK.width(tick.label()))
                                    .max()
                                    .orElse(0)
                    : 9;
            // Up to four ticks need only fit; more must leave air between them.
            double wanted = best.size() < 4 ? needed : level ? Math.max(34, needed + 14) : 19;
            if (best.size() >= 2 && ticks.size() > best.size() && closest(ticks, length) < wanted) {
                break;
            }
            best = ticks.size() > best.size() ? ticks : best;
        }
        return best;
    }

    private List<Tick> ticks(int most) {
        double[] ends = ends();
        if (logarithmic) {
            return Ticks.logarithmic(ends[0], ends[1], most);
        }
        double step = Ticks.roundStep((ends[1] - ends[0]) / most);
        return Ticks.linear(ends[0], ends[1], wholeNumbers && ends[1] - ends[0] > 2 ? Math.max(1, step) : step);
    }

    private double closest(List<Tick> ticks, double length) {
        DoubleUnaryOperator place = placement(0, length);
        return IntStream.range(1, ticks.size())
                .mapToDouble(i -> Math.abs(place.applyAsDouble(ticks.get(i).value())
                        - place.applyAsDouble(ticks.get(i - 1).value())))
                .min()
                .orElse(length);
    }

    /** The values at the two ends, the lower first. */
    double[] ends() {
        return Arrays.stream(range())
                .map(end -> logarithmic ? Math.pow(10, end) : end)
                .toArray();
    }

    private double[] range() {
        if (!categories.isEmpty()) {
            double margin = tight ? 0.5 : 0.6;
            return new double[] {-margin, categories.size() - 1 + margin};
        }
        double low = scaled(Double.isNaN(fixedLow) ? (logarithmic ? smallestPositive : smallest) : fixedLow);
        double high = scaled(Double.isNaN(fixedHigh) ? largest : fixedHigh);
        if (!Double.isFinite(low) || !Double.isFinite(high)) {
            return new double[] {0, 1};
        }
        if (high - low <= 1e-12 * Math.abs(high)) {
            double half = low == 0 || logarithmic ? 0.5 : 0.1 * Math.abs(low);
            return new double[] {low - half, low + half};
        }
        double padding = tight ? 0 : PADDING * (high - low);
        boolean grounded = fromZero && !logarithmic;
        return new double[] {
            Double.isNaN(fixedLow) && !(grounded && low == 0) ? low - padding : low,
            Double.isNaN(fixedHigh) && !(grounded && high == 0) ? high + padding : high
        };
    }

    private double scaled(double value) {
        return logarithmic ? Math.log10(value) : value;
    }
}
