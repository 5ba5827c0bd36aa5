package org.paleofield.core.model.spacetime.internal.data;

import org.paleofield.core.chronology.AgeModels;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.proxy.Place;

/** Turns measurements into the samples that the model uses, and reports every one that is left out. */
final class Samples {

    private Samples() {}

    static List<Sample> of(
            List<Measurement> measurements,
            Frame frame,
            boolean uncertainAges,
            Optional<Table> ageModels,
            Monitor monitor) {
        Optional<AgeModels> models = ageModels.filter(table -> uncertainAges).map(AgeModels::of);
        Map<String, List<Place>> leftOut = new LinkedHashMap<>();
        List<Sample> samples = new ArrayList<>();
        for (Measurement measurement : measurements) {
            Place place = measurement.place();
            int cell = frame.grid().locate(place.lat(), place.lon()).orElse(-1);
            Optional<String> fault = fault(place, cell, frame);
            fault.ifPresent(reason ->
                    leftOut.computeIfAbsent(reason, key -> new ArrayList<>()).add(place));
            if (fault.isEmpty()) {
                double[] modelAges =
                        models.map(table -> table.at(place.site(), place.age())).orElse(new double[0]);
                if (Double.isInfinite(measurement.ageSd())) {
                    throw new InputException(
                            "The age error (age_sd) is infinite in row " + (place.row() + 1) + ".",
                            "Correct it, or remove that row.");
                }
                samples.add(new Sample(
                        new Datum(
                                place.site(),
                                place.lat(),
                                place.lon(),
                                cell,
                                place.age(),
                                measurement.variable(),
                                measurement.value(),
                                measurement.sd()),
                        uncertainAges && measurement.ageSd() > 0 ? measurement.ageSd() : 0,
                        modelAges));
            }
        }
        List<String> reports = leftOut.entrySet().stream()
                .map(entry -> Text.count(entry.getValue().size(), "sample", "samples") + " " + entry.getKey() + " (at "
                        + Text.list(entry.getValue().stream()
                                .map(Place::site)
                                .distinct()
                                .toList()) + ")")
                .toList();
        if (samples.isEmpty()) {
            throw new InputException(
                    "No sample can be used: there are " + String.join("; ", reports) + ".",
                    "Check the span, that the ages are in years BP, and the grid, which has " + frame.grid() + ".");
        }
        reports.forEach(report -> monitor.warn("Left out " + report + "."));
        if (ageModels.isPresent() && !uncertainAges) {
            monitor.warn("The age models are not used, because uncertain ages are switched off.");
        }
        models.ifPresent(table -> reportUnmatched(table, measurements, monitor));
        long certain = samples.stream()
                .filter(sample -> sample.ageSd() == 0 && sample.modelAges().length == 0)
                .count();
        if (uncertainAges && certain > 0) {
            monitor.note("Took the ages of " + Text.count((int) certain, "sample", "samples")
                    + " as known, for want of an age error.");
        }
        return List.copyOf(samples);
    }

    private static Optional<String> fault(Place place, int cell, Frame frame) {
        Timeline timeline = frame.timeline();
        if (Double.isNaN(place.age())) {
            return Optional.of("without an age");
        }
        if (!timeline.covers(place.age())) {
            return Optional.of("more than half a step outside the span from " + Text.number(timeline.oldest()) + " to "
                    + Text.number(timeline.age(timeline.steps() - 1)) + " years BP");
        }
        if (cell < 0) {
            return Optional.of("outside the grid");
        }
        return frame.isMasked(timeline.step(place.age()), cell) ? Optional.of("in masked cells") : Optional.empty();
    }

    private static void reportUnmatched(AgeModels models, List<Measurement> measurements, Monitor monitor) {
        Set<String> unmatched = new LinkedHashSet<>(models.sites());
        measurements.forEach(
                measurement -> unmatched.remove(Text.key(measurement.place().site())));
        if (!unmatched.isEmpty()) {
            monitor.warn(
                    "There are age models but no proxies for " + Text.list(unmatched) + ". Check the sites' names.");
        }
    }
}
