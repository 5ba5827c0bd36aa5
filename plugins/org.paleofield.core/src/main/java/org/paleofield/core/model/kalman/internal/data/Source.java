package org.paleofield.core.model.kalman.internal.data;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.regression.Season;

/**
 * What gives values of one kind: a record, or a single sample.
 *
 * @param sd of one value's error, on the probe's scale
 * @param residuals of a record's calibration, by year, with squares that sum to 1; empty for other sources
 * @param sample a number shared by the sources whose errors have the correlation
 */
public record Source(String site, Probe probe, double sd, double[] residuals, int sample, double correlation)
        implements Storable {
    public static Source of(String site, Probe probe, double sd) {
        return new Source(site, probe, sd, new double[0], -1, 0);
    }

    @Override
    public Parts toParts() {
        List<Probe.Term> terms = probe.terms();
        return Parts.of("kalman-source", 1)
                .with("site", site)
                .with("lat", probe.lat())
                .with("lon", probe.lon())
                .with("cell", probe.cell())
                .with("variables", terms.stream().mapToInt(Probe.Term::variable).toArray())
                .withTexts(
                        "seasons",
                        terms.stream().map(term -> term.season().name()).toList())
                .with("weights", terms.stream().mapToDouble(Probe.Term::weight).toArray())
                .with("offset", probe.offset())
                .with("scale", probe.scale().name())
                .with("sd", sd)
                .with("residuals", residuals)
                .with("sample", sample)
                .with("correlation", correlation);
    }

    static Source fromParts(Parts parts) {
        int[] variables = parts.expect("kalman-source", 1).integers("variables");
        List<Probe.Term> terms = IntStream.range(0, variables.length)
                .mapToObj(k -> new Probe.Term(
                        variables[k], Season.valueOf(parts.texts("seasons").get(k)), parts.numbers("weights")[k]))
                .toList();
        return new Source(
                parts.text("site"),
                new Probe(
                        parts.number("lat"),
                        parts.number("lon"),
                        parts.integer("cell"),
                        terms,
                        parts.number("offset"),
                        parts.choice("scale", VariableScale.class),
                        1),
                parts.number("sd"),
                parts.numbers("residuals"),
                parts.integer("sample"),
                parts.number("correlation"));
    }
}
