package org.paleofield.core.regression;

import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * How records are regressed on the instrumental climate.
 *
 * @param temperature the variable's name; empty for the first temperature of the fields
 * @param moisture the variable's name; empty for the first other variable
 * @param seasonal whether each record takes the {@link Season} that fits it best, where the fields are monthly
 * @param firstYear of the calibration, CE; it may lie before the fields begin, as the last may lie after their end
 * @param leastOverlap the fewest values that a record must have in the calibration years
 * @param level a record is kept if chance would fit it as well with at most this probability; 1 keeps all
 * @param reachKm how far a record may lie from the nearest cell with instrumental values
 */
public record ProxyModelSettings(
        Predictors predictors,
        String temperature,
        String moisture,
        boolean seasonal,
        int firstYear,
        int lastYear,
        int leastOverlap,
        double level,
        double reachKm)
        implements Storable {
    public static final int EARLIEST = -100_000;
    public static final int LATEST = 100_000;
    public static final int FEWEST_VALUES = 5;

    public static final ProxyModelSettings DEFAULT =
            new ProxyModelSettings(Predictors.BEST, "", "", true, EARLIEST, LATEST, 25, 0.1, 1500);

    /** As cfr fits them: on temperature, without screening. */
    public static final ProxyModelSettings CFR =
            DEFAULT.withPredictors(Predictors.TEMPERATURE).withLevel(1);

    /** What a record is regressed on. */
    public enum Predictors {
        /** Whichever of the other three is least likely to be chance, as far as the fields have the variables. */
        BEST,
        TEMPERATURE,
        MOISTURE,
        BOTH
    }

    public ProxyModelSettings {
        if (firstYear > lastYear) {
            throw new InputException(
                    "The calibration would run from " + firstYear + " back to " + lastYear + ".",
                    "Give the earlier year first.");
        }
        if (leastOverlap < FEWEST_VALUES || !(level > 0 && level <= 1) || !(reachKm > 0)) {
            throw new InputException(
                    "The least overlap, the level of the screening or the reach is impossible.",
                    "Use an overlap of " + FEWEST_VALUES
                            + " or more, a level above 0 and up to 1, and a positive reach.");
        }
    }

    public ProxyModelSettings withPredictors(Predictors value) {
        return new ProxyModelSettings(
                value, temperature, moisture, seasonal, firstYear, lastYear, leastOverlap, level, reachKm);
    }

    public ProxyModelSettings withYears(int first, int last) {
        return new ProxyModelSettings(
                predictors, temperature, moisture, seasonal, first, last, leastOverlap, level, reachKm);
    }

    public ProxyModelSettings withLeastOverlap(int value) {
        return new ProxyModelSettings(
                predictors, temperature, moisture, seasonal, firstYear, lastYear, value, level, reachKm);
    }

    public ProxyModelSettings withLevel(double value) {
        return new ProxyModelSettings(
                predictors, temperature, moisture, seasonal, firstYear, lastYear, leastOverlap, value, reachKm);
    }

    @Override
    public Parts toParts() {
        return Parts.of("proxy-model-settings", 1)
                .with("predictors", predictors.name())
                .with("temperature", temperature)
                .with("moisture", moisture)
                .with("seasonal", seasonal)
                .with("first_year", firstYear)
                .with("last_year", lastYear)
                .with("least_overlap", leastOverlap)
                .with("level", level)
                .with("reach_km", reachKm);
    }

    public static ProxyModelSettings fromParts(Parts parts) {
        return new ProxyModelSettings(
                parts.expect("proxy-model-settings", 1).choice("predictors", Predictors.class),
                parts.text("temperature"),
                parts.text("moisture"),
                parts.flag("seasonal"),
                parts.integer("first_year"),
                parts.integer("last_year"),
                parts.integer("least_overlap"),
                parts.number("level"),
                parts.number("reach_km"));
    }
}
