package org.paleofield.core.internal.assemblage;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.proxy.Place;

/** The stored form of many places, by column. */
public record StoredPlaces(List<Place> places) implements Storable {
    @Override
    public Parts toParts() {
        return Parts.of("places", 1)
                .with("rows", places.stream().mapToInt(Place::row).toArray())
                .withTexts("sites", places.stream().map(Place::site).toList())
                .withTexts("samples", places.stream().map(Place::sample).toList())
                .with("lats", places.stream().mapToDouble(Place::lat).toArray())
                .with("lons", places.stream().mapToDouble(Place::lon).toArray())
                .with("ages", places.stream().mapToDouble(Place::age).toArray());
    }

    public static StoredPlaces fromParts(Parts parts) {
        List<String> sites = parts.expect("places", 1).texts("sites");
        List<String> samples = parts.texts("samples");
        return new StoredPlaces(IntStream.range(0, sites.size())
                .mapToObj(s -> new Place(
                        parts.integers("rows")[s],
                        sites.get(s),
                        samples.get(s),
                        parts.numbers("lats")[s],
                        parts.numbers("lons")[s],
                        parts.numbers("ages")[s]))
                .toList());
    }
}
