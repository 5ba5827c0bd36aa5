package org.paleofield.plot;

import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Turns a chart's values into shapes inside its frame. In a transposed chart, x runs down and y across. */
final class Plane {
    private final DoubleUnaryOperator x;
    private final DoubleUnaryOperator y;
    private final Rectangle2D frame;
    private final boolean transposed;

    Plane(ChartAxis xAxis, ChartAxis yAxis, Rectangle2D frame, boolean transposed) {
        x = transposed
                ? xAxis.placement(frame.getMinY(), frame.getMaxY())
                : xAxis.placement(frame.getMinX(), frame.getMaxX());
        y = transposed
                ? yAxis.placement(frame.getMinX(), frame.getMaxX())
                : yAxis.placement(frame.getMaxY(), frame.getMinY());
        this.frame = frame;
        this.transposed = transposed;
    }

    boolean has(double xValue, double yValue) {
        return !Double.isNaN(x.applyAsDouble(xValue) + y.applyAsDouble(yValue));
    }

    Point2D point(double xValue, double yValue) {
        return oriented(x.applyAsDouble(xValue), y.applyAsDouble(yValue));
    }

    /** The stretches of indices, each from and to (excluded), over which every curve has a place. */
    List<int[]> stretches(double[] xs, double[]... curves) {
        List<int[]> stretches = new ArrayList<>();
        int from = 0;
        for (int i = 0; i <= xs.length; i++) {
            int at = i;
            if (i == xs.length || !Arrays.stream(curves).allMatch(curve -> has(xs[at], curve[at]))) {
                if (i > from) {
                    stretches.add(new int[] {from, i});
                }
                from = i + 1;
            }
        }
        return stretches;
    }

    void extend(Path2D path, double xValue, double yValue, boolean start) {
        Point2D point = point(xValue, yValue);
        if (start) {
            path.moveTo(point.getX(), point.getY());
        } else {
            path.lineTo(point.getX(), point.getY());
        }
    }

    /** A lower y that a logarithmic axis cannot place is taken as the foot of the axis. */
    Rectangle2D box(double x0, double x1, double y0, double y1) {
        double foot = y.applyAsDouble(y0);
        if (Double.isNaN(foot)) {
            foot = transposed ? frame.getMinX() : frame.getMaxY();
        }
        var box = new Rectangle2D.Double();
        box.setFrameFromDiagonal(oriented(x.applyAsDouble(x0), foot), point(x1, y1));
        return box;
    }

    /** A line through the whole frame, at a value of x or else of y. */
    Shape rule(double value, boolean ofX) {
        double at = (ofX ? x : y).applyAsDouble(value);
        if (Double.isNaN(at)) {
            return new Path2D.Double();
        }
        return ofX == transposed
                ? new Line2D.Double(frame.getMinX(), at, frame.getMaxX(), at)
                : new Line2D.Double(at, frame.getMinY(), at, frame.getMaxY());
    }

    private Point2D oriented(double alongX, double alongY) {
        return transposed ? new Point2D.Double(alongY, alongX) : new Point2D.Double(alongX, alongY);
    }
}
