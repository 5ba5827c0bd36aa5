package org.paleofield.plot.internal.canvas;

import java.awt.Color;

/** How a line is drawn. Joins are round and ends are cut square. */
public record Pen(Color colour, double width, boolean dashed) {
    static final float DASH = 3.5f;
    static final float GAP = 2;

    public static Pen of(Color colour, double width) {
        return new Pen(colour, width, false);
    }
}
