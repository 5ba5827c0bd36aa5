package org.paleofield.core.model.spatial;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.likelihood.SiteLikelihood;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.ResponseFunctions;

/** The proxies of a spatial reconstruction: values with errors, fossil taxa with their response functions, or sites with any likelihood. */
public final class SpatialData {
    private final @Nullable Table values;
    private final @Nullable ResponseFunctions responses;
    private final @Nullable Table fossil;
    private final List<Site> sites;
    private final @Nullable Correction correction;

    /** A proxy of any kind. Its likelihood is of the climate in its cell, in the ensemble's units. */
    public record Site(Place place, SiteLikelihood likelihood) {}

    /** Today's climate, and the standard deviation of the kernel that pools modern samples. */
    record Correction(Fields reference, double radiusKm) {}

    private SpatialData(
            @Nullable Table values,
            @Nullable ResponseFunctions responses,
            @Nullable Table fossil,
            List<Site> sites,
            @Nullable Correction correction) {
        this.sites = List.copyOf(sites);
        this.correction = correction;
        this.values = values;
        this.responses = responses;
        this.fossil = fossil;
    }

    /** From the columns site, lat, lon, variable, value and sd, and optionally unit and correlation. */
    public static SpatialData ofValues(Table values) {
        return new SpatialData(values, null, null, List.of(), null);
    }

    /** From a row for each fossil sample, with lat, lon and a column for each taxon. */
    public static SpatialData ofTaxa(ResponseFunctions responses, Table fossil) {
        return new SpatialData(null, responses, fossil, List.of(), null);
    }

    /** Both data stages together. The values must not come from the same samples, which would then count twice. */
    public static SpatialData ofBoth(Table values, ResponseFunctions responses, Table fossil) {
        return new SpatialData(values, responses, fossil, List.of(), null);
    }

    /** From sites with likelihoods of their own. These have no stored form, so the posterior does not carry its problem. */
    public static SpatialData ofSites(List<Site> sites) {
        return new SpatialData(null, null, null, sites, null);
    }

    /**
     * Removes the regional bias of the response functions: how far from today's climate they put the modern samples around
     * each cell. The bias is taken to have been the same in the past.
     *
     * @param reference the climate of the modern samples' time, on the prior's grid
     * @param radiusKm the standard deviation of the Gaussian kernel that pools the modern samples
     */
    public SpatialData correctedBy(Fields reference, double radiusKm) {
        if (!(radiusKm > 0)) {
            throw new InputException(
                    "The radius of the bias correction is not positive.", "Use a few hundred kilometres.");
        }
        return new SpatialData(values, responses, fossil, sites, new Correction(reference, radiusKm));
    }

    Optional<Correction> correction() {
        return Optional.ofNullable(correction);
    }

    List<Site> sites() {
        return sites;
    }

    Optional<Table> values() {
        return Optional.ofNullable(values);
    }

    Optional<ResponseFunctions> responses() {
        return Optional.ofNullable(responses);
    }

    Optional<Table> fossil() {
        return Optional.ofNullable(fossil);
    }
}
