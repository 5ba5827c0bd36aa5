package org.paleofield.core.marine;

import org.paleofield.core.InputException;
import org.paleofield.core.history.internal.Curve;

/** Moves today's seawater to a time with more ice, in proportion to the fall of sea level. */
final class IceVolume {
    /** The standard deviation of the whole correction, as a share of it. */
    static final double RELATIVE_ERROR = 0.15;

    private static final double GLACIAL_FALL_M = 130;
    private static final double OCEAN_DEPTH_M = 3700;

    /** An outline of the last deglaciation: years BP, and metres below today's sea level. */
    private static final double[] AGES = {0, 4000, 7000, 9000, 11_500, 14_000, 15_000, 17_000, 20_000, 26_000};

    private static final double[] FALLS = {0, 1, 5, 25, 60, 85, 105, 120, 130, 130};

    private IceVolume() {}

    /** The ice beyond today's, as a share of that at the Last Glacial Maximum. The sea level is NaN if not given. */
    static double share(double age, double seaLevel) {
        if (!Double.isNaN(seaLevel)) {
            return -seaLevel / GLACIAL_FALL_M;
        }
        if (!(age <= AGES[AGES.length - 1])) {
            throw new InputException(
                    "The ice volume is not known for a sample "
                            + (Double.isNaN(age) ? "without an age." : "older than 26,000 years."),
                    "Add the column sea_level_m (negative below today's), or leave such samples out. If the table's"
                            + " seawater is already that of the past, switch off the correction (correct_ice).");
        }
        return Curve.of(AGES, FALLS).at(age) / GLACIAL_FALL_M;
    }

    static Seawater applied(Seawater today, double share, MarineSettings settings) {
        return new Seawater(
                today.salinity() / (1 - share * GLACIAL_FALL_M / OCEAN_DEPTH_M),
                today.ph() + share * settings.glacialPh(),
                today.omega(),
                today.reductive(),
                today.d18o() + share * settings.glacialD18o());
    }
}
