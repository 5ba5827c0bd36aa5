package org.paleofield.core.model.kalman.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.regression.AnnualRecord;

/** Reads the estimates of a marine calibration or an assemblage likelihood, with the errors that they share. */
public record EstimateReader(Simulations simulations, Baselines baselines, boolean dated) {
    /** The table is the one that the estimates were made from. */
    public Proxies read(SiteEstimates given, Table table, Monitor monitor) {
        given.findings().forEach(monitor::raise);
        SiteEstimates known = modelled(given, monitor);
        int[] variables =
                known.variables().stream().mapToInt(simulations::indexOf).toArray();
        double[] years = AnnualRecord.years(table);
        double[] spans = AnnualRecord.spans(table);
        Observations<SiteEstimate> samples = Observations.of(known.samples(), SiteEstimate::place, "fossil samples");
        List<Placed<SiteEstimate>> placed = (dated
                        ? samples.keep(
                                each -> Double.isFinite(years[each.place().row()]),
                                "which have no date",
                                "Fill the column year_ce or age_bp.")
                        : samples.ofOnePeriod())
                .on(simulations.fields().grid(), (sample, cell) -> Arrays.stream(variables)
                        .allMatch(variable -> simulations.position(variable, cell) >= 0))
                .keep(
                        each -> IntStream.range(0, variables.length)
                                .allMatch(v -> Double.isFinite(atCell(known, each, v))),
                        "whose climate today is not known, while the ensemble holds anomalies",
                        "Give each sample its modern value, or connect a reference.")
                .placed(monitor);
        SiteEstimates estimates =
                known.withSamples(placed.stream().map(Placed::proxy).toList());
        var proxies = new Proxies.Builder();
        for (int i = 0; i < placed.size(); i++) {
            Place place = placed.get(i).place();
            for (int v = 0; v < variables.length; v++) {
                Probe probe = Probe.of(place.lat(), place.lon(), placed.get(i).cell(), variables[v])
                        .on(known.scales().get(v));
                int source = proxies.add(Source.of(place.site(), probe, Math.sqrt(estimates.covariance(i, v, i, v))));
                proxies.add(source, years[place.row()], spans[place.row()], atCell(known, placed.get(i), v));
            }
        }
        return proxies.build(Optional.of(estimates));
    }

    private SiteEstimates modelled(SiteEstimates given, Monitor monitor) {
        Fields fields = simulations.fields();
        List<String> others = given.variables().stream()
                .filter(name -> fields.find(name).isEmpty())
                .toList();
        String remedy = "Give the ensemble that variable under that name; it has " + Text.list(fields.names()) + ".";
        if (others.size() == given.variables().size()) {
            throw new InputException(
                    "The proxies tell of " + Text.list(others) + ", which the ensemble lacks.", remedy);
        }
        if (!others.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out the fossil samples' " + Text.list(others) + ", which the ensemble lacks.",
                    remedy));
        }
        SiteEstimates known = given.only(given.variables().stream()
                .filter(name -> !others.contains(name))
                .toList());
        for (int v = 0; v < known.variables().size(); v++) {
            Field variable = fields.get(known.variables().get(v));
            Baselines.requireUnit(variable, known.units().get(v), "transfer model's");
            if (variable.isAnomaly() && known.scales().get(v) != VariableScale.LINEAR) {
                throw new InputException(
                        "The transfer model has " + variable.name()
                                + " on a log or root scale, and the ensemble holds its anomalies.",
                        "Give the ensemble as absolute values.");
            }
        }
        return known;
    }

    /** A site is taken to have changed from today as its cell has, where today is known at the site. */
    private double atCell(SiteEstimates estimates, Placed<SiteEstimate> placed, int v) {
        Field variable = simulations.fields().get(estimates.variables().get(v));
        double value = placed.proxy().value()[v];
        double site = placed.proxy().today()[v];
        double cell = estimates.scales().get(v).apply(baselines.today(variable, placed.cell()));
        if (variable.isAnomaly()) {
            return value - (Double.isNaN(site) ? cell : site);
        }
        return Double.isFinite(site - cell) ? value - site + cell : value;
    }
}
