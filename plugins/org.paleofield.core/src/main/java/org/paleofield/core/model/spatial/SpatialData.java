package org.paleofield.core.model.spatial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.SiteLikelihood;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.ResponseFunctions;

/** The proxies of a spatial reconstruction, and the modern climate against which they are seen. */
public final class SpatialData {
    private static final Modern UNKNOWN = new Modern(Optional.empty(), Optional.empty(), Optional.empty());

    private final Optional<Table> values;
    private final Optional<Taxa> taxa;
    private final Optional<SiteEstimates> estimates;
    private final List<Site> sites;
    private final Modern modern;

    /** A proxy of any kind. Its likelihood is of the climate in its cell, in the ensemble's units. */
    public record Site(Place place, SiteLikelihood likelihood) {}

    record Taxa(PresenceLikelihood responses, Table fossil) {}

    /** Today's climate, and the standard deviation of the kernel that pools modern samples. */
    record Correction(Fields reference, double radiusKm) {}

    record Modern(Optional<Fields> reference, Optional<Fields> mask, Optional<Correction> correction) {}

    private SpatialData(
            Optional<Table> values,
            Optional<Taxa> taxa,
            Optional<SiteEstimates> estimates,
            List<Site> sites,
            Modern modern) {
        this.values = values;
        this.taxa = taxa;
        this.estimates = estimates;
        this.sites = List.copyOf(sites);
        this.modern = modern;
    }

    /** From the columns site, lat, lon, variable, value and sd, and optionally unit, correlation, modern and elevation. */
    public static SpatialData ofValues(Table values) {
        return new SpatialData(Optional.of(values), Optional.empty(), Optional.empty(), List.of(), UNKNOWN);
    }

    /** From a row for each fossil sample, with lat, lon and a column for each taxon. */
    public static SpatialData ofTaxa(ResponseFunctions responses, Table fossil) {
        return new SpatialData(
                Optional.empty(),
                Optional.of(new Taxa(PresenceLikelihood.of(responses), fossil)),
                Optional.empty(),
                List.of(),
                UNKNOWN);
    }

    /** Both data stages together. The values must not come from the same samples, which would then count twice. */
    public static SpatialData ofBoth(Table values, ResponseFunctions responses, Table fossil) {
        return ofTaxa(responses, fossil).withValues(values);
    }

    /** From estimates with errors that they partly share, such as those of whole assemblages. */
    public static SpatialData ofEstimates(SiteEstimates estimates) {
        return new SpatialData(Optional.empty(), Optional.empty(), Optional.of(estimates), List.of(), UNKNOWN);
    }

    /** From sites with likelihoods of their own. These have no stored form, so the posterior does not carry its problem. */
    public static SpatialData ofSites(List<Site> sites) {
        return new SpatialData(Optional.empty(), Optional.empty(), Optional.empty(), sites, UNKNOWN);
    }

    /** With these as its table of values, which must come from other samples than the rest. */
    public SpatialData withValues(Table table) {
        return new SpatialData(Optional.of(table), taxa, estimates, sites, modern);
    }

    /** With today's climate on the prior's grid; {@link ChangeSettings} says how it is used. */
    public SpatialData withReference(Fields reference) {
        return with(new Modern(Optional.of(reference), modern.mask, modern.correction));
    }

    /** Cells in which the first map of these fields is missing or zero are missing in the result. */
    public SpatialData withMask(Fields mask) {
        return with(new Modern(modern.reference, Optional.of(mask), modern.correction));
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
        return with(new Modern(
                modern.reference.or(() -> Optional.of(reference).filter(any -> taxa.isPresent())),
                modern.mask,
                Optional.of(new Correction(reference, radiusKm))));
    }

    private SpatialData with(Modern other) {
        return new SpatialData(values, taxa, estimates, sites, other);
    }

    /** The scales that the likelihoods need, by the variable's key. */
    Map<String, VariableScale> scales() {
        Map<String, VariableScale> scales = new HashMap<>();
        Stream.concat(
                        taxa.stream().map(given -> given.responses.variables()),
                        sites.stream().map(site -> site.likelihood.variables()))
                .flatMap(List::stream)
                .forEach(variable -> scales.put(Text.key(variable), VariableScale.LINEAR));
        estimates.ifPresent(given -> IntStream.range(0, given.variables().size())
                .forEach(v -> scales.put(
                        Text.key(given.variables().get(v)), given.scales().get(v))));
        return scales;
    }

    Optional<Table> values() {
        return values;
    }

    Optional<Taxa> taxa() {
        return taxa;
    }

    Optional<SiteEstimates> estimates() {
        return estimates;
    }

    List<Site> sites() {
        return sites;
    }

    Modern modern() {
        return modern;
    }
}
