package org.paleofield.plot;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.plot.internal.canvas.Canvas;

/** A colour scale drawn level, with its numbers and its label beneath. */
final class ColourBar {
    private static final double THICKNESS = 6.5;
    private static final double ARROW = 7;
    private static final double LONGEST = 270;

    private ColourBar() {}

    static double height(ColourScale scale, double room) {
        return THICKNESS + 12 + Theme.LABEL.lineHeight() * label(scale, room).size();
    }

    static void draw(Canvas canvas, ColourScale scale, double middle, double top, double room) {
        List<String> numbers = IntStream.rangeClosed(0, scale.classes())
                .mapToObj(i -> Ticks.label(scale.edge(i), scale.step()))
                .toList();
        double widest = numbers.stream().mapToDouble(Theme.TICK::width).max().orElseThrow();
        double length = Math.min(LONGEST, room - Math.max(2 * ARROW + 8, widest + 4));
        double left = middle - length / 2;
        double width = length / scale.classes();
        double bottom = top + THICKNESS;
        for (int i = 0; i < scale.classes(); i++) {
            canvas.fill(new Rectangle2D.Double(left + i * width, top, length - i * width, THICKNESS), scale.colour(i));
        }
        canvas.stroke(new Rectangle2D.Double(left, top, length, THICKNESS), Theme.FRAME);
        if (scale.overflowsBelow()) {
            arrow(canvas, left, -ARROW, top, scale.colour(-1));
        }
        if (scale.overflowsAbove()) {
            arrow(canvas, left + length, ARROW, top, scale.colour(scale.classes()));
        }
        int least = (int) Math.ceil((widest + 5) / width);
        int stride = IntStream.rangeClosed(least, Math.max(least, scale.classes() / 2))
                .filter(each -> Ticks.roundStep(each * scale.step()) < 1.001 * each * scale.step())
                .findFirst()
                .orElse(least);
        long origin = Math.round((scale.origin() - scale.edge(0)) / scale.step());
        double precision = Stream.of(stride * scale.step(), scale.edge(Math.floorMod(origin, stride)))
                .filter(value -> Math.abs(value) > 1e-6 * scale.step())
                .max(Comparator.comparingInt(Ticks::decimals))
                .orElseThrow();
        for (int i = 0; i <= scale.classes(); i++) {
            if ((i - origin) % stride == 0) {
                double x = left + i * width;
                canvas.stroke(new Line2D.Double(x, bottom, x, bottom + 2), Theme.FRAME);
                canvas.write(Ticks.label(scale.edge(i), precision), Theme.TICK, x, bottom + 9, 0.5);
            }
        }
        double y = bottom + 9;
        for (String line : label(scale, room)) {
            y += Theme.LABEL.lineHeight();
            canvas.write(line, Theme.LABEL, middle, y, 0.5);
        }
    }

    private static List<String> label(ColourScale scale, double room) {
        return Theme.LABEL.wrap(scale.label(), room, 3);
    }

    private static void arrow(Canvas canvas, double base, double length, double top, Color colour) {
        var arrow = new Path2D.Double();
        arrow.moveTo(base, top);
        arrow.lineTo(base + length, top + THICKNESS / 2);
        arrow.lineTo(base, top + THICKNESS);
        arrow.closePath();
        canvas.fill(arrow, colour);
        canvas.stroke(arrow, Theme.FRAME);
    }
}
