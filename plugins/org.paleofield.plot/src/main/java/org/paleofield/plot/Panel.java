package org.paleofield.plot;

import java.awt.geom.Rectangle2D;
import java.util.Optional;
import org.paleofield.plot.internal.canvas.Canvas;

/** One part of a {@link Figure}. */
public abstract sealed class Panel permits Chart, MapChart {
    private final String title;

    /** The room that labels need around a frame. */
    record Margins(double left, double top, double right, double bottom) {
        Margins union(Margins other) {
            return new Margins(
                    Math.max(left, other.left),
                    Math.max(top, other.top),
                    Math.max(right, other.right),
                    Math.max(bottom, other.bottom));
        }
    }

    Panel(String title) {
        this.title = title;
    }

    final String title() {
        return title;
    }

    /** For a panel of this width, labels included. */
    abstract Margins margins(double width);

    /** The frame that suits the room across, in a figure of so many rows. Only its size counts. */
    abstract Rectangle2D frame(double room, int rows);

    abstract Optional<ColourScale> colourScale();

    /** Names its series, so that they get their colours and entries. */
    abstract void register(Legend legend);

    abstract void draw(Canvas canvas, Rectangle2D frame, Margins margins, Legend legend);
}
