package org.paleofield.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import org.paleofield.plot.internal.canvas.Pen;
import org.paleofield.plot.internal.canvas.TextStyle;

/** The type and the inks of every figure, for a width of 180 mm on paper. */
final class Theme {
    static final Color INK = new Color(0x1A1A1A);
    static final Color GUIDE = new Color(0x6B6B6B);

    static final TextStyle TITLE = new TextStyle(10, true, INK);
    static final TextStyle PANEL_TITLE = new TextStyle(8, true, INK);
    static final TextStyle LABEL = new TextStyle(8, false, INK);
    static final TextStyle TICK = new TextStyle(7, false, INK);
    static final TextStyle DEGREES = new TextStyle(6.5, false, new Color(0x444444));
    static final TextStyle CAVEAT = new TextStyle(8, true, new Color(0xA33A00));

    static final Pen FRAME = Pen.of(INK, 0.5);
    static final Pen GRID = Pen.of(new Color(0xE8E8E8), 0.4);
    static final double TICK_LENGTH = 2.5;

    /** Okabe and Ito's colours, with the faint yellow last, then three of Tol's. */
    private static final int[] SERIES = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x222222, 0x882255, 0x999933, 0x332288, 0xD6C81E
    };

    private Theme() {}

    static Color series(int index) {
        return new Color(SERIES[index % SERIES.length]);
    }

    static Color translucent(Color colour, double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) Math.round(255 * opacity));
    }

    static Shape dot(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }
}
