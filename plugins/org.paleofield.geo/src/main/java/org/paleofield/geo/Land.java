package org.paleofield.geo;

import java.awt.geom.Point2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;

/** Natural Earth's land at 1:50 million, as rings of points whose x is the longitude. See releng/coastlines. */
final class Land {
    private static final List<List<Point2D>> RINGS = read();

    private Land() {}

    /** The rings cut to a region, by Sutherland and Hodgman's method. Lakes are rings too: fill even-odd. */
    static List<List<Point2D>> in(Region region) {
        List<List<Point2D>> cut = new ArrayList<>();
        for (List<Point2D> ring : RINGS) {
            DoubleSummaryStatistics lons =
                    ring.stream().mapToDouble(Point2D::getX).summaryStatistics();
            int last = (int) Math.floor((region.east() - lons.getMin()) / 360);
            for (int turn = (int) Math.ceil((region.west() - lons.getMax()) / 360); turn <= last; turn++) {
                double shift = 360.0 * turn;
                List<Point2D> part = ring.stream()
                        .<Point2D>map(point -> new Point2D.Double(point.getX() + shift, point.getY()))
                        .toList();
                part = keep(keep(part, false, region.south(), 1), false, region.north(), -1);
                part = keep(keep(part, true, region.west(), 1), true, region.east(), -1);
                if (part.size() > 2) {
                    cut.add(part);
                }
            }
        }
        return cut;
    }

    /** The part of a ring above (side 1) or below (side -1) a longitude or a latitude. */
    private static List<Point2D> keep(List<Point2D> ring, boolean byLongitude, double limit, int side) {
        List<Point2D> kept = new ArrayList<>();
        for (int i = 0; i < ring.size(); i++) {
            Point2D from = ring.get(i == 0 ? ring.size() - 1 : i - 1);
            Point2D to = ring.get(i);
            double before = side * ((byLongitude ? from.getX() : from.getY()) - limit);
            double after = side * ((byLongitude ? to.getX() : to.getY()) - limit);
            if ((before < 0) != (after < 0)) {
                double share = before / (before - after);
                kept.add(
                        byLongitude
                                ? new Point2D.Double(limit, from.getY() + share * (to.getY() - from.getY()))
                                : new Point2D.Double(from.getX() + share * (to.getX() - from.getX()), limit));
            }
            if (after >= 0) {
                kept.add(to);
            }
        }
        return kept;
    }

    private static List<List<Point2D>> read() {
        try (InputStream in = Objects.requireNonNull(Land.class.getResourceAsStream("land.bin"))) {
            ShortBuffer numbers = ByteBuffer.wrap(in.readAllBytes()).asShortBuffer();
            List<List<Point2D>> rings = new ArrayList<>();
            while (numbers.hasRemaining()) {
                List<Point2D> ring = new ArrayList<>();
                for (int left = numbers.get(); left > 0; left--) {
                    ring.add(new Point2D.Double(numbers.get() / 100.0, numbers.get() / 100.0));
                }
                rings.add(ring);
            }
            return rings;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
