package org.paleofield.core.model.spacetime.internal.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.paleofield.core.RandomStream;
import org.paleofield.core.posterior.Datum;

/**
 * One proxy value that the model uses.
 *
 * @param ageSd 0 for an age that is taken as known
 * @param modelAges its age in each age model of its record; empty if the record has none
 */
public record Sample(Datum datum, double ageSd, double[] modelAges, Source source) {

    /** The samples of each record: of one site, cell and kind of proxy. */
    public static List<List<Sample>> byRecord(List<Sample> samples) {
        return List.copyOf(samples.stream()
                .collect(Collectors.groupingBy(
                        sample -> List.of(sample.datum.site(), sample.datum.cell(), sample.source.kind()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    }

    public boolean hasUncertainAge() {
        return ageSd > 0 || modelAges.length > 0;
    }

    /** A draw of its age, without regard to the other samples. */
    public double drawAge(RandomStream random) {
        return modelAges.length > 0 ? modelAges[random.index(modelAges.length)] : datum.age() + ageSd * random.normal();
    }
}
