package org.paleofield.plot.internal.canvas;

import java.awt.Color;
import java.awt.Shape;

/** A page in points, with y running down. */
public interface Canvas {
    void fill(Shape shape, Color colour);

    /** Fills a shape that borders on others, so that no background shows at the seams. */
    default void tile(Shape shape, Color colour) {
        fill(shape, colour);
        stroke(shape, Pen.of(colour, 0.25));
    }

    void stroke(Shape shape, Pen pen);

    /** Writes one line from the start of its baseline; turned text reads upwards. */
    void write(String text, TextStyle style, double x, double y, boolean turned);

    /** Runs drawing that shows only inside a shape. */
    void clipped(Shape clip, Runnable drawing);

    /** Writes level text whose start (0), middle (0.5) or end (1) lies at x. */
    default void write(String text, TextStyle style, double x, double y, double align) {
        write(text, style, x - align * style.width(text), y, false);
    }
}
