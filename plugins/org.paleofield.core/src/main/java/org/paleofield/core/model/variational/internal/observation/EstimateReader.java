package org.paleofield.core.model.variational.internal.observation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.forward.Observable;
import org.paleofield.core.posterior.Datum;

/** Puts the estimates of an assemblage likelihood on the background's grid. */
public record EstimateReader(Background background, Monitor monitor) {
    public ProxyData read(SiteEstimates given) {
        given.findings().forEach(monitor::raise);
        SiteEstimates known = observable(given);
        List<Observable> variables = known.variables().stream()
                .map(name -> Observable.named(name).orElseThrow())
                .toList();
        List<Placed<SiteEstimate>> placed = Observations.of(known.samples(), SiteEstimate::place, "fossil samples")
                .ofOnePeriod()
                .on(background.grid, (sample, cell) -> variables.stream()
                        .noneMatch(variable -> Double.isNaN(background.expected(variable, cell))))
                .placed(monitor);
        SiteEstimates estimates = known.withSamples(
                placed.stream().map(each -> atCell(each, known, variables)).toList());
        int count = variables.size();
        int[] entries = IntStream.range(0, placed.size() * count).toArray();
        List<Datum> data = Arrays.stream(entries)
                .mapToObj(entry -> placed.get(entry / count)
                        .datum(
                                variables.get(entry % count).key(),
                                estimates.value(entry / count, entry % count),
                                estimates.sd(entry / count, entry % count)))
                .toList();
        return new ProxyData(
                data,
                Arrays.stream(entries)
                        .map(entry -> placed.get(entry / count).place().row())
                        .toArray(),
                Optional.of(estimates),
                entries);
    }

    private SiteEstimates observable(SiteEstimates given) {
        List<String> possible =
                background.observables().stream().map(Observable::key).toList();
        List<String> others = given.variables().stream()
                .filter(name -> !possible.contains(name))
                .toList();
        String remedy = "Fit the transfer model to some of " + Text.list(possible) + ", under those names.";
        if (others.size() == given.variables().size()) {
            throw new InputException(
                    "3D-Var cannot derive the transfer model's " + Text.list(others) + " from these fields.", remedy);
        }
        if (!others.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out the fossil samples' " + Text.list(others)
                            + ", which 3D-Var cannot derive from these fields.",
                    remedy));
        }
        SiteEstimates known =
                given.only(given.variables().stream().filter(possible::contains).toList());
        for (int v = 0; v < known.variables().size(); v++) {
            String unit =
                    Observable.named(known.variables().get(v)).orElseThrow().unit();
            String stated = known.units().get(v);
            if (!stated.isEmpty() && !Units.conversion(stated, unit).equals(Optional.of(Units.Conversion.NONE))) {
                throw new InputException(
                        "The transfer model's " + known.variables().get(v) + " is in '" + stated
                                + "', and 3D-Var's in '" + unit + "'.",
                        "Convert the modern samples' column before the fit.");
            }
        }
        return known;
    }

    /** A site is taken to have differed from its cell as it does today, where both are known. */
    private SiteEstimate atCell(Placed<SiteEstimate> placed, SiteEstimates estimates, List<Observable> variables) {
        double[] today = background.today(placed.cell());
        double[] value = placed.proxy().value().clone();
        for (int v = 0; v < value.length; v++) {
            double offset = placed.proxy().today()[v]
                    - estimates.scales().get(v).apply(variables.get(v).in(today));
            value[v] -= Double.isFinite(offset) ? offset : 0;
        }
        return placed.proxy().withValue(value);
    }
}
