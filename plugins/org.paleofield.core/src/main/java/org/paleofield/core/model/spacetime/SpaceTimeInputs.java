package org.paleofield.core.model.spacetime;

import java.util.Optional;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;

/**
 * What the space-time model is given.
 *
 * @param proxies site, lat, lon, age_bp, variable, value, sd and optionally age_sd
 * @param oldest {@link Fields} with one map or several members, or the {@link Posterior} of a spatial reconstruction
 * @param youngest likewise
 * @param mask maps by age, in which a cell that is missing or 0 is left out
 * @param ageModels site, age_bp and a column of ages for each age model
 */
public record SpaceTimeInputs(
        Table proxies,
        Optional<Storable> oldest,
        Optional<Storable> youngest,
        Optional<Fields> mask,
        Optional<Table> ageModels) {

    public static SpaceTimeInputs of(Table proxies) {
        return new SpaceTimeInputs(proxies, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    public SpaceTimeInputs withOldest(Storable anchor) {
        return new SpaceTimeInputs(proxies, Optional.of(anchor), youngest, mask, ageModels);
    }

    public SpaceTimeInputs withYoungest(Storable anchor) {
        return new SpaceTimeInputs(proxies, oldest, Optional.of(anchor), mask, ageModels);
    }

    public SpaceTimeInputs withMask(Fields maps) {
        return new SpaceTimeInputs(proxies, oldest, youngest, Optional.of(maps), ageModels);
    }

    public SpaceTimeInputs withAgeModels(Table ages) {
        return new SpaceTimeInputs(proxies, oldest, youngest, mask, Optional.of(ages));
    }
}
