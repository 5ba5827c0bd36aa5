package org.paleofield.geo;

/** The kinds of map projection. Each is centred on the region that it shows. */
public enum Projection {
    /** Whichever of the others suits the region. */
    AUTOMATIC("automatic"),
    /** For the middle latitudes. */
    CONIC("Albers equal-area conic"),
    /** Around the nearer pole. */
    POLAR("polar Lambert azimuthal equal-area"),
    /** For the whole world. */
    ROBINSON("Robinson"),
    /** Straight meridians and parallels, true to scale at the middle latitude; for the tropics. */
    CYLINDRICAL("equidistant cylindrical");

    private final String label;

    Projection(String label) {
        this.label = label;
    }

    /** As a caption names it. */
    public String label() {
        return label;
    }

    /** This kind, or for {@link #AUTOMATIC} the one that suits. A cone centred on the equator is a cylinder. */
    Projection in(Region region) {
        double latitude = Math.abs(region.middleLat());
        if (this != AUTOMATIC) {
            return this == CONIC && latitude < 1 ? CYLINDRICAL : this;
        }
        boolean extratropical = region.south() >= 15 || region.north() <= -15;
        if (region.width() > 200) {
            return extratropical ? POLAR : region.height() > 90 ? ROBINSON : CYLINDRICAL;
        }
        return latitude < 25 ? CYLINDRICAL : CONIC;
    }
}
