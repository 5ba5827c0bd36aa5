package org.paleofield.core.model.spacetime;

import java.util.Optional;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;

/**
 * What the space-time model is given. Start with {@code of}, and add the rest by the {@code with} methods.
 *
 * @param proxies site, lat, lon, age_bp, variable, value, sd, and optionally age_sd and the kind of proxy; no columns if there
 *     are only assemblages
 * @param oldest {@link Fields} with one map or several members, or the {@link Posterior} of a spatial reconstruction
 * @param youngest likewise
 * @param mask maps by age, in which a cell that is missing or 0 is left out
 * @param ageModels site, age_bp and a column of ages for each age model
 * @param transientRun maps by age that span the period, of one simulation or of several members
 * @param ice maps by age of the ice's thickness or share, in which a cell above 0 is left out
 * @param reference today's climate
 */
public record SpaceTimeInputs(
        Table proxies,
        Optional<Storable> oldest,
        Optional<Storable> youngest,
        Optional<Fields> mask,
        Optional<Table> ageModels,
        Optional<DatedAssemblages> assemblages,
        Optional<Fields> transientRun,
        Optional<Fields> ice,
        Optional<Fields> reference) {

    public SpaceTimeInputs(
            Table proxies,
            Optional<Storable> oldest,
            Optional<Storable> youngest,
            Optional<Fields> mask,
            Optional<Table> ageModels) {
        this(
                proxies,
                oldest,
                youngest,
                mask,
                ageModels,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    public static SpaceTimeInputs of(Table proxies) {
        return new SpaceTimeInputs(proxies, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    public static SpaceTimeInputs ofAssemblages(DatedAssemblages samples) {
        return of(Table.of()).withAssemblages(samples);
    }

    public SpaceTimeInputs withOldest(Storable anchor) {
        return new SpaceTimeInputs(
                proxies, Optional.of(anchor), youngest, mask, ageModels, assemblages, transientRun, ice, reference);
    }

    public SpaceTimeInputs withYoungest(Storable anchor) {
        return new SpaceTimeInputs(
                proxies, oldest, Optional.of(anchor), mask, ageModels, assemblages, transientRun, ice, reference);
    }

    public SpaceTimeInputs withMask(Fields maps) {
        return new SpaceTimeInputs(
                proxies, oldest, youngest, Optional.of(maps), ageModels, assemblages, transientRun, ice, reference);
    }

    public SpaceTimeInputs withAgeModels(Table ages) {
        return new SpaceTimeInputs(
                proxies, oldest, youngest, mask, Optional.of(ages), assemblages, transientRun, ice, reference);
    }

    public SpaceTimeInputs withAssemblages(DatedAssemblages samples) {
        return new SpaceTimeInputs(
                proxies, oldest, youngest, mask, ageModels, Optional.of(samples), transientRun, ice, reference);
    }

    public SpaceTimeInputs withTransient(Fields maps) {
        return new SpaceTimeInputs(
                proxies, oldest, youngest, mask, ageModels, assemblages, Optional.of(maps), ice, reference);
    }

    public SpaceTimeInputs withIce(Fields maps) {
        return new SpaceTimeInputs(
                proxies, oldest, youngest, mask, ageModels, assemblages, transientRun, Optional.of(maps), reference);
    }

    public SpaceTimeInputs withReference(Fields today) {
        return new SpaceTimeInputs(
                proxies, oldest, youngest, mask, ageModels, assemblages, transientRun, ice, Optional.of(today));
    }
}
