package org.paleofield.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.paleofield.plot.internal.canvas.Canvas;

/**
 * A panel with two axes, built by chained calls. Throughout a figure, marks of one series name share a colour and an
 * entry in the legend; the empty name has no entry. NaN leaves a gap.
 */
public final class Chart extends Panel {
    private final ChartAxis x = new ChartAxis();
    private final ChartAxis y = new ChartAxis();
    private final List<Mark> marks = new ArrayList<>();
    private final List<Map.Entry<String, double[]>> barSeries = new ArrayList<>();
    private @Nullable Heat heat;
    private boolean transposed;
    private boolean acrossLabelled = true;
    private boolean sideLabelled = true;
    private double aspect = Double.NaN;

    private Chart(String title) {
        super(title);
    }

    /** The title may be empty. */
    public static Chart of(String title) {
        return new Chart(title);
    }

    /** Makes the charts' x axes cover the same range. Call it after their marks are added. */
    public static void shareX(List<Chart> charts) {
        charts.forEach(chart -> charts.forEach(other -> chart.x.cover(other.x)));
    }

    /** As {@link #shareX}. */
    public static void shareY(List<Chart> charts) {
        charts.forEach(chart -> charts.forEach(other -> chart.y.cover(other.y)));
    }

    /** The x axis's label, with its unit. */
    public Chart x(String label) {
        x.label = label;
        return this;
    }

    public Chart y(String label) {
        y.label = label;
        return this;
    }

    /** Fixes the ends of the axis; NaN leaves an end to the data. */
    public Chart xRange(double low, double high) {
        x.fix(low, high);
        return this;
    }

    public Chart yRange(double low, double high) {
        y.fix(low, high);
        return this;
    }

    public Chart logX() {
        x.logarithmic = true;
        return this;
    }

    public Chart logY() {
        y.logarithmic = true;
        return this;
    }

    /** Puts large values on the left, as ages need. */
    public Chart reverseX() {
        x.reversed = true;
        return this;
    }

    public Chart reverseY() {
        y.reversed = true;
        return this;
    }

    /** The frame's height as a share of its width. */
    public Chart aspect(double ratio) {
        aspect = ratio;
        return this;
    }

    /** Names the x values 0, 1, 2 and so on. */
    public Chart categories(List<String> names) {
        x.categories = List.copyOf(names);
        return this;
    }

    /** Runs x down the side and y across, which leaves room for long names of categories. */
    public Chart transposed() {
        transposed = true;
        return this;
    }

    public Chart line(String series, double[] xs, double[] ys) {
        return add(new Mark.Line(series, series, xs.clone(), ys.clone(), 1.2, false), xs, ys);
    }

    public Chart dashed(String series, double[] xs, double[] ys) {
        return add(new Mark.Line(series, series, xs.clone(), ys.clone(), 1, true), xs, ys);
    }

    /** A fine line, for a curve that is compared with the main one. */
    public Chart comparison(String series, double[] xs, double[] ys) {
        return add(new Mark.Line(series, series, xs.clone(), ys.clone(), 0.6, false), xs, ys);
    }

    /** Continues a series with dashes, which the legend explains as extrapolated. */
    public Chart extrapolated(String series, double[] xs, double[] ys) {
        return add(new Mark.Line(series, "Extrapolated", xs.clone(), ys.clone(), 0.8, true), xs, ys);
    }

    /** A hairline, for traces and for many curves at once. */
    public Chart thin(String series, double[] xs, double[] ys) {
        return add(new Mark.Line(series, series, xs.clone(), ys.clone(), 0.35, false), xs, ys);
    }

    /** A shaded range in the series' colour, under a label of its own such as "90 % interval". Add the widest first. */
    public Chart band(String series, String label, double[] xs, double[] low, double[] high) {
        return band(series, label, xs, low, high, i -> true);
    }

    /** A band that the y axis must hold only at the chosen indices; elsewhere it may leave the frame. */
    public Chart band(String series, String label, double[] xs, double[] low, double[] high, IntPredicate held) {
        IntStream.range(0, xs.length).filter(held).forEach(i -> y.cover(low[i], high[i]));
        long wider = marks.stream()
                .filter(mark -> mark instanceof Mark.Band band && band.series().equals(series))
                .count();
        return add(new Mark.Band(series, label, xs.clone(), low.clone(), high.clone(), (int) wider + 1), xs);
    }

    public Chart points(String series, double[] xs, double[] ys) {
        return add(new Mark.Points(series, xs.clone(), ys.clone()), xs, ys);
    }

    /** A distribution along y that is mirrored about one x, by half-widths in x's unit. The name may be empty. */
    public Chart silhouette(String series, double at, double[] ys, double[] halfWidths, String name) {
        for (double halfWidth : halfWidths) {
            x.cover(at - halfWidth, at + halfWidth);
        }
        y.cover(ys);
        marks.add(new Silhouette(series, at, ys.clone(), halfWidths.clone(), name));
        return this;
    }

    /** Error bars. */
    public Chart intervals(String series, double[] xs, double[] low, double[] high) {
        return add(new Mark.Intervals(series, xs.clone(), low.clone(), high.clone()), xs, low, high);
    }

    /** Bars between edges, of which there is one more than of heights. */
    public Chart histogram(String series, double[] edges, double[] heights) {
        double[] from = Arrays.copyOfRange(edges, 0, edges.length - 1);
        x.cover(edges);
        y.standOnZero();
        return add(
                new Mark.Bars(series, from, Arrays.copyOfRange(edges, 1, edges.length), heights.clone(), 0.7),
                from,
                heights);
    }

    /** One bar for each category. Several series stand side by side. */
    public Chart bars(String series, double[] heights) {
        barSeries.add(Map.entry(series, heights.clone()));
        x.cover(-0.5, heights.length - 0.5);
        y.cover(heights);
        y.standOnZero();
        return this;
    }

