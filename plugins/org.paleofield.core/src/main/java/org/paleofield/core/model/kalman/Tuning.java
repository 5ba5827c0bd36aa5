package org.paleofield.core.model.kalman;

import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * The four numbers by which the filter allows for a small ensemble and for understated errors. In settings, NaN stands for a
 * number that is to be chosen from withheld data.
 *
 * @param localizationKm the distance L at which a proxy's influence ends; infinite for none
 * @param inflation lambda, the factor on the prior's covariance
 * @param errorFactor f, the factor on the proxies' error variances
 * @param blend beta, the share of the shrinkage covariance
 */
public record Tuning(double localizationKm, double inflation, double errorFactor, double blend) implements Storable {
    public static final Tuning CHOSEN = new Tuning(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** The exact Kalman update of the ensemble's own covariance. */
    public static final Tuning NONE = new Tuning(Double.POSITIVE_INFINITY, 1, 1, 0);

    public static final Tuning CFR = NONE.withLocalization(25_000);

    public Tuning {
        if (localizationKm <= 0
                || inflation <= 0
                || errorFactor <= 0
                || Double.isInfinite(inflation * errorFactor)
                || blend < 0
                || blend > 1) {
            throw new InputException(
                    "The localization, the inflation, the error factor or the blend is impossible.",
                    "Use positive numbers for the first three, and a blend from 0 to 1.");
        }
    }

    public Tuning withLocalization(double km) {
        return new Tuning(km, inflation, errorFactor, blend);
    }

    public Tuning withInflation(double value) {
        return new Tuning(localizationKm, value, errorFactor, blend);
    }

    public Tuning withErrorFactor(double value) {
        return new Tuning(localizationKm, inflation, value, blend);
    }

    public Tuning withBlend(double value) {
        return new Tuning(localizationKm, inflation, errorFactor, value);
    }

    /** Whether nothing is left to choose. */
    public boolean isGiven() {
        return !Double.isNaN(localizationKm + inflation + errorFactor + blend);
    }

    /** As in "a localization of 8000 km, an inflation of 1.41 and an error factor of 2". */
    public String describe() {
        return (Double.isInfinite(localizationKm)
                        ? "no localization"
                        : "a localization of " + Text.number(localizationKm) + " km")
                + ", an inflation of " + Text.number(inflation)
                + (blend > 0 ? ", " + Text.percent(blend) + " of the shrinkage covariance" : "")
                + " and an error factor of " + Text.number(errorFactor);
    }

    @Override
    public Parts toParts() {
        return Parts.of("kalman-tuning", 1)
                .with("localization_km", localizationKm)
                .with("inflation", inflation)
                .with("error_factor", errorFactor)
                .with("blend", blend);
    }

    public static Tuning fromParts(Parts parts) {
        return new Tuning(
                parts.expect("kalman-tuning", 1).number("localization_km"),
                parts.number("inflation"),
                parts.number("error_factor"),
                parts.number("blend"));
    }
}
