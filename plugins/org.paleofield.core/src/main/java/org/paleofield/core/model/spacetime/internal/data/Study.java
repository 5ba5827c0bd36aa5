package org.paleofield.core.model.spacetime.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.matern.MaternGrid;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Measurements;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.model.spacetime.internal.process.Hyperpriors;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.proxy.Measurement;

/**
 * The checked inputs, on one grid and in one unit.
 *
 * @param field the reconstructed quantity
 */
public record Study(
        SpaceTimeSettings settings,
        Optional<Anchor> oldest,
        Optional<Anchor> youngest,
        Frame frame,
        Quantity field,
        List<Sample> samples) {

    /** The wide prior's standard deviation, in those of the data and anchors, and its range, in the grid's diagonals. */
    private static final double WIDE_SD = 3;

    private static final double WIDE_RANGE = 0.25;

    /** The variable to reconstruct: the chosen one, or else the only one that the proxies and the anchors share. */
    public static String variable(SpaceTimeInputs inputs, String chosen) {
        Measurement.requireColumns(inputs.proxies().spec());
        List<String> measured = Role.VARIABLE.require(inputs.proxies()).texts().stream()
                .map(Text::key)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        List<List<String>> anchored = Stream.concat(inputs.oldest().stream(), inputs.youngest().stream())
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
                                    .map(names -> ", and an anchor has " + Text.list(names))
                                    .collect(Collectors.joining())
                            + (chosen.isBlank() ? "." : "; '" + chosen + "' was chosen."),
                    "Give the proxies and each anchor a variable of the same name.");
        }
        return candidates.get(0);
    }

    /** The settings must name the variable. */
    public static Study of(
            SpaceTimeSettings settings,
            Table proxies,
            Optional<Anchor> oldest,
            Optional<Anchor> youngest,
            Optional<Fields> mask,
            Optional<Table> ageModels,
            Monitor monitor) {
        String variable = settings.extent().variable();
        Role.AGE.require(proxies);
        List<Measurement> all = Measurement.read(proxies, monitor);
        List<Measurement> own =
                all.stream().filter(each -> each.variable().equals(variable)).toList();
        if (own.isEmpty()) {
            throw new InputException("The proxies have no values of " + variable + ".", "Check the table.");
        }
        if (own.size() < all.size()) {
            monitor.raise(Finding.note(
                    "other-variables",
                    "Left out " + Text.count(all.size() - own.size(), "value", "values") + " of variables other than "
                            + variable + "."));
        }
        List<Anchor> given = Stream.concat(oldest.stream(), youngest.stream()).toList();
        String unit = Stream.concat(
                        given.stream().map(anchor -> anchor.members().unit()),
                        own.stream().map(Measurement::unit))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
        boolean anomaly = isAnomaly(own, given, monitor);
        var modelled = new Variable(variable, unit, anomaly);
        Frame frame = Frame.of(
                settings.extent(),
                given,
                mask,
                own.stream().map(Measurement::place).toList());
        var study = new Study(
                settings,
                oldest.map(anchor -> anchor.in(unit, monitor)),
                youngest.map(anchor -> anchor.in(unit, monitor)),
                frame,
                Quantity.field(variable, unit, Axis.ages(frame.timeline().ages()))
                        .withAnomaly(anomaly),
                Samples.of(
                        Measurements.of(own, List.of(modelled), monitor),
                        frame,
                        settings.errors().uncertainAges(),
                        ageModels,
                        monitor));
        study.checkScale(modelled, monitor);
        oldest.ifPresent(anchor -> anchor.check("oldest", settings.extent().oldestAge(), settings, monitor));
        youngest.ifPresent(anchor -> anchor.check("youngest", settings.extent().youngestAge(), settings, monitor));
        mask.flatMap(fields -> fields.axis(Axis.AGE))
                .ifPresent(ages -> checkMaskAges(ages, settings.extent(), monitor));
        return study;
    }

    private static void checkMaskAges(Axis axis, SpaceTimeSettings.Extent extent, Monitor monitor) {
        double[] ages = Sorting.sorted(axis.values());
        double oldest = ages[ages.length - 1];
        if (oldest < extent.oldestAge() - 2 * extent.step() || ages[0] > extent.youngestAge() + 2 * extent.step()) {
            monitor.raise(Finding.warning(
                    "short-mask",
                    "The mask reaches only from " + Text.number(oldest) + " to " + Text.number(ages[0])
                            + " years BP; beyond that, its nearest map is used.",
                    "Give maps for the whole span."));
        }
    }

    private static boolean isAnomaly(List<Measurement> proxies, List<Anchor> anchors, Monitor monitor) {
        if (proxies.stream().map(Measurement::anomaly).distinct().count() > 1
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
        if (proxies.get(0).anomaly() && !anchors.isEmpty() && !anchored) {
            throw new InputException(
                    "The proxies are anomalies, and the anchors are not marked as such.",
                    "Pass the anchors through Compute Anomalies; or, if they are anomalies already, name the proxies' column 'value'.");
        }
        if (anchored && !proxies.get(0).anomaly()) {
            monitor.raise(Finding.note("converted", "Took the proxies' values as anomalies, like the anchors."));
        }
        return anchored || proxies.get(0).anomaly();
    }

    /** An offset could absorb a mix-up of scales, so each anchor is checked with the proxies' own errors. */
    private void checkScale(Variable variable, Monitor monitor) {
        double scale = settings.evolution().scale();
        // The other end of a deglaciation may well be 10 K away.
        anchors().forEach(anchor -> checkScale(variable, datum -> anchor.mean(datum.cell()), 10 * scale, monitor));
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

    /** The straight line in time between both anchors' means, at a sample's cell and step; NaN unless both have it. */
    public double interpolated(Datum datum) {
        double share = frame.timeline().step(datum.age()) / (frame.timeline().steps() - 1.0);
        return (1 - share) * oldest.map(anchor -> anchor.mean(datum.cell())).orElse(Double.NaN)
                + share * youngest.map(anchor -> anchor.mean(datum.cell())).orElse(Double.NaN);
    }

    /** The model of some of the samples. Nothing in it depends on the values of the others. */
    public Design design(List<Sample> used) {
        int[] domain = frame.domain();
        SpaceTimeSettings.Anchors anchors = settings.anchors();
        SpaceTimeSettings.Evolution evolution = settings.evolution();
        var lattice = new MaternGrid(frame.grid());
        double range = evolution.rangeMean().orElse(lattice.degreesPerStep() * frame.diagonal() / 2)
                / lattice.degreesPerStep();
        return new Design(
                frame.grid(),
                frame.timeline(),
                used,
                new Design.DataStage(
                        settings.errors().shared(),
                        settings.errors().drift(),
                        settings.errors().ageWander()),
                List.of(
                        oldest.map(anchor -> anchor.prior(domain, anchors.oldestSd(), anchors))
                                .orElseGet(EndPrior::absent),
                        youngest.map(anchor -> anchor.prior(domain, anchors.youngestSd(), anchors))
                                .orElseGet(EndPrior::absent)),
                wide(used, lattice),
                Hyperpriors.published(
                        evolution.scale(),
                        new Hyperpriors.Gamma(evolution.rangeShape(), evolution.rangeShape() / range)));
    }

    /** The prior of the oldest map where no anchor gives one. */
    private EndPrior wide(List<Sample> used, MaternGrid lattice) {
        double[] values = DoubleStream.concat(
                        used.stream().mapToDouble(sample -> sample.datum().value()),
                        anchors().stream().flatMapToDouble(anchor -> Arrays.stream(anchor.cells())
                                .mapToDouble(anchor::mean)))
                .toArray();
        double spread = values.length > 1 ? Math.sqrt(Moments.variance(values)) : 0;
        double sd = WIDE_SD * Math.max(spread, WIDE_SD * settings.evolution().scale());
        int[] domain = frame.domain();
        return EndPrior.of(
                domain,
                List.of(""),
                new double[][] {Vectors.filled(domain.length, Moments.mean(values))},
                EndPrior.matern(lattice, WIDE_RANGE * frame.diagonal(), Math.PI / 4, sd, domain),
                sd);
    }
}
