package org.paleofield.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.function.Function;
import org.paleofield.plot.internal.canvas.Canvas;
import org.paleofield.plot.internal.canvas.Pen;

/** Something drawn in a chart. */
interface Mark {
    /** Marks are drawn by layer, lowest first, so that lines and points lie on top of areas. */
    int layer();

    void register(Legend legend);

    void draw(Canvas canvas, Plane plane, Legend legend);

    private static Shape across(Rectangle2D box) {
        return new Line2D.Double(box.getMinX(), box.getCenterY(), box.getMaxX(), box.getCenterY());
    }

    /** A curve with gaps where values are missing; a value between two gaps is a dot. */
    record Line(String series, String label, double[] x, double[] y, double width, boolean dashed) implements Mark {
        @Override
        public int layer() {
            return 3;
        }

        @Override
        public void register(Legend legend) {
            var pen = new Pen(legend.colour(series), width < 0.5 ? 1.2 : width, dashed);
            legend.add(label, "line", (canvas, box) -> canvas.stroke(across(box), pen));
        }

        @Override
        public void draw(Canvas canvas, Plane plane, Legend legend) {
            Color colour = legend.colour(series);
            var path = new Path2D.Double();
            for (int[] stretch : plane.stretches(x, y)) {
                if (stretch[1] - stretch[0] == 1) {
                    Point2D point = plane.point(x[stretch[0]], y[stretch[0]]);
                    canvas.fill(Theme.dot(point.getX(), point.getY(), 1.5), colour);
                }
                for (int i = stretch[0]; i < stretch[1]; i++) {
                    plane.extend(path, x[i], y[i], i == stretch[0]);
                }
            }
            canvas.stroke(
                    path,
                    new Pen(
                            width < 0.5 ? Theme.translucent(colour, 0.7) : colour,
                            x.length < 150 ? Math.max(0.6, width) : width,
                            dashed));
        }
    }

    /** The depth counts this band and the wider ones of its series, through which it shows darker. */
    record Band(String series, String label, double[] x, double[] low, double[] high, int depth) implements Mark {
        private static final double OPACITY = 0.18;

        @Override
        public int layer() {
            return 1;
        }

        @Override
        public void register(Legend legend) {
            Color shade = Theme.translucent(legend.colour(series), 1 - Math.pow(1 - OPACITY, depth));
            legend.add(label, "band", (canvas, box) -> canvas.fill(box, shade));
        }

        @Override
        public void draw(Canvas canvas, Plane plane, Legend legend) {
            Color shade = Theme.translucent(legend.colour(series), OPACITY);
            for (int[] stretch : plane.stretches(x, low, high)) {
                var path = new Path2D.Double();
                for (int i = stretch[0]; i < stretch[1]; i++) {
                    plane.extend(path, x[i], low[i], i == stretch[0]);
                }
                for (int i = stretch[1] - 1; i >= stretch[0]; i--) {
                    plane.extend(path, x[i], high[i], false);
                }
                if (stretch[1] - stretch[0] == 1) {
                    canvas.stroke(path, Pen.of(shade, 5));
                } else {
                    canvas.fill(path, shade);
                }
            }
        }
    }

    /** Dots, smaller and fainter where there are many; a crowd lies beneath the lines. */
    record Points(String series, double[] x, double[] y) implements Mark {
        private static final int CROWD = 60;

        @Override
        public int layer() {
            return x.length > CROWD ? 2 : 4;
        }

        @Override
        public void register(Legend legend) {
            Color colour = legend.colour(series);
            legend.add(
                    series,
                    "points",
                    (canvas, box) -> canvas.fill(Theme.dot(box.getCenterX(), box.getCenterY(), 2), colour));
        }

        @Override
        public void draw(Canvas canvas, Plane plane, Legend legend) {
            double crowding = Math.pow(Math.min(1, (double) CROWD / x.length), 0.25);
            Color colour = Theme.translucent(legend.colour(series), Math.max(0.25, crowding * crowding));
            double radius = Math.max(0.7, 1.8 * crowding);
            for (int i = 0; i < x.length; i++) {
                if (plane.has(x[i], y[i])) {
                    Point2D point = plane.point(x[i], y[i]);
                    canvas.fill(Theme.dot(point.getX(), point.getY(), radius), colour);
                }
            }
        }
    }

    /** Error bars. */
    record Intervals(String series, double[] x, double[] low, double[] high) implements Mark {
        @Override
        public int layer() {
            return x.length > Points.CROWD ? 1 : 3;
        }

        @Override
        public void register(Legend legend) {
            Pen pen = Pen.of(legend.colour(series), 0.8);
            legend.add(series, "line", (canvas, box) -> canvas.stroke(across(box), pen));
        }

        @Override
        public void draw(Canvas canvas, Plane plane, Legend legend) {
            var path = new Path2D.Double();
            for (int i = 0; i < x.length; i++) {
                if (plane.has(x[i], low[i]) && plane.has(x[i], high[i])) {
                    path.append(new Line2D.Double(plane.point(x[i], low[i]), plane.point(x[i], high[i])), false);
                }
            }
            Color colour = legend.colour(series);
            canvas.stroke(
                    path, x.length > Points.CROWD ? Pen.of(Theme.translucent(colour, 0.25), 0.4) : Pen.of(colour, 0.8));
        }
    }

    /** Bars from zero, between the given sides. */
    record Bars(String series, double[] from, double[] to, double[] heights, double opacity) implements Mark {
        @Override
        public int layer() {
            return 1;
        }

        @Override
        public void register(Legend legend) {
            Color colour = Theme.translucent(legend.colour(series), opacity);
            legend.add(series, "bars", (canvas, box) -> canvas.fill(box, colour));
        }

        @Override
        public void draw(Canvas canvas, Plane plane, Legend legend) {
            for (int i = 0; i < heights.length; i++) {
                if (plane.has(from[i], heights[i])) {
                    Shape bar = plane.box(from[i], to[i], 0, heights[i]);
                    canvas.fill(bar, Theme.translucent(legend.colour(series), opacity));
                    canvas.stroke(bar, Pen.of(Color.WHITE, 0.3));
                }
            }
        }
    }

    /** A grey line to compare with. Labelled ones are dashed. */
    record Guide(String label, Function<Plane, Shape> shape) implements Mark {
        @Override
        public int layer() {
            return 2;
        }

        @Override
        public void register(Legend legend) {
            legend.add(label, "guide", (canvas, box) -> canvas.stroke(across(box), pen()));
        }

        @Override
        public void draw(Canvas canvas, Plane plane, Legend legend) {
            canvas.stroke(shape.apply(plane), pen());
        }

        private Pen pen() {
            return label.isEmpty() ? Pen.of(Theme.GUIDE, 0.5) : new Pen(Theme.INK, 0.7, true);
        }
    }
}
