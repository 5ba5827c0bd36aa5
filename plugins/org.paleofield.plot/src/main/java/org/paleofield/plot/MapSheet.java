package org.paleofield.plot;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Optional;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Region;

/** A base map fitted into a frame on the page. */
final class MapSheet {
    /** Coastlines are drawn to about this many points. */
    private static final double FINEST = 0.45;

    private final Basemap basemap;
    private final Rectangle2D frame;
    private final AffineTransform toPage;

    MapSheet(Basemap basemap, Rectangle2D frame) {
        this.basemap = basemap;
        this.frame = frame;
        Rectangle2D bounds = basemap.outline().getBounds2D();
        double factor = frame.getWidth() / bounds.getWidth();
        toPage = AffineTransform.getTranslateInstance(frame.getMinX(), frame.getMaxY());
        toPage.scale(factor, -factor);
        toPage.translate(-bounds.getMinX(), -bounds.getMinY());
    }

    Basemap basemap() {
        return basemap;
    }

    Rectangle2D frame() {
        return frame;
    }

    /** How many steps across the map can be told apart. */
    int detail() {
        return (int) (frame.getWidth() / FINEST);
    }

    Shape place(Shape projected) {
        return toPage.createTransformedShape(projected);
    }

    /** The longitude must be in the region's own convention. */
    Point2D place(double lat, double lon) {
        return toPage.transform(basemap.project(lat, lon), null);
    }

    /** Empty for a place off the map. The longitude may be in any convention. */
    Optional<Point2D> find(double lat, double lon) {
        Region region = basemap.region();
        return region.contains(lat, lon) ? Optional.of(place(lat, region.wrap(lon))) : Optional.empty();
    }
}
