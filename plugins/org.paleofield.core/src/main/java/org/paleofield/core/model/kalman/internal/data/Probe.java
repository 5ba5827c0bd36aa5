package org.paleofield.core.model.kalman.internal.data;

import java.util.List;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.regression.Season;

/**
 * One row of H: a number that can be read off each member, be it a cell's value or a proxy's estimate.
 *
 * <pre>scale(offset + sum of weight x)</pre>
 *
 * Each x is a variable in the cell, averaged over a season and over some steps.
 *
 * @param lat with the longitude, the place from which the localization measures
 * @param width the number of the reconstruction's steps that it averages
 */
public record Probe(double lat, double lon, int cell, List<Term> terms, double offset, VariableScale scale, int width) {
    /** The variable is a position among the simulations' variables. */
    public record Term(int variable, Season season, double weight) {}

    /** A variable's yearly mean in a cell, as seen from a place. */
    public static Probe of(double lat, double lon, int cell, int variable) {
        return new Probe(lat, lon, cell, List.of(new Term(variable, Season.ANNUAL, 1)), 0, VariableScale.LINEAR, 1);
    }

    /** The variable in whose unit it is. */
    public int variable() {
        return terms.get(0).variable;
    }

    public Probe on(VariableScale other) {
        return new Probe(lat, lon, cell, terms, offset, other, width);
    }

    public Probe over(int steps) {
        return new Probe(lat, lon, cell, terms, offset, scale, steps);
    }

    /** The same sum of the state's own values: of whole years, one step and no scale. */
    public Probe plain() {
        return new Probe(
                lat,
                lon,
                cell,
                terms.stream()
                        .map(term -> new Term(term.variable, Season.ANNUAL, term.weight))
                        .toList(),
                0,
                VariableScale.LINEAR,
                1);
    }
}
