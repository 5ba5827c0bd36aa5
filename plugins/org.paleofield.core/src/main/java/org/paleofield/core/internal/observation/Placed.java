package org.paleofield.core.internal.observation;

import org.paleofield.core.posterior.Datum;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.proxy.Place;

/**
 * A proxy that a model can use.
 *
 * @param cell its cell of the grid; -1 for a model that has no grid
 */
public record Placed<T>(T proxy, Place place, int cell) {
    public Datum datum(String variable, double value, double sd) {
        return new Datum(place.site(), place.lat(), place.lon(), cell, place.age(), variable, value, sd);
    }

    public static Datum datum(Placed<Measurement> placed) {
        return placed.datum(placed.proxy.variable(), placed.proxy.value(), placed.proxy.sd());
    }
}
