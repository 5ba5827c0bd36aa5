package org.paleofield.plot;

import java.awt.geom.Rectangle2D;
import java.util.Optional;
import org.paleofield.plot.internal.canvas.Canvas;

/** One part of a {@link Figure}. */
public abstract sealed class Panel permits Chart, MapChart, Stratigraphy {
    private final String title;

    /** The room that labels need beside and above a frame. */
    record Margins(double left, double top, double right) {}

    Panel(String title) {
        this.title = title;
    }

    final String title() {
        return title;
    }

    /** For a panel of this width, labels included. */
    abstract Margins margins(double width);

    /** The room that labels need beneath a frame of this width. */
    abstract double foot(double frameWidth);

    /** The frame that suits the room across, in a figure of so many rows. Only its size counts. */
    abstract Rectangle2D frame(double room, int rows);

    /** Whether the frame may grow to the height of the others in its row. */
    abstract boolean stretches();

    abstract Optional<ColourScale> colourScale();

    /** Names its series, so that they get their colours and entries. */
    abstract void register(Legend legend);

    abstract void draw(Canvas canvas, Rectangle2D frame, Margins margins, Legend legend);
}
