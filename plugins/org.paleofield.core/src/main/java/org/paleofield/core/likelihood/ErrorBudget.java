package org.paleofield.core.likelihood;

import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * The error of a site's estimate as four independent parts, of which only the first averages out over many samples.
 *
 * @param own a sample's alone
 * @param record shared by the samples of a site
 * @param regional shared by nearby sites, with the correlation exp(-distance / range)
 * @param common shared by all samples
 */
public record ErrorBudget(Covariance own, Covariance record, Covariance regional, double rangeKm, Covariance common)
        implements Storable {
    /** Of the regional errors of two sites, this far apart on the sphere. */
    public double regionalCorrelation(double km) {
        return Math.exp(-km / rangeKm);
    }

    /** Of some of the variables, in the order given. */
    public ErrorBudget select(int... variables) {
        return new ErrorBudget(
                own.select(variables),
                record.select(variables),
                regional.select(variables),
                rangeKm,
                common.select(variables));
    }

    @Override
    public Parts toParts() {
        return Parts.of("error-budget", 1)
                .with("own", own)
                .with("record", record)
                .with("regional", regional)
                .with("range_km", rangeKm)
                .with("common", common);
    }

    public static ErrorBudget fromParts(Parts parts) {
        return new ErrorBudget(
                Covariance.fromParts(parts.expect("error-budget", 1).child("own")),
                Covariance.fromParts(parts.child("record")),
                Covariance.fromParts(parts.child("regional")),
                parts.number("range_km"),
                Covariance.fromParts(parts.child("common")));
    }
}
