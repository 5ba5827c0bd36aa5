package org.paleofield.core.internal.observation;

import java.util.Set;
import org.paleofield.core.Text;

/** When a site's elevation says something about its climate. */
public final class Elevations {
    /** An elevation beyond the Dead Sea and Everest is a code for a missing value, or a depth of water. */
    private static final double LOWEST_METRES = -450;

    private static final double HIGHEST_METRES = 9000;

    private static final Set<String> OF_THE_SEA = Set.of("sst", "sumsst", "winsst", "tos", "salinity");

    private Elevations() {}

    /** In metres; NaN for one that no land has. */
    public static double ofLand(double metres) {
        return metres > LOWEST_METRES && metres < HIGHEST_METRES ? metres : Double.NaN;
    }

    /** Of the surface under the air: a map that gives the depth of the sea means sea level. */
    public static double ofSurface(double metres) {
        return metres <= LOWEST_METRES ? 0 : ofLand(metres);
    }

    /** A variable of the sea's surface does not change with the elevation of a core, which is that of the sea floor. */
    public static boolean affect(String variable) {
        return !OF_THE_SEA.contains(Text.key(variable));
    }
}
