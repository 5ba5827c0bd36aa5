package org.paleofield.nodes.internal.results.figure;

import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;

/**
 * How maps are drawn.
 *
 * @param centre the middle longitude of a map that goes all the way round
 * @param significance whether cells of an anomaly map are marked where the change is significant
 * @param maskStatistic empty, or a statistic that blanks the cells in which it is below {@code maskBelow}
 * @param siteColumn empty to choose
 */
public record MapStyle(
        Colouring colouring,
        Projection projection,
        double centre,
        Cover cover,
        boolean significance,
        String maskStatistic,
        double maskBelow,
        String siteColumn,
        boolean colourSites) {
    public static final MapStyle DEFAULT =
            new MapStyle(Colouring.DEFAULT, Projection.AUTOMATIC, 0, Cover.NONE, true, "", 0, "", true);

    /** What is painted over the cells. */
    public enum Cover {
        NONE,
        LAND,
        SEA
    }

    Basemap basemap(Region region) {
        return Basemap.of(region.centredOn(centre), projection);
    }

    static String credit(Basemap basemap) {
        return Labels.capitalised(basemap.projection().label()) + " projection. " + Basemap.CREDIT;
    }
}
