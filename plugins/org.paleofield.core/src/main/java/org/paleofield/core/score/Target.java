package org.paleofield.core.score;

/**
 * A known value, and where it belongs.
 *
 * @param unit empty if not stated
 * @param site empty for a grid cell
 * @param lat NaN, like the longitude, if not known
 * @param period the label of its time; empty if it has none
 * @param weight its share in an average, such as its cell's area
 */
public record Target(
        String variable,
        String unit,
        String site,
        double lat,
        double lon,
        String period,
        double weight,
        double value) {}
