package org.paleofield.core.model.spatial;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.data.Table;
import org.paleofield.core.transfer.ResponseFunctions;

/** The proxies of a spatial reconstruction: values with errors, fossil taxa with their response functions, or both. */
public final class SpatialData {
    private final @Nullable Table values;
    private final @Nullable ResponseFunctions responses;
    private final @Nullable Table fossil;

    private SpatialData(@Nullable Table values, @Nullable ResponseFunctions responses, @Nullable Table fossil) {
        this.values = values;
        this.responses = responses;
        this.fossil = fossil;
    }

    /** From the columns site, lat, lon, variable, value and sd, and optionally unit and correlation. */
    public static SpatialData ofValues(Table values) {
        return new SpatialData(values, null, null);
    }

    /** From a row for each fossil sample, with lat, lon and a column for each taxon. */
    public static SpatialData ofTaxa(ResponseFunctions responses, Table fossil) {
        return new SpatialData(null, responses, fossil);
    }

    /** Both data stages together. The values must not come from the same samples, which would then count twice. */
    public static SpatialData ofBoth(Table values, ResponseFunctions responses, Table fossil) {
        return new SpatialData(values, responses, fossil);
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
