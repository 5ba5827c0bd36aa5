package org.paleofield.plot;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.paleofield.plot.internal.canvas.Canvas;
import org.paleofield.plot.internal.canvas.Pen;

/** A distribution along y, mirrored about one x. Its name, if it has one, stands on the side with more room. */
record Silhouette(String series, double at, double[] y, double[] halfWidths, String name) implements Mark {
    private static final double OPACITY = 0.55;

    @Override
    public int layer() {
        return 2;
    }

    @Override
    public void register(Legend legend) {
        Color shade = Theme.translucent(legend.colour(series), OPACITY);
        legend.add(series, "silhouette", (canvas, box) -> canvas.fill(box, shade));
    }

    @Override
    public void draw(Canvas canvas, Plane plane, Legend legend) {
        var path = new Path2D.Double();
        for (int i = 0; i < y.length; i++) {
            plane.extend(path, at - halfWidths[i], y[i], i == 0);
        }
        for (int i = y.length - 1; i >= 0; i--) {
            plane.extend(path, at + halfWidths[i], y[i], false);
        }
        path.closePath();
        Color colour = legend.colour(series);
        canvas.fill(path, Theme.translucent(colour, OPACITY));
        canvas.stroke(path, Pen.of(colour, 0.4));
        if (!name.isEmpty()) {
            Rectangle2D box = path.getBounds2D();
            boolean left =
                    box.getCenterX() > plane.rule(y[0], false).getBounds2D().getCenterX();
            canvas.write(
                    name,
                    Theme.TICK,
                    left ? box.getMinX() - 2 : box.getMaxX() + 2,
                    box.getCenterY() + 2.5,
                    left ? 1 : 0);
        }
    }
}