    /** A box from the lower to the upper quartile, cut at the median, with whiskers to the extremes. */
    public Chart box(String series, double at, double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        x.cover(at - 0.5, at + 0.5);
        y.cover(sorted);
        if (sorted.length > 0) {
            marks.add(new BoxMark(series, at, sorted));
        }
        return this;
    }

    /** Coloured cells around ascending centres. The value at x[i] and y[j] is {@code values[j * xs.length + i]}. */
    public Chart heat(double[] xs, double[] ys, double[] values, ColourScale scale) {
        if (values.length == 0 || values.length != xs.length * ys.length) {
            throw new IllegalArgumentException(
                    values.length + " values for " + xs.length + " x " + ys.length + " cells");
        }
        heat = new Heat(xs.clone(), ys.clone(), values.clone(), scale);
        x.tight = true;
        y.tight = true;
        return this;
    }

    /** A guide at a value of y: dashed and in the legend if it has a label, and otherwise faint. */
    public Chart horizontal(String label, double at) {
        y.cover(at);
        marks.add(new Mark.Guide(label, plane -> plane.rule(at, false)));
        return this;
    }

    /** A guide at a value of x. */
    public Chart vertical(String label, double at) {
        x.cover(at);
        marks.add(new Mark.Guide(label, plane -> plane.rule(at, true)));
        return this;
    }

    /** The guide y = x, on axes that cover the same range. Call it after the data are added. */
    public Chart diagonal(String label) {
        x.cover(y);
        y.cover(x);
        marks.add(new Mark.Guide(label, plane -> {
            double[] ends = x.ends();
            return new Line2D.Double(plane.point(ends[0], ends[0]), plane.point(ends[1], ends[1]));
        }));
        return this;
    }

    private Chart add(Mark mark, double[] xs, double[]... curves) {
        for (double[] curve : curves) {
            if (curve.length != xs.length) {
                throw new IllegalArgumentException(curve.length + " values of y for " + xs.length + " of x");
            }
            y.cover(curve);
        }
        x.cover(xs);
        marks.add(mark);
        return this;
    }

    private List<Mark> allMarks() {
        List<Mark> all = new ArrayList<>();
        double width = 0.76 / barSeries.size();
        for (int s = 0; s < barSeries.size(); s++) {
            double start = -0.38 + s * width;
            double[] heights = barSeries.get(s).getValue();
            double[] from = IntStream.range(0, heights.length)
                    .mapToDouble(i -> i + start)
                    .toArray();
            all.add(new Mark.Bars(
                    barSeries.get(s).getKey(),
                    from,
                    Arrays.stream(from).map(at -> at + width).toArray(),
                    heights,
                    0.7));
        }
        all.addAll(marks);
        return all;
    }

    /** Where charts in rows all have the same label, leaves it only on those at the foot, or on the left. */
    static void labelEdgesOnly(List<Chart> charts, int columns) {
        boolean sameAcross =
                charts.stream().map(chart -> chart.across().label).distinct().count() == 1;
        boolean sameSide =
                charts.stream().map(chart -> chart.side().label).distinct().count() == 1;
        for (int i = 0; i < charts.size(); i++) {
            charts.get(i).acrossLabelled = !sameAcross || i + columns >= charts.size();
            charts.get(i).sideLabelled = !sameSide || i % columns == 0;
        }
    }

    private ChartAxis across() {
        return transposed ? y : x;
    }

    private ChartAxis side() {
        return transposed ? x : y;
    }

    ChartFrame axes() {
        if (heat != null) {
            // Only now is it known which axes are logarithmic.
            x.cover(Heat.edges(heat.x(), x.logarithmic));
            y.cover(Heat.edges(heat.y(), y.logarithmic));
        }
        return new ChartFrame(
                across(), side(), transposed, acrossLabelled ? across().label : "", sideLabelled ? side().label : "");
    }

    @Override
    Margins margins(double width) {
        return axes().margins(width);
    }

    @Override
    Rectangle2D frame(double room, int rows) {
        double usual = Math.min(0.72 * room, Math.max(85, Math.min(190, 280.0 / rows)));
        if (transposed && !x.categories.isEmpty()) {
            usual = Math.min(600, Math.max(50, x.categories.size() * Math.max(11, 5.0 * barSeries.size())));
        }
        double height = Double.isNaN(aspect) ? usual : Math.min(300, aspect * room);
        return new Rectangle2D.Double(0, 0, Double.isNaN(aspect) ? room : height / aspect, height);
    }

    @Override
    double foot(double frameWidth) {
        return axes().foot(frameWidth);
    }

    @Override
    boolean stretches() {
        return Double.isNaN(aspect);
    }

    @Override
    Optional<ColourScale> colourScale() {
        return Optional.ofNullable(heat).map(Heat::scale);
    }

    @Override
    void register(Legend legend) {
        allMarks().forEach(mark -> mark.register(legend));
    }

    @Override
    void draw(Canvas canvas, Rectangle2D frame, Margins margins, Legend legend) {
        drawMarks(canvas, frame, legend);
        axes().draw(canvas, frame, margins);
    }

    void drawMarks(Canvas canvas, Rectangle2D frame, Legend legend) {
        ChartFrame axes = axes();
        var plane = new Plane(x, y, frame, transposed);
        canvas.clipped(frame, () -> {
            if (heat == null) {
                axes.drawGrid(canvas, frame, plane);
            } else {
                heat.draw(canvas, plane, x, y);
            }
            allMarks().stream()
                    .sorted(Comparator.comparingInt(Mark::layer))
                    .forEach(mark -> mark.draw(canvas, plane, legend));
        });
    }
}
