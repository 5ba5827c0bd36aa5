package org.paleofield.plot;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.util.Map;
import java.util.TreeMap;
import org.paleofield.plot.internal.canvas.Canvas;

/** Collects coloured cells into one shape for each class, which keeps vector files small. */
final class Tiles {
    private final ColourScale scale;
    private final Map<Integer, Path2D> classes = new TreeMap<>();

    /** The shape of the columns from one to another (excluded). */
    interface Run {
        Shape shape(int from, int to);
    }

    Tiles(ColourScale scale) {
        this.scale = scale;
    }

    /** Neighbours of one class become one shape; NaN is left blank. */
    void addRow(double[] values, int offset, int columns, Run run) {
        int from = 0;
        while (from < columns) {
            int to = from + 1;
            if (!Double.isNaN(values[offset + from])) {
                int index = scale.classOf(values[offset + from]);
                while (to < columns
                        && !Double.isNaN(values[offset + to])
                        && scale.classOf(values[offset + to]) == index) {
                    to++;
                }
                classes.computeIfAbsent(index, key -> new Path2D.Double()).append(run.shape(from, to), false);
            }
            from = to;
        }
    }

    void draw(Canvas canvas) {
        classes.forEach((index, shape) -> canvas.tile(shape, scale.colour(index)));
    }
}
