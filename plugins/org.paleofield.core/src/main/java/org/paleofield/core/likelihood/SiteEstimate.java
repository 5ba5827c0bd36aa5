package org.paleofield.core.likelihood;

import org.paleofield.core.proxy.Place;

/**
 * One sample's unbiased estimate of the climate at its site. The arrays are by variable, on the variables' scales, and
 * must not be changed.
 *
 * @param value the climate plus an error with mean zero. It is not pulled towards any mean, so it may be extreme
 * @param today the present climate at the site, as given or from the training samples around it; NaN if not known
 * @param distance the squared chord distance from the nearest training sample, from 0 to 2
 * @param widening the factor, 1 or more, on the standard deviations of the sample's own, record and regional errors
 * @param commonFactor the factor, 1 or more, on the standard deviation of the common error
 */
public record SiteEstimate(
        Place place, double[] value, double[] today, double distance, double widening, double commonFactor) {
    public SiteEstimate withValue(double[] other) {
        return new SiteEstimate(place, other, today, distance, widening, commonFactor);
    }
}
