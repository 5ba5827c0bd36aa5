package org.paleofield.plot;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.paleofield.plot.internal.canvas.Canvas;

/**
 * A stratigraphic diagram: columns side by side on one axis of depth or age, which runs down. The taxa are silhouettes on one
 * scale of percentages, and charts may stand to their right. It is built by chained calls, and needs a row of its own.
 */
public final class Stratigraphy extends Panel {
    private static final double HEIGHT = 270;
    private static final double GAP = 4;
    private static final double LEAST_WIDTH = 9;
    private static final double LONGEST_NAME = 80;
    private static final double CHART_WIDTH = 80;
    private static final double EXAGGERATION = 5;
    private static final Color FILL = new Color(0x4D5B66);
    private static final Color FAINT = new Color(0xD5DBE0);

    private record Taxon(String name, double[] percentages) {
        double most() {
            return Arrays.stream(percentages).max().orElse(0);
        }
    }

    private final double[] positions;
    private final ChartAxis down = new ChartAxis();
    private final List<Taxon> taxa = new ArrayList<>();
    private final List<Chart> charts = new ArrayList<>();

    private Stratigraphy(String label, double[] positions) {
        super("");
        this.positions = positions.clone();
        down.label = label;
        down.fix(positions[0], positions[positions.length - 1]);
        down.cover(positions);
    }

    /** The positions ascend, and are not all the same. */
    public static Stratigraphy of(String label, double[] positions) {
        return new Stratigraphy(label, positions);
    }

    /** With a percentage for each position. */
    public Stratigraphy taxon(String name, double[] percentages) {
        taxa.add(new Taxon(name, percentages.clone()));
        return this;
    }

    /** A chart whose x is the position. It is turned to run down the diagram, and its y label is set beneath it. */
    public Stratigraphy beside(Chart chart) {
        charts.add(chart.transposed().xRange(positions[0], positions[positions.length - 1]));
        return this;
    }

    private ChartFrame side() {
        return new ChartFrame(down, down, true, "", down.label);
    }

    @Override
    Margins margins(double width) {
        double names = Stream.concat(
                        taxa.stream().map(Taxon::name), charts.stream().map(Chart::title))
                .mapToDouble(Theme.TICK::width)
                .max()
                .orElse(0);
        return new Margins(side().margins(width).left(), Math.min(LONGEST_NAME, names) + 3, 6);
    }

    @Override
    Rectangle2D frame(double room, int rows) {
        return new Rectangle2D.Double(0, 0, room, HEIGHT);
    }

    @Override
    double foot(double frameWidth) {
        return 16 + 2 * Theme.LABEL.lineHeight();
    }

    @Override
    boolean stretches() {
        return false;
    }

    @Override
    Optional<ColourScale> colourScale() {
        return Optional.empty();
    }

    @Override
    void register(Legend legend) {
        charts.forEach(chart -> chart.register(legend));
        legend.add("Five times the percentage", "band", (canvas, box) -> canvas.fill(box, FAINT));
    }

    @Override
    void draw(Canvas canvas, Rectangle2D frame, Margins margins, Legend legend) {
        side().drawSide(canvas, frame, margins);
        double chartWidth = Math.min(CHART_WIDTH, 0.45 * frame.getWidth() / Math.max(1, charts.size()) - 2 * GAP);
        double room = frame.getWidth() - charts.size() * (chartWidth + 2 * GAP);
        double least = Math.min(LEAST_WIDTH, room / taxa.size() / 2);
        double scale = (room - taxa.size() * least)
                / taxa.stream().mapToDouble(Taxon::most).sum();
        double left = frame.getMinX();
        for (Taxon taxon : taxa) {
            double width = least + scale * taxon.most();
            drawTaxon(
                    canvas,
                    new Rectangle2D.Double(left, frame.getY(), width - Math.min(GAP, least), HEIGHT),
                    taxon,
                    scale);
            left += width;
        }
        canvas.write("Per cent of all taxa", Theme.LABEL, frame.getMinX() + room / 2, frame.getMaxY() + 21, 0.5);
        for (Chart chart : charts) {
            var box = new Rectangle2D.Double(left + 2 * GAP, frame.getY(), chartWidth, HEIGHT);
            chart.drawMarks(canvas, box, legend);
            canvas.stroke(box, Theme.FRAME);
            chart.axes().drawAcross(canvas, box);
            heading(canvas, chart.title(), box);
            left = box.getMaxX();
        }
    }

    private void drawTaxon(Canvas canvas, Rectangle2D box, Taxon taxon, double scale) {
        canvas.clipped(box, () -> {
            canvas.fill(silhouette(box, taxon, EXAGGERATION * scale), FAINT);
            canvas.fill(silhouette(box, taxon, scale), FILL);
        });
        canvas.stroke(new Line2D.Double(box.getX(), box.getY(), box.getX(), box.getMaxY()), Theme.FRAME);
        canvas.stroke(new Line2D.Double(box.getX(), box.getMaxY(), box.getMaxX(), box.getMaxY()), Theme.FRAME);
        double step = Ticks.roundStep(11 / scale);
        for (Ticks.Tick tick : Ticks.linear(0, box.getWidth() / scale, step / 2)) {
            double x = box.getX() + scale * tick.value();
            canvas.stroke(new Line2D.Double(x, box.getMaxY(), x, box.getMaxY() + Theme.TICK_LENGTH), Theme.FRAME);
            if (tick.value() > 0 && Math.round(2 * tick.value() / step) % 2 == 0) {
                canvas.write(Ticks.label(tick.value(), step), Theme.TICK, x, box.getMaxY() + 10, 0.5);
            }
        }
        heading(canvas, taxon.name, box);
    }

    private static void heading(Canvas canvas, String text, Rectangle2D box) {
        canvas.write(Theme.TICK.shorten(text, LONGEST_NAME), Theme.TICK, box.getX() + 5, box.getY() - 3, true);
    }

    private Path2D silhouette(Rectangle2D box, Taxon taxon, double scale) {
        DoubleUnaryOperator y = down.placement(box.getMinY(), box.getMaxY());
        var path = new Path2D.Double();
        path.moveTo(box.getX(), box.getMinY());
        for (int i = 0; i < positions.length; i++) {
            path.lineTo(box.getX() + scale * taxon.percentages[i], y.applyAsDouble(positions[i]));
        }
        path.lineTo(box.getX(), box.getMaxY());
        path.closePath();
        return path;
    }
}
