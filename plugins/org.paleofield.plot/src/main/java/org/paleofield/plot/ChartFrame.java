package org.paleofield.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.paleofield.plot.Panel.Margins;
import org.paleofield.plot.Ticks.Tick;
import org.paleofield.plot.internal.canvas.Canvas;

/** The axes of a chart, with their ticks and labels. A label is empty where a neighbour carries it. */
record ChartFrame(ChartAxis across, ChartAxis side, boolean transposed, String acrossLabel, String sideLabel) {
    private static final double GAP = Theme.TICK_LENGTH + 2;
    /** The margin is set before the frame's height is known, so it allows for the ticks of each of these. */
    private static final double[] HEIGHTS = {50, 110, 220};

    Margins margins(double width) {
        double labels = side.categories.isEmpty()
                ? DoubleStream.of(HEIGHTS)
                        .map(height -> widest(side.ticks(height, false)))
                        .max()
                        .orElseThrow()
                : Math.min(0.42 * width, widest(side.ticks(0, false)));
        return new Margins(labels + GAP + (sideLabel.isEmpty() ? 0 : 3 + Theme.LABEL.lineHeight() * sideLines()), 0, 6);
    }

    double foot(double frameWidth) {
        int lines = acrossLabels(frameWidth).stream().mapToInt(List::size).max().orElse(1);
        return GAP
                + 1
                + Math.max(1, lines) * Theme.TICK.lineHeight()
                + Theme.LABEL.lineHeight() * acrossTitle(frameWidth).size();
    }

    void drawGrid(Canvas canvas, Rectangle2D frame, Plane plane) {
        ChartAxis axis = transposed ? across : side;
        if (axis.categories.isEmpty()) {
            for (Tick tick : axis.ticks(transposed ? frame.getWidth() : frame.getHeight(), transposed)) {
                canvas.stroke(plane.rule(tick.value(), false), Theme.GRID);
            }
        }
    }

    void draw(Canvas canvas, Rectangle2D frame, Margins margins) {
        canvas.stroke(frame, Theme.FRAME);
        drawAcross(canvas, frame);
        drawSide(canvas, frame, margins);
    }

    void drawAcross(Canvas canvas, Rectangle2D frame) {
        DoubleUnaryOperator place = across.placement(frame.getMinX(), frame.getMaxX());
        List<Tick> ticks = across.ticks(frame.getWidth(), true);
        List<List<String>> labels = acrossLabels(frame.getWidth());
        double foot = frame.getMaxY();
        int lines = 1;
        Rectangle2D taken = new Rectangle2D.Double();
        for (int i = 0; i < ticks.size(); i++) {
            double x = place.applyAsDouble(ticks.get(i).value());
            canvas.stroke(new Line2D.Double(x, foot, x, foot + Theme.TICK_LENGTH), Theme.FRAME);
            List<String> label = labels.get(i);
            double half = label.stream().mapToDouble(Theme.TICK::width).max().orElse(0) / 2;
            double middle = Math.min(x, frame.getMaxX() + 9 - half);
            var box = new Rectangle2D.Double(middle - half - 1, foot, 2 * half + 2, 1);
            if (!box.intersects(taken)) {
                taken = box;
                for (int line = 0; line < label.size(); line++) {
                    canvas.write(
                            label.get(line),
                            Theme.TICK,
                            middle,
                            foot + GAP + 5.5 + line * Theme.TICK.lineHeight(),
                            0.5);
                }
            }
            lines = Math.max(lines, label.size());
        }
        double y = foot + GAP + lines * Theme.TICK.lineHeight() - 2;
        for (String line : acrossTitle(frame.getWidth())) {
            y += Theme.LABEL.lineHeight();
            canvas.write(line, Theme.LABEL, frame.getCenterX(), y, 0.5);
        }
    }

    void drawSide(Canvas canvas, Rectangle2D frame, Margins margins) {
        DoubleUnaryOperator place = transposed
                ? side.placement(frame.getMinY(), frame.getMaxY())
                : side.placement(frame.getMaxY(), frame.getMinY());
        List<Tick> ticks = side.ticks(frame.getHeight(), false);
        List<String> title = Theme.LABEL.wrap(sideLabel, frame.getHeight() + 4, sideLines());
        double room = margins.left() - GAP - (title.isEmpty() ? 0 : 3 + title.size() * Theme.LABEL.lineHeight()) + 0.01;
        double last = Double.NEGATIVE_INFINITY;
        for (Tick tick : ticks) {
            double y = place.applyAsDouble(tick.value());
            canvas.stroke(new Line2D.Double(frame.getMinX() - Theme.TICK_LENGTH, y, frame.getMinX(), y), Theme.FRAME);
            if (Math.abs(y - last) >= Theme.TICK.size()) {
                String label = side.categories.isEmpty() ? tick.label() : Theme.TICK.shorten(tick.label(), room);
                canvas.write(label, Theme.TICK, frame.getMinX() - GAP, y + Theme.TICK.middle(), 1);
                last = y;
            }
        }
        double x = frame.getMinX()
                - GAP
                - Math.min(room, widest(ticks))
                - 5.5
                - (title.size() - 1) * Theme.LABEL.lineHeight();
        for (String line : title) {
            canvas.write(line, Theme.LABEL, x, frame.getCenterY() + Theme.LABEL.width(line) / 2, true);
            x += Theme.LABEL.lineHeight();
        }
    }

    private int sideLines() {
        return Theme.LABEL.width(sideLabel) > 52 ? 2 : 1;
    }

    private List<String> acrossTitle(double frameWidth) {
        return Theme.LABEL.wrap(acrossLabel, frameWidth + 10, 3);
    }

    private List<List<String>> acrossLabels(double length) {
        List<Tick> ticks = across.ticks(length, true);
        double room = across.categories.isEmpty() ? length : Math.max(30, length / (ticks.size() + 0.2) - 4);
        return ticks.stream()
                .map(tick -> Theme.TICK.wrap(tick.label(), room, 3))
                .toList();
    }

    private static double widest(List<Tick> ticks) {
        return ticks.stream()
                .mapToDouble(tick -> Theme.TICK.width(tick.label()))
                .max()
                .orElse(0);
    }
}
