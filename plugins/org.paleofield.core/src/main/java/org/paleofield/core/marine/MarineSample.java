package org.paleofield.core.marine;

import java.util.Map;
import org.paleofield.core.proxy.Place;

/**
 * One measurement with its model. The errors are on the model's scale.
 *
 * @param scaled the measurement on that scale
 * @param waterSd the error from not knowing the site's seawater, which its record shares
 * @param iceError what the measurement would change by if the ice-volume correction were one standard deviation larger
 * @param modern today's temperature at the site, in the proxy's season; NaN if not given
 */
record MarineSample(
        Place place,
        MarineProxy proxy,
        Species species,
        MarineModel model,
        double measured,
        double scaled,
        double waterSd,
        double iceError,
        double modern) {

    /** The samples that are refitted together. */
    String group() {
        return proxy.key() + (proxy.isOfShells() ? " " + species.key() : "");
    }

    String record() {
        return place.site() + " " + group();
    }

    String season(Season chosen) {
        if (proxy == MarineProxy.UK37) {
            return Uk37Model.season(place.lat(), place.lon());
        }
        boolean pooledIsotopes = proxy == MarineProxy.D18O && species == Species.POOLED;
        return chosen == Season.GROWTH && proxy.isOfShells() && !pooledIsotopes ? "growth season" : "annual";
    }

    /** With the refitted calibration of its box or else of its group, if there is one. */
    MarineSample under(Map<String, Coefficients> refitted) {
        Coefficients other = refitted.getOrDefault(group(), model.coefficients());
        if (proxy == MarineProxy.TEX86 && place.isLocated()) {
            other = refitted.getOrDefault(RegionalLines.name(place), other);
        }
        return new MarineSample(place, proxy, species, model.with(other), measured, scaled, waterSd, iceError, modern);
    }

    double extraSd() {
        return Math.hypot(waterSd, iceError);
    }

    Inversion alone() {
        return Inversion.flat(model, scaled, extraSd());
    }
}
