package org.paleofield.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import org.paleofield.plot.internal.canvas.Canvas;
import org.paleofield.plot.internal.canvas.Pen;

/** A box and whiskers for ascending values. */
record BoxMark(String series, double at, double[] sorted) implements Mark {
    private static final double HALF_WIDTH = 0.27;
    private static final double OPACITY = 0.35;

    @Override
    public int layer() {
        return 3;
    }

    @Override
    public void register(Legend legend) {
        Color colour = Theme.translucent(legend.colour(series), OPACITY);
        legend.add(series, "bars", (canvas, box) -> canvas.fill(box, colour));
    }

    @Override
    public void draw(Canvas canvas, Plane plane, Legend legend) {
        if (!plane.has(at, sorted[0])) {
            return;
        }
        Color colour = legend.colour(series);
        Shape box = plane.box(at - HALF_WIDTH, at + HALF_WIDTH, quantile(0.25), quantile(0.75));
        canvas.fill(box, Theme.translucent(colour, OPACITY));
        var lines = new Path2D.Double(box);
        lines.append(new Line2D.Double(plane.point(at, quantile(0)), plane.point(at, quantile(0.25))), false);
        lines.append(new Line2D.Double(plane.point(at, quantile(0.75)), plane.point(at, quantile(1))), false);
        canvas.stroke(lines, Pen.of(colour, 0.7));
        canvas.stroke(
                new Line2D.Double(
                        plane.point(at - HALF_WIDTH, quantile(0.5)), plane.point(at + HALF_WIDTH, quantile(0.5))),
                Pen.of(colour, 1.5));
    }

    private double quantile(double probability) {
        double place = probability * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }
}
