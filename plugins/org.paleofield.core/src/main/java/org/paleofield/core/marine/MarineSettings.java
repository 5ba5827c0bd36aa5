package org.paleofield.core.marine;

import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * How samples are matched with calibrations, and corrected for the ice ages.
 *
 * @param correctIce whether the seawater of a table is today's, and is to be moved to each sample's age
 * @param glacialD18o how much heavier the ocean was at the Last Glacial Maximum, in per mil
 * @param glacialPh how much higher its surface pH was
 */
public record MarineSettings(Season season, boolean correctIce, double glacialD18o, double glacialPh)
        implements Storable {
    public static final MarineSettings DEFAULT = new MarineSettings(Season.GROWTH, true, 1, 0.13);

    public MarineSettings withSeason(Season other) {
        return new MarineSettings(other, correctIce, glacialD18o, glacialPh);
    }

    public MarineSettings withoutIce() {
        return new MarineSettings(season, false, glacialD18o, glacialPh);
    }

    @Override
    public Parts toParts() {
        return Parts.of("marine-settings", 1)
                .with("season", season.name())
                .with("correct_ice", correctIce)
                .with("glacial_d18o", glacialD18o)
                .with("glacial_ph", glacialPh);
    }

    public static MarineSettings fromParts(Parts parts) {
        return new MarineSettings(
                Season.valueOf(parts.expect("marine-settings", 1).text("season")),
                parts.flag("correct_ice"),
                parts.number("glacial_d18o"),
                parts.number("glacial_ph"));
    }
}
