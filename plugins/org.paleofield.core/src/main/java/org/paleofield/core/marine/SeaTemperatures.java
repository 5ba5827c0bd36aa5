package org.paleofield.core.marine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.core.history.internal.SampleWiseChecks;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.TransferModel;

/** Inverts each measurement of a table by itself, and says which parts of its error others share. */
public final class SeaTemperatures {
    /** The most coefficients that a calibration has. */
    private static final int SOURCES = 9;

    /**
     * The value is the median. The last columns are parts of sd: record_error is common to a record, common_error to all
     * rows, and each calibration_error to the rows of one calibration. They have signs, and are independent of each other.
     */
    public static final TableSpec TABLE = TransferModel.RECONSTRUCTION
            .plus(
                    ColumnSpec.number("q025"),
                    ColumnSpec.number("q975"),
                    ColumnSpec.number("age_sd"),
                    ColumnSpec.text("record"),
                    ColumnSpec.text("proxy"),
                    ColumnSpec.number("measured"),
                    ColumnSpec.text("season"),
                    ColumnSpec.integer("extrapolated"),
                    ColumnSpec.text("calibration"),
                    ColumnSpec.number("record_error"),
                    ColumnSpec.number("common_error"))
            .plus(IntStream.rangeClosed(1, SOURCES)
                    .mapToObj(k -> ColumnSpec.number("calibration_error_" + k))
                    .toArray(ColumnSpec[]::new));

    /** The share of samples beyond their calibrations at which the result as a whole is in doubt. */
    private static final double MANY = 0.1;

    /** A normal prior for every sample's temperature, in °C. */
    public record Prior(double mean, double sd) {}

    private SeaTemperatures() {}

    public static Table of(MarineCalibration calibration, Table proxies, Optional<Prior> prior, Monitor monitor) {
        List<MarineSample> samples = calibration.samples(proxies, monitor);
        List<Inversion> alone = Parallel.map(
                samples.size(), monitor, "Inverting", i -> samples.get(i).alone());
        Optional<Column> ageSds = Role.AGE_SD.find(proxies);
        Map<String, Cholesky> factors = new HashMap<>();
        Table.Builder builder = Table.builder(TABLE);
        for (int i = 0; i < samples.size(); i++) {
            monitor.checkCancelled();
            MarineSample sample = samples.get(i);
            MarineModel model = sample.model();
            Place place = sample.place();
            Inversion found = prior.map(
                            given -> Inversion.of(model, sample.scaled(), sample.extraSd(), given.mean, given.sd))
                    .orElse(alone.get(i));
            double value = found.median();
            double total = Math.hypot(Math.hypot(model.coefficients().noise(), sample.extraSd()), model.curveSd(value));
            // A curve that lies higher than was thought means that the water was colder, if the curve rises.
            double degrees = -Math.signum(model.slope(15)) * found.sd() / total;
            double[] sources = factors.computeIfAbsent(model.coefficients().name(), any -> model.coefficients()
                            .factor())
                    .transposeTimes(model.terms(value));
            Stream<Object> cells = Stream.of(
                    place.site(),
                    place.sample(),
                    place.lat(),
                    place.lon(),
                    place.age(),
                    MarineModel.VARIABLE,
                    value,
                    found.sd(),
                    Units.CELSIUS,
                    found.quantile(0.05),
                    found.quantile(0.95),
                    found.quantile(0.025),
                    found.quantile(0.975),
                    ageSds.map(column -> column.number(place.row())).orElse(Double.NaN),
                    sample.record(),
                    sample.proxy().key(),
                    sample.measured(),
                    sample.season(calibration.settings().season()),
                    isBeyond(sample, value, 0) ? 1 : 0,
                    model.coefficients().name(),
                    Math.abs(degrees) * sample.waterSd(),
                    sample.iceError() == 0 ? 0.0 : degrees * sample.iceError());
            builder.add(Stream.concat(
                            cells,
                            Arrays.stream(Arrays.copyOf(sources, SOURCES))
                                    .mapToObj(source -> source == 0 ? 0.0 : degrees * source))
                    .toArray());
        }
        Table table = builder.build();
        rangeChecks(samples, alone).forEach(monitor::raise);
        monitor.raise(prior.map(given -> conflict(given, alone))
                .orElse(Check.PRIOR_CONFLICT.doesNotApply("No prior temperature was given.")));
        SampleWiseChecks.raise(
                table,
                "record",
                table.column("age_bp").numbers(),
                i -> samples.get(i).place().name(),
                monitor);
        return table;
    }

    /** A sample counts against the calibration if it lies further beyond its range than its own error explains. */
    static List<Finding> rangeChecks(List<MarineSample> samples, List<Inversion> inverted) {
        List<MarineSample> beyond = IntStream.range(0, samples.size())
                .filter(i -> isBeyond(
                        samples.get(i),
                        inverted.get(i).median(),
                        inverted.get(i).sd()))
                .mapToObj(samples::get)
                .toList();
        String found = beyond.size() + " of " + samples.size()
                + " temperatures lie more than their standard error beyond the range of their calibration";
        return List.of(
                Check.ANALOGUES.doesNotApply("Geochemical proxies need no modern analogues."),
                beyond.size() > MANY * samples.size()
                        ? Check.EXTRAPOLATION.failed(
                                found + ", in "
                                        + Text.list(beyond.stream()
                                                .map(MarineSample::record)
                                                .distinct()
                                                .toList()) + ".",
                                "Check the species and the seawater, and treat the rows marked as extrapolated with care.")
                        : Check.EXTRAPOLATION.passed(found + "."));
    }

    private static boolean isBeyond(MarineSample sample, double value, double margin) {
        Coefficients fit = sample.model().coefficients();
        return value < fit.coldest() - margin || value > fit.warmest() + margin;
    }

    private static Finding conflict(Prior prior, List<Inversion> alone) {
        double mean = Moments.mean(alone.stream().mapToDouble(Inversion::median).toArray());
        double sd = Moments.mean(alone.stream().mapToDouble(Inversion::sd).toArray());
        return ResidualChecks.priorConflict(List.of(new ResidualChecks.Misfit(
                "the samples' mean", mean - prior.mean, Math.hypot(prior.sd, sd), Units.CELSIUS)));
    }
}
