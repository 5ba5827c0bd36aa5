package org.paleofield.plot;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;
import org.paleofield.plot.Panel.Margins;
import org.paleofield.plot.internal.canvas.Canvas;
import org.paleofield.plot.internal.canvas.Pen;

/** Meridians and parallels at round degrees, labelled outside the map's edge. */
final class Graticule {
    /** The room for the labels beneath a map. */
    static final double FOOT = 10;

    private static final Pen LINE = Pen.of(Theme.translucent(Color.BLACK, 0.2), 0.25);
    private static final double[] STEPS = {0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 90};

    private final Basemap basemap;
    private final Region region;

    Graticule(Basemap basemap) {
        this.basemap = basemap;
        region = basemap.region();
    }

    Margins margins() {
        double side = Theme.DEGREES.width(region.height() < 4 ? "00.00°N" : "00°N") + 4;
        return basemap.isRound() ? new Margins(21, 9, 21) : new Margins(side, 0, 4);
    }

    void drawLines(Canvas canvas, MapSheet sheet) {
        var lines = new Path2D.Double();
        for (double lon : meridians(sheet)) {
            lines.append(basemap.line(region.south(), lon, region.north(), lon), false);
        }
        for (double lat : parallels(sheet)) {
            lines.append(basemap.line(lat, region.west(), lat, region.east()), false);
        }
        canvas.stroke(sheet.place(lines), LINE);
    }

    void drawLabels(Canvas canvas, MapSheet sheet, Margins margins) {
        Rectangle2D frame = sheet.frame();
        var room = new Rectangle2D.Double(
                frame.getX() - margins.left() - 3,
                frame.getY() - margins.top() - 3,
                frame.getWidth() + margins.left() + margins.right() + 7,
                frame.getHeight() + margins.top() + FOOT + 6);
        List<Rectangle2D> taken = new ArrayList<>();
        double nudge = 1e-3 * region.height();
        // Meridians are labelled on the southern edge, unless that is a pole around which the map is drawn.
        boolean onNorth = basemap.projection() == Projection.POLAR && region.south() + region.north() < 0;
        double edge = onNorth ? region.north() : region.south();
        for (double lon : meridians(sheet)) {
            double east = Math.IEEEremainder(lon, 360);
            String text = degrees(east, Math.abs(east) == 180 ? "" : east > 0 ? "E" : "W");
            Point2D at = sheet.place(edge, lon);
            Point2D along = sheet.place(edge, lon + nudge);
            label(canvas, text, at, along, onNorth, room, taken);
        }
        for (double lat : parallels(sheet)) {
            String text = degrees(lat, lat > 0 ? "N" : "S");
            Point2D at = sheet.place(lat, region.west());
            if (!basemap.isRound()) {
                label(canvas, text, at, sheet.place(lat - nudge, region.west()), false, room, taken);
            } else if (lat != edge) {
                var plate = new Rectangle2D.Double(at.getX() - 8.5, at.getY() - 3.5, 17, 7);
                canvas.fill(plate, Theme.translucent(Color.WHITE, 0.7));
                canvas.write(text, Theme.DEGREES, at.getX(), at.getY() + Theme.DEGREES.middle(), 0.5);
            }
        }
    }

    /** Writes beside an edge that runs from one point to the next: to its right, or else to its left. */
    private static void label(
            Canvas canvas,
            String text,
            Point2D at,
            Point2D next,
            boolean toLeft,
            Rectangle2D room,
            List<Rectangle2D> taken) {
        double length = at.distance(next) * (toLeft ? -1 : 1);
        double outX = (at.getY() - next.getY()) / length;
        double outY = (next.getX() - at.getX()) / length;
        double halfWidth = Theme.DEGREES.width(text) / 2;
        double halfHeight = Theme.DEGREES.middle();
        double distance = 2.5 + Math.abs(outX) * halfWidth + Math.abs(outY) * halfHeight;
        double x = at.getX() + distance * outX;
        double y = at.getY() + distance * outY;
        var box = new Rectangle2D.Double(x - halfWidth - 1, y - halfHeight - 1, 2 * halfWidth + 2, 2 * halfHeight + 2);
        if (room.contains(box) && taken.stream().noneMatch(box::intersects)) {
            taken.add(box);
            canvas.write(text, Theme.DEGREES, x, y + halfHeight, 0.5);
        }
    }

    private double[] meridians(MapSheet sheet) {
        double length = sheet.frame().getWidth() * (basemap.isRound() ? 2.5 : region.width() > 300 ? 0.7 : 1);
        return multiples(region.west(), region.east(), length / 30);
    }

    private double[] parallels(MapSheet sheet) {
        double length = sheet.place(region.south(), region.west()).distance(sheet.place(region.north(), region.west()));
        return Arrays.stream(multiples(region.south(), region.north(), length / 20))
                .filter(lat -> Math.abs(lat) < 90)
                .toArray();
    }

    private static double[] multiples(double from, double to, double most) {
        double least = (to - from) / Math.max(3, Math.min(most, 12));
        double step =
                Arrays.stream(STEPS).filter(each -> each >= least).findFirst().orElse(90);
        return Ticks.linear(from, to, step).stream()
                .mapToDouble(Ticks.Tick::value)
                .toArray();
    }

    private static String degrees(double angle, String side) {
        String number = BigDecimal.valueOf(Math.round(100 * Math.abs(angle)), 2)
                .stripTrailingZeros()
                .toPlainString();
        return number + "°" + (number.equals("0") ? "" : side);
    }
}
