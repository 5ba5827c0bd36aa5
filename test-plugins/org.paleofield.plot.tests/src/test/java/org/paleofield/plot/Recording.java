package org.paleofield.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.paleofield.plot.internal.canvas.Canvas;
import org.paleofield.plot.internal.canvas.Drawing;
import org.paleofield.plot.internal.canvas.Pen;
import org.paleofield.plot.internal.canvas.TextStyle;

/** A canvas that keeps where each text and each small filled shape was put. */
final class Recording implements Canvas {
    record Written(String text, Rectangle2D box) {}

    final List<Written> texts = new ArrayList<>();
    final List<Rectangle2D> dots = new ArrayList<>();
    final Rectangle2D page;

    Recording(Figure figure) {
        Drawing drawing = figure.drawing();
        page = new Rectangle2D.Double(0, 0, drawing.width(), drawing.height());
        drawing.painter().accept(this);
    }

    Rectangle2D of(String text) {
        return texts.stream()
                .filter(written -> written.text().equals(text))
                .findFirst()
                .orElseThrow(() -> new AssertionError(text + " is not in " + texts))
                .box();
    }

    @Override
    public void fill(Shape shape, Color colour) {
        if (shape instanceof Ellipse2D) {
            dots.add(shape.getBounds2D());
        }
    }

    @Override
    public void stroke(Shape shape, Pen pen) {}

    @Override
    public void write(String text, TextStyle style, double x, double y, boolean turned) {
        double width = style.width(text);
        double ascent = 0.72 * style.size();
        texts.add(new Written(
                text,
                turned
                        ? new Rectangle2D.Double(x - ascent, y - width, 0.9 * style.size(), width)
                        : new Rectangle2D.Double(x, y - ascent, width, 0.9 * style.size())));
    }

    @Override
    public void clipped(Shape clip, Runnable drawing) {
        drawing.run();
    }
}
