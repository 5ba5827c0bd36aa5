package org.paleofield.core.model.variational;

import org.paleofield.core.InputException;

/**
 * The Earth's orbit, which sets a period's sunlight.
 *
 * @param obliquity in degrees
 * @param perihelion the Sun's longitude at perihelion, in degrees from the March equinox; PMIP's angle plus 180
 */
public record Orbit(double eccentricity, double obliquity, double perihelion) {
    /** The year 2000, as in SPLASH. */
    public static final Orbit TODAY = new Orbit(0.0167, 23.44, 283);
    /** 6 ka, as in PMIP. */
    public static final Orbit MID_HOLOCENE = new Orbit(0.018682, 24.105, 180.87);
    /** 21 ka, as in PMIP. */
    public static final Orbit LAST_GLACIAL_MAXIMUM = new Orbit(0.018994, 22.949, 294.42);

    public Orbit {
        if (!(eccentricity >= 0
                && eccentricity <= 0.2
                && obliquity >= 0
                && obliquity <= 45
                && Double.isFinite(perihelion))) {
            throw new InputException(
                    "The orbit is not one that the Earth has had.",
                    "Give an eccentricity of at most 0.2, and angles in degrees.");
        }
    }
}
