package org.paleofield.core.model.kalman.internal.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.paleofield.core.Check;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.observation.Measurements;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.regression.AnnualRecord;

/** Reads a table of climate values with their standard errors. */
public record ValueReader(Simulations simulations, Baselines baselines, boolean dated) {
    public Proxies read(Table table, Monitor monitor) {
        Fields fields = simulations.fields();
        double[] years = AnnualRecord.years(table);
        double[] spans = AnnualRecord.spans(table);
        Observations<Measurement> values = Measurements.read(
                table, fields.variables().stream().map(Variable::of).toList(), monitor);
        (dated
                        ? values.keep(
                                each -> Double.isFinite(years[each.place().row()]),
                                "which have no date",
                                "Fill the column year_ce or age_bp.")
                        : values.ofOnePeriod())
                .on(
                        fields.grid(),
                        (value, cell) -> simulations.position(simulations.indexOf(value.variable()), cell) >= 0
                                && !Double.isNaN(shift(value, cell)));
        var proxies = new Proxies.Builder();
        Map<List<Object>, Integer> sources = new HashMap<>();
        Map<List<Object>, Integer> seen = new HashMap<>();
        Map<List<Object>, Integer> samples = new HashMap<>();
        for (Placed<Measurement> placed : values.placed(monitor)) {
            Measurement value = placed.proxy();
            Place place = placed.place();
            double year = years[place.row()];
            Probe probe = Probe.of(place.lat(), place.lon(), placed.cell(), simulations.indexOf(value.variable()));
            // A sample is the first value of each variable at a site and date, or the second of each, and so on.
            int sample = value.correlation() == 0
                    ? -1
                    : samples.computeIfAbsent(
                            List.of(
                                    place.site(),
                                    year,
                                    seen.merge(List.of(place.site(), year, value.variable()), 1, Integer::sum)),
                            any -> samples.size());
            int source = sources.computeIfAbsent(
                    List.of(place.site(), probe, value.sd(), sample),
                    any -> proxies.add(
                            new Source(place.site(), probe, value.sd(), new double[0], sample, value.correlation())));
            proxies.add(source, year, spans[place.row()], value.value() + shift(value, placed.cell()));
        }
        monitor.raise(Check.ANALOGUES.doesNotApply("The proxies are given as climate values, not as assemblages."));
        monitor.raise(Check.EXTRAPOLATION.doesNotApply(
                "The proxies are given as climate values, and their calibration is not known."));
        return proxies.build(Optional.empty());
    }

    private double shift(Measurement value, int cell) {
        Field variable = simulations.fields().get(value.variable());
        if (value.anomaly() == variable.isAnomaly() || !baselines.has(variable)) {
            return 0;
        }
        return (value.anomaly() ? 1 : -1) * baselines.today(variable, cell);
    }
}
