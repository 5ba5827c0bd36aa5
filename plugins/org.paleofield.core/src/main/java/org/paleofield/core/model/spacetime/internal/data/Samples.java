package org.paleofield.core.model.spacetime.internal.data;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.chronology.AgeModels;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.proxy.Place;

/** Gives the placed proxies their uncertain ages. */
final class Samples {

    private Samples() {}

    static List<Sample> of(
            List<Observations<Proxies.Proxy>> tables,
            Optional<Anchor> reference,
            Frame frame,
            boolean uncertainAges,
            Optional<Table> ageModels,
            Monitor monitor) {
        Optional<AgeModels> models = ageModels.filter(table -> uncertainAges).map(AgeModels::of);
        Timeline timeline = frame.timeline();
        List<Sample> samples = tables.stream()
                .flatMap(table -> table
                        .within(timeline)
                        .on(frame.grid(), (proxy, cell) -> {
                            int step = timeline.step(proxy.place().age());
                            return !frame.isMasked(step, cell) || frame.isIced(step, cell);
                        })
                        .keep(
                                each -> !frame.isIced(timeline.step(each.place().age()), each.cell()),
                                "whose cell has ice at that age",
                                "Near the ice's edge that is to be expected; elsewhere, check their ages.")
                        .placed(monitor)
                        .stream())
                .map(placed -> sample(placed, reference, uncertainAges, models))
                .toList();
        if (ageModels.isPresent() && !uncertainAges) {
            monitor.raise(Finding.warning(
                    "unused-input",
                    "The age models are not used, because uncertain ages are switched off.",
                    "Switch uncertain_ages on, or disconnect them."));
        }
        models.ifPresent(table -> reportUnmatched(table, samples, monitor));
        long certain =
                samples.stream().filter(sample -> !sample.hasUncertainAge()).count();
        if (uncertainAges && certain > 0) {
            monitor.raise(Finding.note(
                    "known-ages",
                    "Took the ages of " + Text.count((int) certain, "sample", "samples")
                            + " as known, for want of an age error."));
        }
        return samples;
    }

    private static Sample sample(
            Placed<Proxies.Proxy> placed,
            Optional<Anchor> reference,
            boolean uncertainAges,
            Optional<AgeModels> models) {
        Place place = placed.place();
        Measurement measurement = placed.proxy().measurement();
        double ageSd = measurement.ageSd();
        if (Double.isInfinite(ageSd)) {
            throw new InputException(
                    "The age error (age_sd) is infinite in " + place.name() + ".", "Correct it, or remove that row.");
        }
        // A site is not its cell. It is taken to have differed from it as it does today.
        double offset = placed.proxy().today()
                - reference.map(map -> map.mean(placed.cell())).orElse(Double.NaN);
        return new Sample(
                placed.datum(
                        measurement.variable(),
                        measurement.value() - (Double.isNaN(offset) ? 0 : offset),
                        measurement.sd()),
                uncertainAges && ageSd > 0 ? ageSd : 0,
                models.map(table -> table.at(place.site(), place.age())).orElse(new double[0]),
                placed.proxy().source().withSiteOffset(offset));
    }

    private static void reportUnmatched(AgeModels models, List<Sample> samples, Monitor monitor) {
        Set<String> unmatched = new LinkedHashSet<>(models.sites());
        samples.forEach(sample -> unmatched.remove(Text.key(sample.datum().site())));
        if (!unmatched.isEmpty()) {
            monitor.raise(Finding.warning(
                    "unused-input",
                    "There are age models but no usable proxies for " + Text.list(unmatched) + ".",
                    "Check the sites' names."));
        }
    }
}
