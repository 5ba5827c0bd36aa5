package org.paleofield.core.model.spacetime.internal.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.observation.Measurements;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Quantity;

/**
 * The checked inputs, on one grid and in one unit.
 *
 * @param transientRun the transient simulations at each step; empty if there are none
 * @param field the reconstructed quantity
 */
public record Study(
        SpaceTimeSettings settings,
        Optional<Anchor> oldest,
        Optional<Anchor> youngest,
        List<Anchor> transientRun,
        Optional<Anchor> reference,
        Frame frame,
        Quantity field,
        List<Sample> samples) {

    /** The variable to reconstruct: the chosen one, or else the only one that the proxies and the anchors share. */
    public static String variable(SpaceTimeInputs inputs, String chosen) {
        List<String> measured = Proxies.variables(inputs);
        List<List<String>> anchored = Stream.of(
                        inputs.oldest(), inputs.youngest(), inputs.transientRun(), inputs.reference())
                .flatMap(Optional::stream)
                .map(anchor -> Anchor.variables(anchor).stream().map(Text::key).toList())
                .toList();
        List<String> candidates = measured.stream()
                .filter(name -> chosen.isBlank() || name.equals(Text.key(chosen)))
                .filter(name -> anchored.stream().allMatch(names -> names.contains(name)))
                .toList();
        if (candidates.size() > 1) {
            throw new InputException(
                    "The model reconstructs one variable at a time, and there are " + Text.list(candidates) + ".",
                    "Name one in the setting 'Variable' (variable).");
        }
        if (candidates.isEmpty()) {
            throw new InputException(
                    "The proxies have " + (measured.isEmpty() ? "no variable" : Text.list(measured))
                            + anchored.stream()
                                    .map(names -> ", and a set of maps has " + Text.list(names))
                                    .collect(Collectors.joining())
                            + (chosen.isBlank() ? "." : "; '" + chosen + "' was chosen."),
                    "Give the proxies and each simulation a variable of the same name.");
        }
        return candidates.get(0);
    }

    /** The settings must name the variable. */
    public static Study of(SpaceTimeSettings settings, SpaceTimeInputs inputs, Monitor monitor) {
        SpaceTimeSettings.Extent extent = settings.extent();
        String variable = extent.variable();
        var timeline = new Timeline(extent.oldestAge(), extent.step(), extent.steps());
        var proxies = new Proxies(inputs, variable, settings.path().isPresent(), monitor);
        Optional<Anchor> oldest = inputs.oldest().map(input -> Anchor.of(input, variable));
        Optional<Anchor> youngest = inputs.youngest().map(input -> Anchor.of(input, variable));
        List<Anchor> run = transientRun(settings, inputs, timeline, monitor);
        List<Anchor> given = Stream.of(oldest.stream(), youngest.stream(), run.stream())
                .flatMap(each -> each)
                .toList();
        String unit = Stream.concat(
                        given.stream().map(anchor -> anchor.members().unit()), proxies.units())
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
        var modelled = new Variable(
                variable, unit, isAnomaly(proxies.anomalies().distinct().toList(), given, monitor));
        Frame frame = Frame.of(timeline, extent.cellSize(), given, inputs, proxies.places(), monitor);
        Optional<Anchor> reference = inputs.reference()
                .filter(maps -> !modelled.anomaly())
                .map(maps ->
                        within("The reference", () -> Anchor.of(maps, variable).in(unit, monitor)));
        var study = new Study(
                settings,
                oldest.map(anchor -> anchor.in(unit, monitor)),
                youngest.map(anchor -> anchor.in(unit, monitor)),
                run.stream().map(anchor -> anchor.in(unit, monitor)).toList(),
                reference,
                frame,
                Quantity.field(variable, unit, Axis.ages(timeline.ages())).withAnomaly(modelled.anomaly()),
                Samples.of(
                        proxies.in(modelled, monitor),
                        reference,
                        frame,
                        settings.errors().uncertainAges(),
                        inputs.ageModels(),
                        monitor));
        study.checkScale(modelled, monitor);
        oldest.ifPresent(anchor -> anchor.check("oldest", extent.oldestAge(), settings, monitor));
        youngest.ifPresent(anchor -> anchor.check("youngest", extent.youngestAge(), settings, monitor));
        InputChecks.raise(inputs, study, monitor);
        return study;
    }

    /** Says which input a fault is in. */
    public static <T> T within(String input, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException fault) {
            throw fault.in(input);
        }
    }

    private static List<Anchor> transientRun(
            SpaceTimeSettings settings, SpaceTimeInputs inputs, Timeline timeline, Monitor monitor) {
        if (inputs.transientRun().isPresent() && settings.path().isEmpty()) {
            monitor.raise(Finding.warning(
                    "unused-input",
                    "The random walk does not use the transient simulation.",
                    "Set process to simulated-path, or disconnect the simulation."));
            return List.of();
        }
        return inputs.transientRun()
                .map(maps -> within(
                        "The transient simulation",
                        () -> TransientRun.atSteps(maps, settings.extent().variable(), timeline)))
                .orElse(List.of());
    }

    private static boolean isAnomaly(List<Boolean> proxies, List<Anchor> anchors, Monitor monitor) {
        if (proxies.size() > 1
                || anchors.stream()
                                .map(anchor -> anchor.members().isAnomaly())
                                .distinct()
                                .count()
                        > 1) {
            throw new InputException(
                    "Anomalies and absolute values are mixed, among the proxies or between the anchors.",
                    "Bring them to one scale; Compute Anomalies converts fields either way.");
        }
        boolean anchored = anchors.stream().anyMatch(anchor -> anchor.members().isAnomaly());
        if (proxies.get(0) && !anchors.isEmpty() && !anchored) {
            throw new InputException(
                    "The proxies are anomalies, and the anchors are not marked as such.",
                    "Pass the anchors through Compute Anomalies; or, if they are anomalies already, name the proxies' column 'value'.");
        }
        if (anchored && !proxies.get(0)) {
            monitor.raise(Finding.note("converted", "Took the proxies' values as anomalies, like the anchors."));
        }
        return anchored || proxies.get(0);
    }

    /** An offset could absorb a mix-up of scales, so each anchor is checked with the proxies' own errors. */
    private void checkScale(Variable variable, Monitor monitor) {
        double scale = settings.evolution().scale();
        // The other end of a deglaciation may well be 10 K away.
        Stream.of(anchors().stream(), transientRun.stream().limit(1), reference.stream())
                .flatMap(each -> each)
                .forEach(anchor -> checkScale(variable, datum -> anchor.mean(datum.cell()), 10 * scale, monitor));
        checkScale(variable, this::interpolated, scale, monitor);
        if (scale == 1
                && !field.unit().isEmpty()
                && Units.conversion(field.unit(), Units.CELSIUS).isEmpty()) {
            monitor.raise(Finding.warning(
                    "prior-scale",
                    "The default priors suit temperatures, and " + field.name() + " is in " + field.unit() + ".",
                    "Set the prior scale, and the anchors' standard deviations, to match."));
        }
    }

    private void checkScale(Variable variable, ToDoubleFunction<Datum> expected, double spread, Monitor monitor) {
        List<Datum> data = samples.stream()
                .map(Sample::datum)
                .filter(datum -> !Double.isNaN(expected.applyAsDouble(datum)))
                .toList();
        Measurements.requireScale(variable, data, expected, datum -> spread, monitor);
    }

    public List<Anchor> anchors() {
        return Stream.concat(oldest.stream(), youngest.stream()).toList();
    }

    /** The kinds of proxy, in the order in which they first appear. */
    public List<String> kinds() {
        return samples.stream().map(sample -> sample.source().kind()).distinct().toList();
    }

    /** The straight line in time between both anchors' means, at a sample's cell and step; NaN unless both have it. */
    public double interpolated(Datum datum) {
        double share = frame.timeline().step(datum.age()) / (frame.timeline().steps() - 1.0);
        return (1 - share) * oldest.map(anchor -> anchor.mean(datum.cell())).orElse(Double.NaN)
                + share * youngest.map(anchor -> anchor.mean(datum.cell())).orElse(Double.NaN);
    }
}
